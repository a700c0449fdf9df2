# What the hotkey does.

function __bm_widget {
    local answer 'prompt=' 'next=redraw-current-line'
    # Readline has wiped the line; show it while the picker is open.
    if ((__bm_version >= 404)); then prompt=${PS1@P}; fi
    prompt=${prompt##*$'\n'}
    \builtin printf '\033[?7l%s%s\033[?7h' "${prompt//[$'\001\002']/}" "${READLINE_LINE//[[:cntrl:]]/ }" >&2
    if [[ -n ${READLINE_LINE//[[:space:]]/} ]]; then
        __bm_edit_line
    elif __bm_ask pick --below-prompt; then
        next=accept-line
    fi
    \builtin printf '\r\033[K' >&2
    if [[ $next == accept-line ]]; then __bm_go || \builtin :; fi
    __bm_bind_second_key "$next"
}

# bm answers with the new line and its part before the cursor, each ended by 0x1f.
function __bm_edit_line {
    local answer before
    # Before bash 5, READLINE_POINT counts bytes.
    if ((__bm_version < 500)); then local 'LC_ALL=C'; fi
    answer=$(__bm_run pick --below-prompt --edit bash -- "$READLINE_LINE" "${READLINE_LINE:0:READLINE_POINT}") || return 0
    before=${answer#*$'\037'}
    before=${before%$'\037'}
    READLINE_LINE=${answer%%$'\037'*}
    READLINE_POINT=${#before}
}
