# Calls the preview for a line that starts with one of our jumps. For any other line it costs one test.

\builtin typeset -g __bm_preview_line='' # the line that is being previewed

function __bm_preview_hook {
    local start="${BUFFER:0:40}"
    if [[ -n $__bm_preview_line || ($start == *' '* && ${__bm_verbs[${start%% *}]-} == jump*) ]]; then
        __bm_load 2>/dev/null && __bm_preview
    fi
    return 0
}

# add-zle-hook-widget takes a millisecond to load, so it is used only where the hook has a widget already.
function __bm_install_preview {
    \builtin emulate -L zsh
    [[ -o zle && -z ${__bm_previews-} ]] || return 0
    \builtin typeset -g __bm_previews=yes
    if \builtin zle -l zle-line-pre-redraw; then
        \builtin autoload -Uz add-zle-hook-widget
        add-zle-hook-widget line-pre-redraw __bm_preview_hook
    else
        \builtin zle -N zle-line-pre-redraw __bm_preview_hook
    fi
}
