# Bookmarks for tcsh. `bm init tcsh` prints this file behind its settings.
# Aliases stand in for functions. A one-line `if` expands its variables before it decides, and its aliases never: hence each `eval`.

if ( ! $?__bm_exe ) set __bm_exe = bm __bm_cmd = j __bm_short = yes __bm_known = '' __bm_records = yes

if ( ! $?__bm_session ) then
    set __bm_session = $$.0.tcsh
    # Where the hook last saw this shell; the same, or empty if that place is private; the same, until a command has run there.
    set __bm_last = $cwd:q __bm_from = $cwd:q __bm_opened = $cwd:q
    set __bm_located = '' __bm_store = '' __bm_prompted = 0 __bm_entering = 0 __bm_recording = 0
    set __bm_format = '\000bm1\000%s\000\000%s\000%s\000%s\000%s\000\036'
    set __bm_newline = '\
'
    setenv BM_SESSION $__bm_session
    setenv BM_HOOK ''
    setenv BM_COMMANDS ''
    setenv BM_CLASHES ''
    setenv BM_KEY ''
endif

# `zoxide init --hook none` does not turn off what an earlier load has turned on.
if ( $__bm_records != '' ) set __bm_recording = 1

# --- Recording

alias __bm_set_privacy \
    'set __bm_private = 1;' \
    'if ( $?prompt && $__bm_recording ) set __bm_private = 0;' \
    'if ( $?BM_PRIVATE ) eval __bm_heed_variable'
alias __bm_heed_variable 'if ( "x$BM_PRIVATE" != x && "x$BM_PRIVATE" != x0 ) set __bm_private = 1'

# bm refuses a store that is another user's. One that goes away later was moved, and is not made again.
alias __bm_locate \
    'set __bm_variables = x$home:q;' \
    'if ( $?BM_DATA_DIR ) eval '\''set __bm_variables = ${__bm_variables:q}=$BM_DATA_DIR:q'\'';' \
    'if ( $?XDG_DATA_HOME ) eval '\''set __bm_variables = ${__bm_variables:q}+$XDG_DATA_HOME:q'\'';' \
    'if ( $__bm_variables:q != ""$__bm_located:q ) eval __bm_find_store'
alias __bm_find_store 'set __bm_located = $__bm_variables:q; set __bm_store = "`__bm_print_store`"'
alias __bm_print_store 'sh -c '\''"$0" locate 2>/dev/null'\'' $__bm_exe:q'

alias __bm_locate_config \
    'set __bm_config = $home:q/.config/bookmarks/config.toml;' \
    'if ( $?XDG_CONFIG_HOME ) eval __bm_heed_config_home;' \
    'if ( $?BM_CONFIG ) eval __bm_heed_config'
alias __bm_heed_config_home 'if ( x$XDG_CONFIG_HOME:q =~ x/* ) set __bm_config = $XDG_CONFIG_HOME:q/bookmarks/config.toml'
alias __bm_heed_config \
    'if ( x$BM_CONFIG:q != x ) set __bm_config = $cwd:q/$BM_CONFIG:q;' \
    'if ( x$BM_CONFIG:q =~ x/* ) set __bm_config = $BM_CONFIG:q'

# Takes __bm_move: kind, from and path.
alias __bm_append \
    '__bm_set_privacy;' \
    'set __bm_from = "";' \
    'if ( ! $__bm_private ) eval __bm_append_openly'
alias __bm_append_openly \
    'set __bm_from = $__bm_move[3]:q;' \
    '__bm_locate;' \
    '__bm_locate_config;' \
    'if ( x$__bm_store:q != x ) eval __bm_write'
# The builtins that print change backslashes and bytes that are not UTF-8. The subshell keeps a full disk from costing the user's precmd.
alias __bm_write \
    '( \printf $__bm_format:q $__bm_move[1] $__bm_session ""$__bm_move[2]:q $__bm_move[3]:q $__bm_config:q' \
    '>>\! $__bm_store:q/journal/moves ) >& /dev/null'

alias __bm_record \
    'if ( $__bm_prompted && x$__bm_opened:q != x ) eval __bm_record_opening;' \
    'if ( $cwd:q != $__bm_last:q ) eval __bm_record_move'
alias __bm_record_opening 'set __bm_move = ( o "" $__bm_opened:q ) __bm_opened = ""; __bm_append'
alias __bm_record_move 'set __bm_move = ( v ""$__bm_from:q $cwd:q ) __bm_last = $cwd:q; __bm_append'

alias __bm_hook \
    'set __bm_entering = 0;' \
    '__bm_record;' \
    'setenv BM_HOOK ${__bm_session}:$cwd:q;' \
    'if ( ! $__bm_prompted ) eval __bm_first_prompt'
alias __bm_first_prompt \
    'set __bm_prompted = 1;' \
    '__bm_set_privacy;' \
    'if ( $__bm_private ) set __bm_opened = "" __bm_from = "";' \
    'if ( "$BM_CLASHES" != "" && -X $__bm_exe:q ) $__bm_exe:q notice'

# --- Asking

