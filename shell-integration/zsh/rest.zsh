# What is loaded at the first command, Tab or key. The widget is there under --no-key too, since users bind it to keys of their own.

@ENTER@
@JUMP@
@COMPLETE@
@WIDGET@
#if PREVIEWS
@PREVIEW@
#end

# Prints the main keymap, and then a line for each wanted key with what it does now.
function __bm_print_bindings {
    local keymap key
    \builtin bindkey -lL main
    for keymap key in @WANTED_KEYS@; do \builtin bindkey -M $keymap $key; done
}

# OBSERVED FLAG... bm prints its verdict as assignments, and tells the user of any clash that is new.
function __bm_judge {
    \builtin emulate -L zsh -o noaliases
    local name definitions=''
    __bm_find_program 2>/dev/null || return 0
    for name in $__bm_watched; do
        if (( ${+aliases[$name]} )); then definitions+="alias $name=$aliases[$name]"$'\n'; fi
        if (( ${+functions[$name]} )); then definitions+="$name () "$'\n'$functions[$name]$'\n'; fi
    done
    \builtin eval "$(BM_OBSERVED=$1 BM_DEFINITIONS=$definitions BM_BINDINGS=$(__bm_print_bindings) \command "$__bm_exe" inspect zsh $__bm_flags "${@:2}")"
}

# The cache is neither read nor written, since a key may have been bound by hand in this one shell.
function __bm_inspect_afresh {
    \builtin emulate -L zsh
    local observed
    local -a __bm_keys
    __bm_observe
    __bm_judge $observed
    __bm_bind_keys
}

function __bm_load { \builtin :; }
__bm_ready=yes
