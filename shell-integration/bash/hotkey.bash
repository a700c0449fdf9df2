# Binds the hotkey. It is a macro of two keys: one runs the widget, and the widget binds the other to Enter or to a redraw.
# Not `builtin bind`: ble.sh has a function in its place, and needs to be told.

function __bm_widget { __bm_load && __bm_widget; }

# atuin's keys also start with \C-x\C-_, and readline waits at a key that is the start of another.
function __bm_bind_second_key {
    local keymap
    for keymap in emacs vi-insert vi-command; do \bind -m "$keymap" "\"\\C-x\\C-_Bm\": $1"; done
}

# KEYMAP KEY ...
function __bm_bind_keys {
    local keymap
    for keymap in emacs vi-insert vi-command; do \bind -m "$keymap" -x '"\C-x\C-^": __bm_widget'; done
    __bm_bind_second_key redraw-current-line
    while (($#)); do
        \bind -m "$1" "\"$2\": "'"\C-x\C-^\C-x\C-_Bm"'
        \builtin shift 2
    done
}
