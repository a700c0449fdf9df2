# For `bm setup`: the rest of the shim, and the cached locations, are files in $__bm_files.

\builtin typeset -g __bm_locations="$__bm_files/locations.zsh"

function __bm_recall_location {
    __bm_recall "$__bm_locations" "$1"
}

# The user's aliases and options must not change how the file is read.
function __bm_load {
    \builtin emulate -L zsh -o noaliases
    local __bm_ready='' folder=${__bm_files:-/dev/null}
    # A later setup may have removed the file. Its own shim names the one that is there.
    if [[ ! -f $folder/$__bm_rest && -r $folder/bookmarks.zsh ]]; then \builtin . $folder/bookmarks.zsh; fi
    if [[ -f $folder/$__bm_rest ]]; then \builtin . $folder/$__bm_rest 2>/dev/null; fi
    [[ -z $__bm_ready ]] || return 0
    \builtin print -ru2 "bm: the shell's files are gone; run 'bm setup', or install bm again"
    return 127
}
