# For --cmd cd. It is loaded at start, so that cd needs no other file unless it looks in the history.

# Each frame has one line that is not indented. At the prompt they are this function, __bm_cd and cd.
function __bm_is_typed
    set -q __bm_typing; or return
    status stack-trace | string match -rv '^\s|^$' | count | read -l depth
    test $depth = 3
end

# Whether cd would find the folder by itself.
function __bm_is_reachable --argument-names folder
    contains -- "$folder" '' - -h --help; and return
    for place in $folder $CDPATH/$folder
        test -d "$place"; and return
    end
    return 1
end

# Only a cd that was typed at the prompt, and that would fail, looks in the history.
function __bm_cd
    set -l answer
    set -l words $argv
    test "$words[1]" = --; and set -e words[1]
    if not __bm_is_typed; or not __bm_find_program 2>/dev/null
        __bm_enter $argv
    else if not set -q words[2]; and __bm_is_reachable "$words"
        __bm_enter $argv
    else if __bm_load 2>/dev/null; and __bm_ask_as_cd $argv
        __bm_go $answer
    else
        __bm_enter $argv
    end
end

# The history is offered only where cd's own completion has nothing.
function __bm_complete_cd
    __fish_complete_cd | string length -q; and return
    __bm_load 2>/dev/null; and __bm_complete cd-history
end

# The cd that is there lives on under another name. Ours stands alone, because tools copy it to other shells.
function __bm_define_cd
    if __bm_is_alias cd
        contains cd $__bm_replaced; or set -a __bm_replaced cd
    else if functions -q cd; and not functions cd | string match -q '*__bm_cd*'
        functions -e __bm_their_cd
        functions -c cd __bm_their_cd
    end
    set __bm_theirs __bm_their_cd
    function cd --description 'Change directory'
        if set -q __bm_theirs; and functions -q __bm_cd
            __bm_cd $argv
        else
            builtin cd $argv
        end
    end
    if not contains cd $__bm_commands
        complete -c cd -k -a '(__bm_complete_cd)'
        set -a __bm_commands cd
    end
end
