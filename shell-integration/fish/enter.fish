# Changes directory as the user's own cd would.

# fish's own cd, which keeps its history of directories, under a name that no alias can have taken.
function __bm_own_cd
    if not functions -q __bm_stock_cd
        begin
            status get-file functions/cd.fish 2>/dev/null; or string collect <$__fish_data_dir/functions/cd.fish
        end | string replace -r '^function cd\b' 'function __bm_stock_cd' | source
    end
    __bm_stock_cd $argv
end

# Whatever the language, a frame's first line has the function's name in its first quotes.
function __bm_is_running --argument-names name
    status stack-trace | string match -qr "^[^'\"\s][^'\"]*['\"]\Q$name\E['\"]"
end

# To fish an alias is a function too.
function __bm_is_alias --argument-names name
    functions --details --verbose $name | string match -q 'alias *'
end

# cd as it would be without us: the user's own function, or fish's.
function __bm_enter
    if functions --details $__bm_theirs | string match -q -- "$__fish_data_dir/functions/cd.fish"
        $__bm_theirs $argv
    else if functions -q $__bm_theirs; and not __bm_is_running $__bm_theirs; and not __bm_is_alias $__bm_theirs
        $__bm_theirs $argv
    else
        __bm_own_cd $argv
    end
end
