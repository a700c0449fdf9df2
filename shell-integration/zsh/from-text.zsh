# For `bm init`: the rest of the shim is the text in $__bm_rest, and the location is the one that bm init saw.

\builtin typeset -g __bm_locations=''

function __bm_recall_location {
    local __bm_found=''
    \builtin eval "$__bm_location"
    [[ -n $__bm_found ]]
}

# The user's aliases and options must not change how the text is read.
function __bm_load {
    \builtin emulate -L zsh -o noaliases
    local __bm_ready=''
    \builtin eval "$__bm_rest"
    [[ -z $__bm_ready ]] || return 0
    # A tool has copied the shell's functions without its variables.
    \builtin print -ru2 "bm: this shell has not loaded bm; in a script, use 'bm jump --sure'"
    return 127
}
