# What is loaded at the first command, Tab or key. The widget is there under --no-key too, since users bind it to keys of their own.

@WITHOUT_ALIASES@
@ENTER@
@JUMP@
@COMPLETE@
@WIDGET@

function __bm_print_bindings {
    local keymap
    for keymap in emacs vi-insert; do
        \builtin printf 'keymap %s\n' "$keymap"
        \bind -m "$keymap" -p -s -X || \builtin :
    done
} 2>/dev/null

function __bm_print_definitions {
    \builtin alias "${__bm_watched[@]}" || \builtin :
    \builtin declare -f "${__bm_watched[@]}" || \builtin :
} 2>/dev/null

# OBSERVED FLAG... bm prints its verdict as assignments, and tells the user of any clash that is new.
function __bm_judge {
    __bm_find_program 2>/dev/null || return 0
    \builtin eval "$(BM_OBSERVED=$1 BM_DEFINITIONS=$(__bm_print_definitions) BM_BINDINGS=$(__bm_print_bindings) \
        \command "$__bm_exe" inspect bash "${__bm_flags[@]}" "${@:2}")"
}

function __bm_load { \builtin :; }
\builtin shopt "$__bm_aliases" expand_aliases
__bm_ready=yes
