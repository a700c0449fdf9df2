# Binds the hotkey. It is a macro of two keys: one runs the widget, and the widget binds the other to Enter or to a redraw.
# Not `builtin bind`: ble.sh has a function in its place, and needs to be told.
# shellcheck shell=bash disable=SC1001,SC2034,SC2154

function __bm_widget { __bm_load && __bm_widget; }

function __bm_has_readline {
    [[ -o emacs || -o vi ]] && ((__bm_version >= 400))
}

# atuin's keys also start with \C-x\C-_, and readline waits at a key that is the start of another.
function __bm_bind_second_key {
    local keymap
    for keymap in emacs vi-insert vi-command; do \bind -m "$keymap" "\"\\C-x\\C-_Bm\": $1"; done
}

function __bm_prepare_keys {
    local keymap
    __bm_has_readline || return 0
    for keymap in emacs vi-insert vi-command; do \bind -m "$keymap" -x '"\C-x\C-^": __bm_widget'; done
    __bm_bind_second_key redraw-current-line
}

# Macros and widgets are quick to list, so a change in them is seen at once. Readline's functions are not.
function __bm_observe_keys {
    local accented=$'\303\251' mode=emacs
    __bm_has_readline || return 0
    if [[ -o vi ]]; then mode='vi'; fi
    \builtin printf '%s\n' "mode $mode" "width ${#accented}"
    \bind -s -X
}

# $__bm_keys holds bm's verdict, as KEYMAP KEY pairs.
function __bm_bind_keys {
    \builtin set -- ${__bm_keys[@]+"${__bm_keys[@]}"}
    while (($#)); do
        \bind -m "$1" "\"$2\": "'"\C-x\C-^\C-x\C-_Bm"'
        \builtin shift 2
    done
}
