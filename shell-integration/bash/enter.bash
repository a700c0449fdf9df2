# Changes directory as the user's own cd would.

# Whether the function NAME exists and is not running already.
function __bm_can_call {
    \builtin declare -F "$1" >/dev/null || return 1
    local 'IFS= '
    [[ " ${FUNCNAME[*]} " != *" $1 "* ]]
}

# cd as it would be without us: the user's own function, or the builtin.
function __bm_enter {
    if __bm_can_call "$__bm_theirs"; then "$__bm_theirs" "$@"; else \builtin cd "$@" || return $?; fi
}
