# For `bm setup`: the rest of the shim, and the cached locations, are files in $__bm_files.

\builtin typeset -g __bm_locations="$__bm_files/locations.zsh"

function __bm_recall_location {
    __bm_recall "$__bm_locations" "$1"
}

# The user's aliases and options must not change how the file is read.
function __bm_load {
    \builtin emulate -L zsh -o noaliases
    # A later setup may have removed the file. Its own shim names the one that is there.
    if [[ ! -r $__bm_files/$__bm_rest && -r $__bm_files/bookmarks.zsh ]]; then \builtin . $__bm_files/bookmarks.zsh; fi
    if [[ ! -r $__bm_files/$__bm_rest ]]; then
        \builtin print -ru2 "bm: the shell's files are gone; run 'bm setup', or install bm again"
        return 127
    fi
    \builtin . $__bm_files/$__bm_rest
}