# A jump from a place that was entered in private would name that place.
alias __bm_prepare \
    '__bm_record;' \
    '__bm_set_privacy;' \
    'if ( x$__bm_from:q == x ) set __bm_private = 1'
alias __bm_call 'env BM_PRIVATE=$__bm_private $__bm_exe:q $__bm_words:q'
alias __bm_ask 'env BM_SHIM=own BM_SHIM_VERSION=3 BM_QUIET= OLDPWD=$owd:q BM_PRIVATE=$__bm_private $__bm_exe:q $__bm_words:q'

# --- Moving

# Takes __bm_words. The answer is "run::", or cd or pushd and a path that bm has quoted, since backquotes lose line breaks.
# Ctrl-C skips the assignment and nothing else, so the last answer is cleared first.
alias __bm_jump \
    '__bm_prepare;' \
    'set __bm_answer = "";' \
    'set __bm_answer = "`__bm_ask`";' \
    'set __bm_status = $status __bm_next = __bm_go;' \
    'if ( x$__bm_answer:q == xrun:: ) set __bm_next = __bm_call;' \
    'if ( x$__bm_answer:q == x ) set __bm_next = "set status = $__bm_status";' \
    'eval $__bm_next'
alias __bm_go \
    'eval set __bm_target = \( $__bm_answer:q \);' \
    'set __bm_next = __bm_enter;' \
    'if ( $__bm_entering ) set __bm_next = __bm_enter_plainly;' \
    'if ( $__bm_target[1] == pushd ) set __bm_next = __bm_push;' \
    'eval $__bm_next;' \
    '__bm_record;' \
    'if ( "`alias bm_after_jump`" != "" ) eval bm_after_jump'

# Through the user's own cd alias, unless that has handed our destination back to us.
alias __bm_enter 'set __bm_entering = 1; cd $__bm_target[2]:q; set __bm_entering = 0'
alias __bm_enter_plainly 'chdir $__bm_target[2]:q'
alias __bm_push 'pushd $__bm_target[2]:q > /dev/null'

# --- Tab

# tcsh keeps only the offers that start with the word. Paths are left to its own completion.
alias __bm_offer '$__bm_exe:q complete tcsh \!:1 $COMMAND_LINE:q'

# --- Names

set __bm_names = ( $__bm_cmd ${__bm_cmd}i )
set __bm_verbs = ( "jump $__bm_known" "pick $__bm_known" )
if ( $__bm_short != '' ) then
    set __bm_names = ( $__bm_names s g p d l )
    set __bm_verbs = ( $__bm_verbs:q add 'jump --bookmark' path rm list )
endif

set __bm_index = 0
foreach __bm_name ( $__bm_names )
    @ __bm_index++
    set __bm_verb = ( $__bm_verbs[$__bm_index] )
    set __bm_is_short = 0 __bm_is_ours = 0 __bm_is_taken = 0
    if ( $__bm_index > 2 ) set __bm_is_short = 1
    if ( $__bm_is_short && $__bm_name == $__bm_cmd ) continue
    if ( " $BM_COMMANDS " =~ *" $__bm_name "* ) set __bm_is_ours = 1
    # The stand-in for zoxide leaves the commands of an earlier load as they are.
    if ( $__bm_is_ours && x$__bm_known != x ) continue
    if ( ! $__bm_is_ours && ( -X $__bm_name || "`alias $__bm_name`" != '' ) ) set __bm_is_taken = 1

    if ( $__bm_is_taken && $__bm_is_short && $__bm_short != force ) then
        setenv BM_CLASHES "$BM_CLASHES skipped.$__bm_name"
        continue
    endif
    if ( $__bm_is_taken && ! $__bm_is_short ) setenv BM_CLASHES "$BM_CLASHES took.$__bm_name"
    if ( ! $__bm_is_ours ) setenv BM_COMMANDS "$BM_COMMANDS $__bm_name"

    if ( $__bm_verb[1] == jump || $__bm_verb[1] == pick ) then
        # No semicolon: what followed one would run, on the words of the last jump, after `false && j` or a failed glob.
        alias $__bm_name "set __bm_words = ( $__bm_verb "'\!* ) && eval __bm_jump'
    else
        alias $__bm_name '$__bm_exe:q' $__bm_verb
    endif
    complete $__bm_name 'C@[./~]*@d@' 'p@*@`__bm_offer "'"$__bm_verb"'"`@'
end
if ( x$__bm_known != x ) then
    alias __zoxide_z 'set __bm_words = ( jump --known \!* ) && eval __bm_jump'
    alias __zoxide_zi 'set __bm_words = ( pick --known \!* ) && eval __bm_jump'
endif
complete bm 'C@[./~]*@f@' 'p@*@`__bm_offer bm`@'

# --- Loading

if ( "`alias precmd`" !~ *__bm_hook* ) then
    if ( "`alias precmd`" == '' ) then
        alias precmd __bm_hook
    else
        alias __bm_their_precmd "`alias precmd`"
        alias precmd '__bm_their_precmd; __bm_hook'
    endif
endif
