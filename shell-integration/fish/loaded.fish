# The end of what is loaded on demand. A file that is empty or cut short never gets here.

function __bm_load
    return 0
end
set -g __bm_ready yes
