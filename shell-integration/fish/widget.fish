# What the hotkey does.

function __bm_widget
    set -l answer
    if commandline | string match -qr '\S'
        __bm_edit_line
    else if __bm_ask pick --below-prompt
        # Between two prompts, where what the jump prints is not painted over.
        function __bm_arrive --on-event fish_prompt --inherit-variable answer
            functions -e __bm_arrive
            __bm_go $answer
        end
        commandline -f execute
    end
    commandline -f repaint
end

# bm answers with the new line and its part before the cursor, each ended by 0x1f.
function __bm_edit_line
    # commandline adds a line break. Only that one is taken off.
    set -l line (string split -r -m1 \n -- (commandline -b | string collect -N))[1]
    set -l before (string split -r -m1 \n -- (commandline -cb | string collect -N))[1]
    set -l answer (__bm_run pick --below-prompt --edit fish -- "$line" "$before" | string collect)
    test -n "$answer"; or return
    set -l fields (string split \x1f -- $answer)
    commandline -r -- $fields[1]
    commandline -C (string length -- $fields[2])
end
