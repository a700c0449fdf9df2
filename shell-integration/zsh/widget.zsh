# What the hotkey does.

function __bm_widget {
    local answer='' hook=''
    if [[ -n ${BUFFER//[[:space:]]/}$PREBUFFER ]]; then
        LBUFFER+=$(__bm_run pick --below-prompt --quote zsh) || \builtin :
    elif __bm_ask pick --below-prompt; then
        \builtin zle -I
        __bm_go || \builtin :
        # Themes build their prompt in these. zle then draws it anew, below whatever they and the jump have printed.
        for hook in precmd ${precmd_functions[@]}; do
            if (( ${+functions[$hook]} )); then "$hook" || \builtin :; fi
        done
        return 0
    fi
    \builtin zle reset-prompt
}
