# For `bm init`: the rest of the shim is the text in $__bm_rest, and the location is the one that bm init saw.

set -g __bm_locations ''

function __bm_recall_location
    set -g __bm_found
    eval $__bm_location
    set -q __bm_found[1]
end

function __bm_load
    set -g __bm_ready
    builtin printf %s $__bm_rest | source
    set -q __bm_ready[1]; and return 0
    # A tool has copied the shell's functions without its variables.
    builtin echo "bm: this shell has not loaded bm; in a script, use 'bm jump --sure'" >&2
    return 127
end
