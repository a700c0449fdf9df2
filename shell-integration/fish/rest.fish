# What is loaded at the first command, Tab or key. The widget is there under --no-key too, since users bind it to keys of their own.

@ENTER@
@JUMP@
@COMPLETE@
@WIDGET@

function __bm_load
    return 0
end
set -g __bm_ready yes
