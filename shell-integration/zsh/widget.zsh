# What the hotkey does.

function __bm_widget {
    local answer='' hook=''
    if [[ -n ${BUFFER//[[:space:]]/}$PREBUFFER ]]; then
        __bm_edit_line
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

# bm answers with the new line and its part before the cursor, each ended by 0x1f. It never changes an earlier line.
function __bm_edit_line {
    \builtin emulate -L zsh
    local answer=''
    answer=$(__bm_run pick --below-prompt --edit zsh -- "$PREBUFFER$BUFFER" "$PREBUFFER$LBUFFER") || return 0
    local -a fields=("${(@ps:\x1f:)answer}")
    BUFFER=${fields[1]#"$PREBUFFER"}
    CURSOR=$(( $#fields[2] - $#PREBUFFER ))
}
