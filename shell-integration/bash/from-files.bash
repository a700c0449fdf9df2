# For `bm setup`: the rest of the shim, and the cached locations, are files in $__bm_files.
# shellcheck shell=bash disable=SC1001,SC2034,SC2154

__bm_locations=$__bm_files/locations.bash

function __bm_recall_location {
    __bm_recall "$__bm_locations" "$1"
}

# shellcheck source=/dev/null
function __bm_load {
    # A later setup may have removed the file. Its own shim names the one that is there.
    if [[ ! -r $__bm_files/$__bm_rest && -r $__bm_files/bookmarks.bash ]]; then \builtin . "$__bm_files/bookmarks.bash"; fi
    if [[ ! -r $__bm_files/$__bm_rest ]]; then
        \builtin printf '%s\n' "bm: the shell's files are gone; run 'bm setup', or install bm again" >&2
        return 127
    fi
    \builtin . "$__bm_files/$__bm_rest"
}
