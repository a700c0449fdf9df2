# For `bm init`: the rest of the shim is the text in $__bm_rest, and the location is the one that bm init saw.
# shellcheck shell=bash disable=SC1001,SC2034,SC2154

__bm_locations=''

function __bm_recall_location {
    local __bm_found=''
    \builtin eval "$__bm_location" || \builtin :
    [[ -n $__bm_found ]]
}

function __bm_load {
    \builtin eval "$__bm_rest"
}
