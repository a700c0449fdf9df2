# For `bm init`: the rest of the shim is the text in $__bm_rest, and the location is the one that bm init saw.

set -g __bm_locations ''

function __bm_recall_location
    set -g __bm_found
    eval $__bm_location
    set -q __bm_found[1]
end

function __bm_load
    builtin printf %s $__bm_rest | source
    return 0
end
