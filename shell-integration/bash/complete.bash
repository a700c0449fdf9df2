# Tab.

# VERB WORD.
function __bm_offer {
    local offer offers
    COMPREPLY=()
    offers=$(__bm_run complete bash "$1" "${COMP_LINE:0:COMP_POINT}" "$2" "${COMP_TYPE-}" 2>/dev/null) || return 0
    [[ -n $offers ]] || return 0
    # Not a process substitution, which an old bash cannot parse in POSIX mode.
    while IFS='' \builtin read -r offer; do
        COMPREPLY+=("$offer")
    done <<<"$offers"

    # ble.sh would quote the offers again, and drop those that do not start with the word.
    if [[ -n ${BLE_ATTACHED-} ]]; then \compopt -o ble/syntax-raw -o ble/no-default +o ble/filter-by-prefix; fi
    if [[ ${COMPREPLY[0]} == */ || ${COMPREPLY[0]} == */[\"\'] ]]; then
        \compopt -o nospace 2>/dev/null || \builtin :
    elif ! \compopt +o nospace 2>/dev/null && [[ ${#COMPREPLY[@]} == 1 && ${COMPREPLY[0]} != *[\"\'] ]]; then
        COMPREPLY[0]+=' '
    fi
}

function __bm_complete {
    local "verb=__bm_verb_${1//[^A-Za-z0-9]/_}"
    __bm_offer "${!verb-bm}" "${2-}"
}
