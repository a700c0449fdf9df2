# For `bm setup`: the rest of the shim, and the cached locations, are files in $__bm_files.
# shellcheck shell=bash disable=SC1001,SC2034,SC2154

__bm_locations=$__bm_files/locations.bash

function __bm_recall_location {
    __bm_recall "$__bm_locations" "$1"
}

# shellcheck source=/dev/null
function __bm_load {
    local __bm_ready='' folder=${__bm_files:-/dev/null}
    # A later setup may have removed the file. Its own shim names the one that is there.
    if [[ ! -f $folder/${__bm_rest-} && -r $folder/bookmarks.bash ]]; then \builtin . "$folder/bookmarks.bash"; fi
    if [[ -f $folder/${__bm_rest-} ]]; then \builtin . "$folder/$__bm_rest" 2>/dev/null || \builtin :; fi
    [[ -z $__bm_ready ]] || return 0
    \builtin printf '%s\n' "bm: the shell's files are gone; run 'bm setup', or install bm again" >&2
    return 127
}
