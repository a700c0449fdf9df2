function __bm_own_cd
if not functions -q __bm_stock_cd
begin
status get-file functions/cd.fish 2>/dev/null; or string collect <$__fish_data_dir/functions/cd.fish
end | string replace -r '^function cd\b' 'function __bm_stock_cd' | source
end
__bm_stock_cd $argv
end
function __bm_is_running --argument-names name
status stack-trace | string match -qr "^[^'\"\s][^'\"]*['\"]\Q$name\E['\"]"
end
function __bm_is_alias --argument-names name
functions --details --verbose $name | string match -q 'alias *'
end
function __bm_enter
if functions --details $__bm_theirs | string match -q -- "$__fish_data_dir/functions/cd.fish"
$__bm_theirs $argv
else if functions -q $__bm_theirs; and not __bm_is_running $__bm_theirs; and not __bm_is_alias $__bm_theirs
$__bm_theirs $argv
else
__bm_own_cd $argv
end
end
function __bm_load
return 0
end
function __bm_require
command -q $__bm_exe; and return
builtin echo "bm: not found: $__bm_exe; install it again, or take its block out of config.fish" >&2
return 127
end
function __bm_asks_in_private
test -z "$__bm_from"; or __bm_is_private
end
function __bm_run
__bm_require; or return
__bm_asks_in_private; and set -lx BM_PRIVATE 1
set -lx --path CDPATH $CDPATH
command $__bm_exe $argv
end
function __bm_ask --no-scope-shadowing
__bm_require; or return
__bm_asks_in_private; and set -lx BM_PRIVATE 1
set -lx BM_SHIM plain
set -lx BM_QUIET "$__bm_as_cd"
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
set -lx __bm_target $target
__bm_enter $target; or test "$PWD" = "$target"; or return
set -e __bm_target
test $verb = pushd; and set -g dirstack $from $dirstack
functions -q bm_after_jump; and not __bm_is_running bm_after_jump; and bm_after_jump
return 0
end
function __bm_jump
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
function __bm_can_erase
status is-interactive; and test (status current-command) != complete; or return
test (status stack-trace | string match -r '^\S.*[\'"]' | count) = 2; or return
set -l word (commandline -t)
set -l before_cursor (commandline -ct)
test "$word" = "$before_cursor"; and not string match -qr '\p{M}' -- "$word"
end
function __bm_complete --argument-names verb
set -l offers $__bm_pending
set -g __bm_pending
if not set -q offers[1]; and command -q $__bm_exe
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
function __bm_widget
set -l answer
if commandline | string match -qr '\S'
__bm_edit_line
else if __bm_ask pick --below-prompt
function __bm_arrive --on-event fish_prompt --inherit-variable answer
functions -e __bm_arrive
__bm_go $answer
end
commandline -f execute
end
commandline -f repaint
end
function __bm_edit_line
set -l line (string split -r -m1 \n -- (commandline -b | string collect -N))[1]
set -l before (string split -r -m1 \n -- (commandline -cb | string collect -N))[1]
set -l answer (__bm_run pick --below-prompt --edit fish -- "$line" "$before" | string collect)
test -n "$answer"; or return
set -l fields (string split \x1f -- $answer)
commandline -r -- $fields[1]
commandline -C (string length -- $fields[2])
end
