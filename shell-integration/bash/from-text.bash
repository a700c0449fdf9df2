# For `bm init`: the rest of the shim is the text in $__bm_rest, and the location is the one that bm init saw.
# shellcheck shell=bash disable=SC1001,SC2034,SC2154

__bm_locations=''

function __bm_recall_location {
    local __bm_found=''
    \builtin eval "$__bm_location" || \builtin :
    [[ -n $__bm_found ]]
}

# A tool may have copied the shell's functions without its variables.
function __bm_load {
    local __bm_ready=''
    \builtin eval "${__bm_rest-}"
    [[ -z $__bm_ready ]] || return 0
    \builtin printf '%s\n' "bm: this shell has not loaded bm; in a script, use 'bm jump --sure'" >&2
    return 127
}
