switch $version
case '1.*' '2.*' '3.0.*' '3.1.*'
echo "bm: not loaded: this is fish $version, and 3.2 or later is needed" >&2
case '*'
set -g __bm_location ''
set -g __bm_rest 'function __bm_own_cd
if not functions -q __bm_stock_cd
begin
status get-file functions/cd.fish 2>/dev/null; or string collect <$__fish_data_dir/functions/cd.fish
end | string replace -r \'^function cd\\b\' \'function __bm_stock_cd\' | source
end
__bm_stock_cd $argv
end
function __bm_is_running --argument-names name
status stack-trace | string match -qr "^[^\'\\"\\s][^\'\\"]*[\'\\"]\\Q$name\\E[\'\\"]"
end
function __bm_is_alias --argument-names name
functions --details --verbose $name | string match -q \'alias *\'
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
string match -qr \'(?s)^(?<verb>cd|pushd):(?<target>.*):\\z\' -- "$answer"; or return 0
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
test (status stack-trace | string match -r \'^\\S.*[\\\'"]\' | count) = 2; or return
set -l word (commandline -t)
set -l before_cursor (commandline -ct)
test "$word" = "$before_cursor"; and not string match -qr \'\\p{M}\' -- "$word"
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
if test "$offers[1]" = \\t
set __bm_pending $offers[2..]
commandline -f (commandline -t | string split \'\' | string replace -r . backward-delete-char) complete
else if set -q offers[1]
string join0 -- $offers | string split0
end
end
function __bm_widget
set -l answer
if commandline | string match -qr \'\\S\'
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
set -l line (string split -r -m1 \\n -- (commandline -b | string collect -N))[1]
set -l before (string split -r -m1 \\n -- (commandline -cb | string collect -N))[1]
set -l answer (__bm_run pick --below-prompt --edit fish -- "$line" "$before" | string collect)
test -n "$answer"; or return
set -l fields (string split \\x1f -- $answer)
commandline -r -- $fields[1]
commandline -C (string length -- $fields[2])
end
'
set -g __bm_exe 'bm'
set -g __bm_records 'yes'
set -g __bm_flags '--cmd' 'cd'
set -g __bm_main 'cdi'
set -g __bm_watched 'bm' 'cd' 'cdi' 's' 'g' 'p' 'd' 'l'
set -g __bm_key '\\x1bj'
set -g __bm_key_name 'alt-j'
set -g __bm_key_also ''
set -g __bm_vi_key '\\x07'
set -g __bm_vi_key_name 'ctrl-g'
set -g __bm_key_chosen ''
if not set -q __bm_session
set -g __bm_session $fish_pid.(builtin random).fish
set -g __bm_last $PWD # where the hook last saw this shell
set -g __bm_replaced # the main commands whose names were in use
set -gx BM_SESSION $__bm_session
set -gx BM_HOOK $__bm_session:$PWD
for name in $__bm_main
if functions -q $name; or command -q $name
set -a __bm_replaced $name
end
end
end
if not set -q __bm_from
set -g __bm_from $PWD # the same as __bm_last, or empty if that place is private
set -g __bm_opened $PWD # until a command has run there
set -g __bm_commands
set -g __bm_theirs cd # the name of the user's own cd function
set -gx BM_COMMANDS ''
set -gx BM_CLASHES ''
set -gx BM_KEY ''
end
set -g __bm_core yes
set -g __bm_located # the key of the location in use
set -g __bm_is_located
status is-interactive; or set __bm_records ''
function __bm_jump
__bm_load; and __bm_jump $argv
end
function __bm_run
__bm_load; and __bm_run $argv
end
function __bm_export_private_mode --on-variable fish_private_mode
if test -n "$fish_private_mode" -a -z "$BM_PRIVATE"
set -gx BM_PRIVATE fish
else if test -z "$fish_private_mode" -a "$BM_PRIVATE" = fish
set -e BM_PRIVATE
end
end
function __bm_recall --argument-names file key
set -g __bm_found
test -O "$file" -a -r "$file"; and source $file $key 2>/dev/null
set -q __bm_found[1]
end
function __bm_distrust_location -v HOME -v BM_DATA_DIR -v XDG_DATA_HOME -v BM_CONFIG -v XDG_CONFIG_HOME
set -g __bm_is_located
set -g __bm_location_may_revert yes
end
function __bm_locate
set __bm_is_located yes
set -l key "bm1:$hostname:$HOME"
for name in BM_DATA_DIR XDG_DATA_HOME BM_CONFIG XDG_CONFIG_HOME
set -qx $name; and test -n "$$name"; and set key "$key:$name=$$name"
end
test "$key" = "$__bm_located"; and return
set __bm_located $key
__bm_recall_location $key; and test -O "$__bm_store/journal"; and return
set -g __bm_folder /dev/null
set -g __bm_store /dev/null
command -q $__bm_exe; and command $__bm_exe locate --shell fish --cache "$__bm_locations" 2>/dev/null | source
end
function __bm_append --argument-names kind from to
if __bm_is_private
set __bm_from ''
return
end
set __bm_from $to
set -q __bm_is_located[1]; or __bm_locate
set -l journal $__bm_store/journal
if test -O "$journal" -a -w "$journal" -a \( -w "$journal/moves" -o ! -e "$journal/moves" \)
builtin printf '\0bm1\0%s\0\0%s\0%s\0%s\0%s\0\036' $kind $__bm_session "$from" $to $__bm_config 2>/dev/null >>$journal/moves
end
end
function __bm_is_private
not contains -- "$__bm_records$fish_private_mode:$BM_PRIVATE" yes: yes:0
end
function __bm_record --on-variable PWD
set BM_HOOK $__bm_session:$PWD
if test "$PWD" = "$__bm_last"; or status is-command-substitution
return
end
set __bm_opened
__bm_append v "$__bm_from" $PWD
set __bm_last $PWD
end
function __bm_preexec --on-event fish_preexec --argument-names line
set -g __bm_pending
set -q __bm_location_may_revert[1]; and set __bm_is_located
set -g __bm_location_may_revert
if not set -q __bm_typing; or string match -qr '\bbm( doctor| .*help| -h|$)' -- "$line"
__bm_inspect
end
set -g __bm_typing yes
set -q __bm_opened[1]; and __bm_append o '' $__bm_opened
set __bm_opened
end
function __bm_register --argument-names name verb
complete -e -c $name
complete -c $name -f -k -a "(__bm_load 2>/dev/null; and __bm_complete '$verb')"
contains $name bm $__bm_commands; or set -a __bm_commands $name
set BM_COMMANDS "$__bm_commands"
end
function __bm_is_taken --argument-names name
abbr -q $name; or functions -q $name; or command -q $name
end
function __bm_observe
builtin printf '%s\n' "flags $__bm_flags" "defined $__bm_commands" "replaced $__bm_replaced"
abbr -q $__bm_watched; and builtin printf 'abbr %s\n' (abbr --list)
set -q __bm_key_mode; and builtin echo "key $BM_KEY"; and bind --user -M $__bm_key_mode $__bm_key_bound
functions $__bm_watched
end
function __bm_inspect
set -q __bm_is_located[1]; or __bm_locate
set -lx BM_OBSERVED (__bm_observe 2>/dev/null | string collect)
__bm_recall $__bm_folder/said/fish $BM_OBSERVED; and return
command -q $__bm_exe; and command $__bm_exe inspect fish $__bm_flags --cache $__bm_folder/said/fish | source
end
function __bm_first_prompt --on-event fish_prompt
functions -e __bm_first_prompt
if __bm_is_private
set __bm_opened
set __bm_from ''
end
__bm_after_rc_file
status is-interactive; and __bm_inspect
end
function __bm_start
__bm_export_private_mode
__bm_register bm bm
__bm_locate
if contains j $__bm_commands; and test -O "$__bm_folder/fish"; and not contains $__bm_folder/fish $fish_complete_path
set -gp fish_complete_path $__bm_folder/fish
end
end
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
function __bm_widget
__bm_load; and __bm_widget
end
function __bm_change_key --argument-names action name spelling
set -g __bm_key_bound $name
if string match -q '3.*' $version
set __bm_key_bound (string unescape -- $spelling)
test $name = ctrl-space; and set __bm_key_bound -k nul
end
for mode in default insert
if test $action = unbind
bind --user -M $mode $__bm_key_bound 2>/dev/null | string match -q '*__bm_widget'; and bind -e -M $mode $__bm_key_bound
else if test -n "$__bm_key_chosen"; or not bind --user -M $mode $__bm_key_bound >/dev/null 2>&1
bind -M $mode $__bm_key_bound __bm_widget
end
end
end
function __bm_bind_keys
set -g __bm_key_bindings $fish_key_bindings
test -z "$__bm_key_also"; or __bm_change_key bind $__bm_key_also $__bm_key_also
if string match -qr '_(vi|hybrid)_' -- "$fish_key_bindings"
__bm_change_key unbind $__bm_key_name $__bm_key
__bm_change_key bind $__bm_vi_key_name $__bm_vi_key
set -g __bm_key_mode insert
set BM_KEY $__bm_vi_key_name
else
test "$BM_KEY" = $__bm_vi_key_name; and __bm_change_key unbind $__bm_vi_key_name $__bm_vi_key
__bm_change_key bind $__bm_key_name $__bm_key
set -g __bm_key_mode default
set BM_KEY $__bm_key_name
end
end
if status is-interactive
__bm_bind_keys
function __bm_follow_key_bindings --on-variable fish_key_bindings --on-event fish_prompt
test "$fish_key_bindings" = "$__bm_key_bindings"; or __bm_bind_keys
end
end
function __bm_after_rc_file
    __bm_define_cd_again
end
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
function __bm_is_typed
set -q __bm_typing; or return
status stack-trace | string match -rv '^\s|^$' | count | read -l depth
test $depth = 3
end
function __bm_is_reachable --argument-names folder
contains -- "$folder" '' - -h --help; and return
for place in $folder $CDPATH/$folder
test -d "$place"; and return
end
return 1
end
function __bm_cd
set -l answer
set -l words $argv
test "$words[1]" = --; and set -e words[1]
if not __bm_is_typed; or not command -q $__bm_exe
__bm_enter $argv
else if not set -q words[2]; and __bm_is_reachable "$words"
__bm_enter $argv
else if __bm_load 2>/dev/null; and __bm_ask_as_cd $argv
__bm_go $answer
else
__bm_enter $argv
end
end
function __bm_complete_cd
__fish_complete_cd | string length -q; and return
__bm_load 2>/dev/null; and __bm_complete cd-history
end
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
function __bm_define_cd_again
__bm_define_cd
end
__bm_define_cd
function cdi --description 'bm pick'; __bm_jump pick $argv; end; __bm_register cdi 'pick'
if not __bm_is_taken s; function s --description 'bm add'; __bm_run add $argv; end; __bm_register s 'add'; end
if not __bm_is_taken g; function g --description 'bm jump --bookmark'; __bm_jump jump --bookmark $argv; end; __bm_register g 'jump --bookmark'; end
if not __bm_is_taken p; function p --description 'bm path'; __bm_run path $argv; end; __bm_register p 'path'; end
if not __bm_is_taken d; function d --description 'bm rm'; __bm_run rm $argv; end; __bm_register d 'rm'; end
if not __bm_is_taken l; function l --description 'bm list'; __bm_run list $argv; end; __bm_register l 'list'; end
__bm_start
end
