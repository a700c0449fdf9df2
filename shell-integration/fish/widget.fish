# What the hotkey does.

function __bm_widget
    set -l answer
    if commandline | string match -qr '\S'
        set -l choice (__bm_run pick --below-prompt --quote fish); and commandline -i -- $choice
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
