# For --cmd cd. It is loaded at start, so that cd needs no other file unless it looks in the history.

# Only a cd that was typed at the prompt, and that would fail, looks in the history.
function __bm_cd {
    local answer='' complaint='' at_prompt=toplevel:shfunc:shfunc
    if [[ ! -o interactive || ! -o shinstdin || $ZSH_EVAL_CONTEXT != "$at_prompt" || $ZSH_SUBSHELL != 0 ]]; then
        __bm_enter "$@"
    elif [[ $# -le 1 && -d ${1-.} ]] || complaint=$(\builtin cd -q "$@" 2>&1 >/dev/null); then
        __bm_enter "$@"
    elif { __bm_load && __bm_find_program; } 2>/dev/null && __bm_as_cd=yes __bm_ask jump "$@"; then
        __bm_go
    elif __bm_can_call "$__bm_theirs"; then
        __bm_enter "$@"
    else
        # Without the name of this function, which zsh puts in front.
        \builtin print -ru2 -- "cd: ${complaint#*: }"
        return 1
    fi
}

# The history is offered only where cd's own completion has nothing, after all of the user's matchers have been tried.
function __bm_complete_cd {
    \builtin typeset -g __bm_cd_line="${words[1,CURRENT-1]} $QIPREFIX$PREFIX"
    comppostfuncs=(${comppostfuncs:#__bm_add_history} __bm_add_history)
    "$__bm_their_completion" "$@"
}

function __bm_add_history {
    (( compstate[nmatches] )) || { __bm_load 2>/dev/null && __bm_add_offers cd-history "$__bm_cd_line"; }
}

function __bm_register_cd {
    if [[ ${_comps[cd]:-__bm_} != __bm_* ]]; then __bm_their_completion=$_comps[cd]; fi
    \compdef __bm_complete_cd cd
}

# The user's cd function lives on under another name. Ours stands alone, because tools copy it to other shells.
function __bm_define_cd {
    \builtin emulate -L zsh -o noaliases
    if (( ${+aliases[cd]} )) && [[ " $aliases[cd] " != *' cd '* ]]; then __bm_replaced+=' cd'; fi
    if [[ ${functions[cd]-} == *'builtin autoload -X'* ]]; then \builtin autoload +X cd; fi
    if [[ ${functions[cd]:-__bm_cd} != *__bm_cd* ]]; then functions[__bm_their_cd]=$functions[cd]; fi
    __bm_theirs=__bm_their_cd
    function cd {
        if [[ -n ${__bm_theirs-} ]] && \builtin typeset -f __bm_cd >/dev/null; then __bm_cd "$@"; else \builtin cd "$@"; fi
    }
    __bm_register cd cd-history
}

# The rest of the rc file may have defined a cd function, or its completion.
function __bm_define_cd_again {
    (( ${+functions[__bm_their_cd]} )) || __bm_define_cd
    __bm_register_completion
}
