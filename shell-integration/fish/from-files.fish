# For `bm setup`: the rest of the shim, and the cached locations, are files in $__bm_files.

set -g __bm_locations $__bm_files/locations.fish

function __bm_recall_location --argument-names key
    __bm_recall $__bm_locations $key
end

function __bm_load
    # A later setup may have removed the file. Its own shim names the one that is there.
    test ! -r "$__bm_files/$__bm_rest" -a -r "$__bm_files/bookmarks.fish"; and source $__bm_files/bookmarks.fish
    set -g __bm_ready
    test -f "$__bm_files/$__bm_rest"; and source $__bm_files/$__bm_rest 2>/dev/null
    set -q __bm_ready[1]; and return 0
    builtin echo "bm: the shell's files are gone; run 'bm setup', or install bm again" >&2
    return 127
end
