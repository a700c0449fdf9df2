# Asks where to go, and goes there.

# A jump from a place that was entered in private would name that place.
function __bm_asks_in_private
    test -z "$__bm_from"; or __bm_is_private
end

# The first prompt erases its handler. Whatever the language, the frame of a sourced file has no name in quotes.
function __bm_is_in_script
    functions -q __bm_first_prompt; or status stack-trace | string match -qr "^[^'\"\s][^'\"]*\$"
end

function __bm_run
    __bm_find_program; or return
    test "$PWD" = "$__bm_last"; or __bm_record
    __bm_asks_in_private; and set -lx BM_PRIVATE 1
    set -lx --path CDPATH $CDPATH
    command $__bm_exe $argv
end

# Sets the caller's $answer to "cd:PATH:", "pushd:PATH:" or "run::". To pipe a function's output would cost fish a thread.
function __bm_ask --no-scope-shadowing
    __bm_find_program; or return
    test "$PWD" = "$__bm_last"; or __bm_record
    __bm_asks_in_private; and set -lx BM_PRIVATE 1
    set -lx BM_SHIM plain
    set -lx BM_SHIM_VERSION 3
    set -lx BM_QUIET "$__bm_as_cd"
    set -lx BM_IN_SCRIPT ''
    __bm_is_in_script; and set BM_IN_SCRIPT yes
    set -lx --path CDPATH $CDPATH
    set -lx OLDPWD $dirprev[-1]
    test "$__fish_cd_direction" = next; and set OLDPWD $dirnext[-1]
    command $__bm_exe $argv | read -z answer
    return $pipestatus[1]
end

function __bm_ask_as_cd --no-scope-shadowing
    __bm_as_cd=yes __bm_ask jump $argv
end

function __bm_go --argument-names answer
    string match -qr '(?s)^(?<verb>cd|pushd):(?<target>.*):\z' -- "$answer"; or return 0
    set -l from $PWD
    # Exported, or the functions that are called would not see it.
    set -lx __bm_target $target
    # A user's function may well end with a test that fails.
    __bm_enter $target; or test "$PWD" = "$target"; or return
    set -e __bm_target
    __bm_record
    test $verb = pushd; and set -g dirstack $from $dirstack
    functions -q bm_after_jump; and not __bm_is_running bm_after_jump; and bm_after_jump
    return 0
end

function __bm_jump
    # The user's cd function has handed our own destination back to us.
    if set -q __bm_target; and test "$argv[-1]" = "$__bm_target"
        __bm_own_cd $__bm_target
        return
    end
    set -l answer
    __bm_ask $argv; or return
    if test "$answer" = run::
        __bm_run $argv
    else
        __bm_go $answer
    end
end
