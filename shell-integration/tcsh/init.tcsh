# Bookmarks for tcsh.
# Aliases take the place of functions. A one-line `if` expands its variables before it decides, and its aliases never: hence each `eval`.

set __bm_exe = '@EXE@' __bm_located = ''
if ( ! $?__bm_replaced ) set __bm_replaced = ''
if ( ! $?__bm_session ) then
    set __bm_session = $$.0.tcsh
    # Where the hook last saw this shell; the same, or empty if that place is private; the same, until a command has run there.
    set __bm_last = $cwd:q __bm_from = $cwd:q __bm_opened = $cwd:q
    set __bm_prompted = 0 __bm_entering = 0 __bm_recording = 0
    set __bm_flags = ( @FLAGS@ ) __bm_format = '\000bm1\000%s\000\000%s\000%s\000%s\000%s\000\036'
    set __bm_newline = '\
'
    setenv BM_SESSION $__bm_session
    foreach __bm_name ( BM_HOOK BM_COMMANDS BM_CLASHES BM_KEY )
        setenv $__bm_name ''
    end
endif
#if RECORDS
set __bm_recording = 1
#end

# bm is run by its path, so PATH matters only once that file is gone.
alias __bm_find_program 'if ( ! -x $__bm_exe:q ) set __bm_exe = bm'
__bm_find_program

# --- Recording

alias __bm_set_privacy \
    'set __bm_private = 1;' \
    'if ( $?prompt && $__bm_recording ) set __bm_private = 0;' \
    'if ( $?BM_PRIVATE ) eval __bm_heed_variable'
alias __bm_heed_variable 'if ( "x$BM_PRIVATE" != x && "x$BM_PRIVATE" != x0 ) set __bm_private = 1'

# bm answers with the variables as it sees them. If one is not exported, they differ, and it is asked each time.
alias __bm_locate \
    'set __bm_key = "";' \
#each LOCATION_VARIABLES
    'if ( $?@NAME@ ) eval '\''set __bm_key = ${__bm_key:q}${@NAME@:q}""'\''; set __bm_key = ${__bm_key:q}":";' \
#end
    'if ( x$__bm_key:q != x$__bm_located:q ) eval __bm_find_store'
alias __bm_find_store 'set __bm_located = $__bm_key:q __bm_store = ""; eval "`__bm_print_store`"'
alias __bm_print_store '/bin/sh -c '\''exec 2>/dev/null "$0" locate --shell tcsh'\'' $__bm_exe:q'

# Takes __bm_move: kind, from and path.
alias __bm_append '__bm_set_privacy; set __bm_from = ""; if ( ! $__bm_private ) eval __bm_append_openly'
alias __bm_append_openly 'set __bm_from = $__bm_move[3]:q; __bm_locate; if ( x$__bm_store:q != x ) eval __bm_write'
# The builtins that print change backslashes and bytes that are not UTF-8. The subshell keeps a full disk from costing the user's precmd.
alias __bm_write \
    '( \printf $__bm_format:q $__bm_move[1] $__bm_session ""$__bm_move[2]:q $__bm_move[3]:q $__bm_config:q' \
    '>>\! $__bm_store:q/journal/moves ) >& /dev/null'

alias __bm_record \
    '__bm_find_program;' \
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
    'if ( -x $__bm_exe:q || -X $__bm_exe:q ) eval '\''setenv BM_CLASHES "`__bm_inspect`"'\'
alias __bm_inspect '$__bm_exe:q inspect tcsh $__bm_flags:q -- "defined $BM_COMMANDS" "ours $BM_COMMANDS" "replaced $__bm_replaced"'

# --- Moving

# These two run in a subshell. A jump from a place that was entered in private would name that place.
alias __bm_call 'if ( $__bm_private || x$__bm_from:q == x ) setenv BM_PRIVATE 1; $__bm_exe:q $__bm_words:q'
alias __bm_ask 'setenv BM_SHIM own; setenv BM_SHIM_VERSION 3; setenv BM_QUIET; setenv OLDPWD ""$owd:q; __bm_call'

# Takes __bm_words. The answer is "run::", or cd or pushd and a path that bm has quoted, since backquotes lose line breaks.
# Ctrl-C skips the assignment and nothing else, so the last answer is cleared first.
alias __bm_jump \
    '__bm_record;' \
    '__bm_set_privacy;' \
    'set __bm_answer = "";' \
    'set __bm_answer = "`__bm_ask`";' \
    'set __bm_status = $status __bm_next = __bm_go;' \
    'if ( x$__bm_answer:q == xrun:: ) set __bm_next = "( __bm_call )";' \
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

# --- Loading

# tcsh keeps only the offers that start with the word. Paths are left to its own completion.
alias __bm_offer '$__bm_exe:q complete tcsh \!:1 $COMMAND_LINE:q'
complete bm 'C@[./~]*@f@' 'p@*@`__bm_offer bm`@'

#each COMMANDS
set __bm_is_ours = 0 __bm_is_taken = 0
if ( " $BM_COMMANDS " =~ *" @NAME@ "* ) set __bm_is_ours = 1
if ( ! $__bm_is_ours && ( -X "@NAME@" || "`alias @NAME@`" != '' ) ) set __bm_is_taken = 1
if ( ! ( $__bm_is_taken && '@IF_FREE@' != '' ) && ! ( $__bm_is_ours && '@STAND_IN@' != '' ) ) then
    if ( $__bm_is_taken ) set __bm_replaced = "$__bm_replaced @NAME@"
    if ( ! $__bm_is_ours ) setenv BM_COMMANDS "$BM_COMMANDS @NAME@"
#if MOVES
    # No semicolon: what followed one would run, on the words of the last jump, after `false && j` or a failed glob.
    alias @NAME@ 'set __bm_words = ( @VERB@ \!* ) && eval __bm_jump'
#else
    alias @NAME@ '$__bm_exe:q @VERB@'
#end
    complete @NAME@ 'C@[./~]*@d@' 'p@*@`__bm_offer "@VERB@"`@'
endif
#end
#if STAND_IN
alias __zoxide_z 'set __bm_words = ( jump --known \!* ) && eval __bm_jump'
alias __zoxide_zi 'set __bm_words = ( pick --known \!* ) && eval __bm_jump'
#end

if ( "`alias precmd`" == '' ) then
    alias precmd __bm_hook
else if ( "`alias precmd`" !~ *__bm_hook* ) then
    alias __bm_their_precmd "`alias precmd`"
    alias precmd '__bm_their_precmd; __bm_hook'
endif
