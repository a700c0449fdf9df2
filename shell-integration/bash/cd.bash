# For --cmd cd. It is loaded at start, so that cd needs no other file unless it looks in the history.

# Only a cd that was typed at the prompt, and that would fail, looks in the history.
function __bm_cd {
    local answer 'depth_at_prompt=2'
    if [[ $- != *i* || $- == *c* || ${#FUNCNAME[@]} != "$depth_at_prompt" || $BASH_SUBSHELL != 0 ]]; then
        __bm_enter "$@"
    elif [[ ${1-} == --help ]]; then
        __bm_enter "$@"
    elif ! __bm_can_call "$__bm_theirs" && \builtin cd "$@" 2>/dev/null; then
        return 0
    elif [[ -d ${1-.} ]] || (\builtin cd "$@") >/dev/null 2>&1; then
        __bm_enter "$@"
    elif { __bm_load && __bm_find_program; } 2>/dev/null && __bm_as_cd=yes __bm_ask jump "$@"; then
        __bm_go
    else
        __bm_enter "$@"
    fi
}

# The history is offered only where cd's own completion has nothing.
function __bm_complete_cd {
    if [[ -n $__bm_their_completion ]]; then "$__bm_their_completion" "$@" || \builtin :; fi
    [[ -z ${COMPREPLY[*]-} ]] || return 0
    __bm_load 2>/dev/null || return 0
    __bm_offer cd-history "${2-}"
    ((${#COMPREPLY[@]})) || return 0
    \compopt +o filenames -o nosort 2>/dev/null || \compopt +o filenames 2>/dev/null || \builtin :
}

# Puts our function into the compspec that cd has, or into one that acts as bash does without any.
function __bm_register_cd {
    local spec 'with_function=^(.*) -F ([^ ]+) (.*)$'
    # bash-completion 2.12 and later load it on demand.
    if \builtin declare -F _comp_load >/dev/null && ! \builtin complete -p cd >/dev/null 2>&1; then
        _comp_load cd || \builtin :
    fi
    spec=$(\builtin complete -p cd 2>/dev/null) || spec=''
    if [[ $spec == *__bm_complete_cd* ]]; then
        return 0
    elif [[ -z $spec || $spec == *__bm_complete* ]]; then
        spec='complete -o bashdefault -o default cd'
    elif [[ $spec =~ $with_function ]]; then
        __bm_their_completion=${BASH_REMATCH[2]}
        spec="${BASH_REMATCH[1]} ${BASH_REMATCH[3]}"
    fi
    \builtin eval "\\builtin complete -F __bm_complete_cd ${spec#complete }"
}

# The user's cd function lives on under another name. Ours stands alone, because tools copy it to other shells.
function __bm_define_cd {
    local 'theirs='
    if \builtin unalias cd 2>/dev/null; then __bm_replaced+=' cd'; fi
    if \builtin declare -F cd >/dev/null; then theirs=$(\builtin declare -f cd); fi
    if [[ -n $theirs && $theirs != *__bm_cd* ]]; then \builtin eval "function __bm_their_$theirs"; fi
    __bm_theirs=__bm_their_cd
    function cd {
        if [[ -n ${__bm_theirs-} ]] && \builtin declare -F __bm_cd >/dev/null; then __bm_cd "$@"; else \builtin cd "$@"; fi
    }
    if [[ " $BM_COMMANDS" != *' cd '* ]]; then BM_COMMANDS+='cd '; fi
}

# The rest of the rc file may have defined a cd function, or its completion.
function __bm_define_cd_again {
    \builtin declare -F __bm_their_cd >/dev/null || __bm_define_cd
    __bm_register_cd
}
