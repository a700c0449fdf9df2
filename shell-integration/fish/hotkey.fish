# Binds the hotkey, unless it is bound already and was not asked for by name.

# ACTION is "bind" or "unbind". fish 3 takes the key's spelling, and later ones its name.
function __bm_change_key --argument-names action name spelling
    set -g __bm_key_bound $name
    if string match -q '3.*' $version
        set __bm_key_bound (string unescape -- $spelling)
        test $name = ctrl-space; and set __bm_key_bound -k nul
    end
    for mode in default insert
        if test $action = unbind
            bind --user -M $mode $__bm_key_bound 2>/dev/null | string match -q '*__bm_widget'; and bind -e -M $mode $__bm_key_bound
        else if test -n '@KEY_CHOSEN@'; or not bind --user -M $mode $__bm_key_bound >/dev/null 2>&1
            bind -M $mode $__bm_key_bound __bm_widget
        end
    end
end

# The two styles of editing share a mode, so the keys follow each change of style.
function __bm_bind_keys
    set -g __bm_key_bindings $fish_key_bindings
    test -z '@SECOND_KEY@'; or __bm_change_key bind '@SECOND_KEY@' '@SECOND_KEY@'
    if string match -qr '_(vi|hybrid)_' -- "$fish_key_bindings"
        __bm_change_key unbind '@KEY_NAME@' '@KEY@'
        __bm_change_key bind '@VI_KEY_NAME@' '@VI_KEY@'
        set -g __bm_key_mode insert
        set BM_KEY '@VI_KEY_NAME@'
    else
        test "$BM_KEY" = '@VI_KEY_NAME@'; and __bm_change_key unbind '@VI_KEY_NAME@' '@VI_KEY@'
        __bm_change_key bind '@KEY_NAME@' '@KEY@'
        set -g __bm_key_mode default
        set BM_KEY '@KEY_NAME@'
    end
end

if status is-interactive
    __bm_bind_keys
    # fish 4 changes the variable without an event.
    function __bm_follow_key_bindings --on-variable fish_key_bindings --on-event fish_prompt
        test "$fish_key_bindings" = "$__bm_key_bindings"; or __bm_bind_keys
    end
end
