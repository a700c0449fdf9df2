# Tab.

# Whether Tab itself is asking, at the end of a word that can be erased a character at a time.
function __bm_can_erase
    status is-interactive; and test (status current-command) != complete; or return
    test (status stack-trace | string match -r '^\S.*[\'"]' | count) = 2; or return
    set -l word (commandline -t)
    set -l before_cursor (commandline -ct)
    test "$word" = "$before_cursor"; and not string match -qr '\p{M}' -- "$word"
end

# fish drops offers that lack the typed word, as a match by accent does. The word is then erased, and Tab pressed again.
function __bm_complete --argument-names verb
    set -l offers $__bm_pending
    set -g __bm_pending
    if not set -q offers[1]; and __bm_find_program 2>/dev/null
        set -l line (commandline -cp | string collect)
        set -l erase
        test $verb != cd-history; and __bm_can_erase; and set erase erase
        set offers (__bm_run complete fish $verb "$line" $erase 2>/dev/null | string split0)
    end
    if test "$offers[1]" = \t
        set __bm_pending $offers[2..]
        commandline -f (commandline -t | string split '' | string replace -r . backward-delete-char) complete
    else if set -q offers[1]
        string join0 -- $offers | string split0
    end
end
