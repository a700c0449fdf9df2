# What bash 3.2 and later load at start: the session, the hook, and stubs for the rest.
# A backslash before a command keeps an alias of that name from being expanded.
# Every return names its status: inside a trap, a bare one gives that of the command before the trap.
# Assignments after local and export are in quotes, or `set -k` would take them out of the command.

@WITHOUT_ALIASES@
__bm_exe='@EXE@'
__bm_records='@RECORDS@'
__bm_flags=(@FLAGS@)
__bm_watched=(@NAMES@ cd)

if [[ ${__bm_session-} != "$$".* ]]; then
    __bm_session=$$.$RANDOM.bash
    __bm_last=$PWD   # where the hook last saw this shell
    __bm_prompts=0   # the number of the command at the last prompt
    __bm_replaced='' # the main commands whose names were in use
    for __bm_name in @MAIN_NAMES@; do
        if \builtin alias "$__bm_name" || \builtin type "$__bm_name"; then __bm_replaced+=" $__bm_name"; fi
    done >/dev/null 2>&1
    \builtin export "BM_SESSION=$__bm_session" 'BM_HOOK='
fi

# Apart from the above, which an older release may have set up in this shell.
if [[ ${__bm_loaded-} != "$__bm_session" ]]; then
    __bm_loaded=$__bm_session
    __bm_from=$PWD   # the same as __bm_last, or empty if that place is private
    __bm_opened=$PWD # until a command has run there
    __bm_prompted=''
    __bm_requests=0
    __bm_theirs='cd' # the name of the user's own cd function, if there is one
    __bm_their_completion=''
    \builtin export 'BM_COMMANDS=' 'BM_CLASHES=' 'BM_KEY='
fi

__bm_core=$$
__bm_version=$((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1]))
__bm_located=''    # the key of the location in use
__bm_unanswered='' # whether the last request through the pipes went without its answer
__bm_inspected=''
__bm_number='\#'   # expanded as a prompt, the number of the current command
__bm_rc_files=("${INPUTRC:-${HOME-}/.inputrc}" ${BASH_SOURCE[@]+"${BASH_SOURCE[@]}"})
if [[ $- != *i* ]]; then __bm_records=''; fi
# No prompt will come to show that the hook runs.
if [[ $- == *c* ]]; then BM_HOOK=$__bm_session:$PWD; fi

function __bm_jump { __bm_load && __bm_jump "$@"; }
function __bm_run { __bm_load && __bm_run "$@"; }
function __bm_complete { __bm_load 2>/dev/null && __bm_complete "$@"; }

# Loads the rest, whose last line says that all was read. Otherwise a stub, which then calls itself, would never end.
function __bm_load {
    local '__bm_ready='
#if INSTALLED
    # A later setup may have removed the file, or a tool has copied the functions without their variables.
    if [[ ! -f ${__bm_rest-} && -r @FOLDER@/bookmarks.bash ]]; then \builtin . @FOLDER@/bookmarks.bash; fi
    if [[ -f ${__bm_rest-} ]]; then \builtin . "$__bm_rest" 2>/dev/null || \builtin :; fi
    [[ -n $__bm_ready ]] || __bm_fail "the shell's files are gone; run 'bm setup', or install bm again"
#else
    \builtin eval "${__bm_rest-}"
    [[ -n $__bm_ready ]] || __bm_fail "this shell has not loaded bm; in a script, use 'bm jump --sure'"
#end
}

function __bm_fail {
    \builtin printf 'bm: %s\n' "$1" >&2
    return 127
}

# bm is run by its path, so PATH matters only once that file is gone.
function __bm_find_program {
    [[ -x ${__bm_exe-} ]] || __bm_exe=$(\builtin type -P bm)
    [[ -x $__bm_exe ]] || __bm_fail 'not found; install it again, or take its block out of your rc file'
}

# FILE KEY. Runs the assignments that bm has cached for the key, or fails. A root shell must not run another user's file.
function __bm_recall {
    local '__bm_found='
    if [[ -O $1 ]]; then \builtin . "$1" "$2" 2>/dev/null || \builtin :; fi
    [[ -n $__bm_found ]]
}

# Sets $__bm_folder, $__bm_store and $__bm_config. They are looked up again when a variable that bm reads has changed.
function __bm_locate {
    local "key=bm1:${HOSTNAME-}:${HOME-}" name
    for name in ${BM_DATA_DIR:+"BM_DATA_DIR"} ${XDG_DATA_HOME:+"XDG_DATA_HOME"} ${BM_CONFIG:+"BM_CONFIG"} ${XDG_CONFIG_HOME:+"XDG_CONFIG_HOME"}; do
        # bm sees only exported variables. Before 4.4 only a subshell could tell which they are.
        if ((__bm_version < 404)) || [[ ${!name@a} == *x* ]]; then key+=:$name=${!name}; fi
    done
    [[ $key == "$__bm_located" ]] && return 0
    __bm_located=$key
#if INSTALLED
    local cache
    cache=@FOLDER@/locations.bash
    __bm_recall "$cache" "$key" && [[ -O $__bm_store/journal ]] && return 0
#else
    local 'cache=' '__bm_found='
    \builtin set -- "$key"
    @LOCATION@
    [[ -n $__bm_found && -O $__bm_store/journal ]] && return 0
#end
    __bm_folder=/dev/null __bm_store=/dev/null __bm_config=''
    __bm_find_program 2>/dev/null || return 0
#if WINDOWS
    # bm sees these variables in another spelling, so it cannot make the key itself.
    \builtin eval "$(MSYS2_ARG_CONV_EXCL=--key= "$__bm_exe" locate --shell bash --cache "$cache" "--key=$key" 2>/dev/null)"
#else
    \builtin eval "$("$__bm_exe" locate --shell bash --cache "$cache" 2>/dev/null)"
#end
}

function __bm_is_private {
    [[ -z $__bm_records || ${BM_PRIVATE:-0} != 0 ]]
}

# KIND FROM PATH. One append, and only into a journal of our own: a root shell may have kept the user's HOME.
function __bm_append {
    if __bm_is_private; then
        __bm_from=''
        return 0
    fi
#if WINDOWS
    # Git Bash and MSYS2 have paths such as /home/NAME, which only they can translate.
    [[ $3 == /? || $3 == /?/* || $3 == //* ]] || \builtin set -- "$1" "$2" "$(/usr/bin/cygpath --mixed -- "$3" 2>/dev/null)"
#end
    __bm_from=$3
    __bm_locate
    [[ -O $__bm_store/journal ]] || return 0
    \builtin printf '\0bm1\0%s\0%s\0%s\0%s\0%s\0%s\0\036' "$1" "${EPOCHSECONDS-}" "$__bm_session" "$2" "$3" "$__bm_config" \
        2>/dev/null >>"$__bm_store/journal/moves" || \builtin :
}

function __bm_record_opening {
    if [[ -n $__bm_prompted ]]; then __bm_append o '' "$__bm_opened"; fi
    __bm_opened=''
}

function __bm_record {
    [[ -z $__bm_opened ]] || __bm_record_opening
    [[ $PWD == "$__bm_last" ]] && return 0
    __bm_append v "$__bm_from" "$PWD"
    __bm_last=$PWD
}

function __bm_hook {
    local "status=$?"
    [[ -z $__bm_opened ]] || __bm_watch_opening
    [[ $PWD == "$__bm_last" ]] || __bm_record
    BM_HOOK=$__bm_session:$PWD
    ((__bm_version < 404)) || __bm_prompts=${__bm_number@P}
    [[ -n $__bm_inspected ]] || __bm_first_prompt
    return "$status"
}

# An empty line is no command, but before 4.4 there is no way to tell.
function __bm_watch_opening {
    [[ -n $__bm_prompted ]] || return 0
    if ((__bm_version < 404)) || [[ ${__bm_number@P} != "$__bm_prompts" ]]; then __bm_record_opening; fi
}

# Last in line, so that other commands see the status untouched. A child shell that inherits an exported
# PROMPT_COMMAND has no such function, and there the variable expands to nothing.
function __bm_install {
    local 'call=${__bm_call-} && :' "before=${PROMPT_COMMAND-}" 'after=' mark
    __bm_call=__bm_hook
    [[ ${PROMPT_COMMAND[*]-} == *"$call"* ]] && return 0
    # Once attached, ble.sh has put PROMPT_COMMAND aside, and would write over ours.
    if [[ -n ${BLE_ATTACHED-} ]]; then \blehook 'PRECMD!=__bm_hook' && return 0; fi
    # Assigning to a read-only variable would end the rc file. Before 4.2 there is no -g to try it with.
    \builtin declare -g 'PROMPT_COMMAND+=' 2>/dev/null || ((__bm_version < 402)) || return 0
    # bash-preexec takes whatever follows its own last step for the user's command.
    for mark in __bp_trap_string= __bp_install __bp_interactive_mode; do
        [[ $before == *"$mark"* ]] || continue
        after=$'\n'$mark${before#*"$mark"}
        before=${before%%"$mark"*}
        break
    done
    \builtin printf -v PROMPT_COMMAND %s "${before:+${before%$'\n'}$'\n'}$call$after" 2>/dev/null || \builtin :
}

# Opening a pipe for reading and writing never blocks, and `read -t 0` tells whether it holds anything.
function __bm_daemon_is_alive {
    # Subshells could mix up their answers, and bash 3.2, which has no BASHPID, has no short timeouts either.
    [[ ${BASHPID-} == "$$" && -z ${BM_NO_DIRECT-} ]] || return 1
    [[ -O $__bm_store/run/pipes/alive && ! -e $__bm_store/silent ]] && \builtin read -r -t 0 <>"$__bm_store/run/pipes/alive"
}

# Asks the daemon to create this shell's pair of pipes, without waiting for them. Not 1<>, which `declare -f` prints as <>.
function __bm_request_pipes {
    local "pipes=$__bm_store/run/pipes"
    if [[ ! -p $pipes/$__bm_session.out && -p $pipes/door ]] && __bm_daemon_is_alive && ! \builtin read -r -t 0 <>"$pipes/door"; then
        \builtin printf '%s\n' "$__bm_session" 3<>"$pipes/door" >&3 || \builtin :
    fi
} 2>/dev/null

# NAME VERB. Notes a command of ours, and gives it Tab. The compspec says nospace, because bash 3.2 cannot ask for that later.
function __bm_register {
    \builtin printf -v "__bm_verb_${1//-/_}" %s "$2"
    \builtin complete -o nospace -o nosort -F __bm_complete "$1" || \builtin complete -o nospace -F __bm_complete "$1"
    [[ $1 != bm ]] || return 0
    \builtin unalias "$1" || \builtin :
    if [[ " $BM_COMMANDS" != *" $1 "* ]]; then BM_COMMANDS+="$1 "; fi
} 2>/dev/null

# Sets the caller's $observed to all that can be seen without a subshell, in the format of Observation.cs.
function __bm_observe {
    local 'IFS= ' name 'day=' 'aliased=' 'mode=' $'accented=\303\251'
    \builtin printf -v day '%(%F)T' -1 || \builtin :
    for name in "${__bm_watched[@]}"; do
        if \builtin alias "$name"; then aliased+=" $name"; fi
    done
    if [[ -o emacs ]]; then mode='emacs'; elif [[ -o vi ]]; then mode='vi'; fi
    # bash 3.2 gives a widget no access to the line.
    ((__bm_version >= 400)) || mode=''
    \builtin printf -v observed '%s\n' "day $day" "flags ${__bm_flags[*]}" "${__bm_rc_files[@]/#/file }" "defined $BM_COMMANDS" \
        "replaced ${__bm_replaced-}" "aliased$aliased" "mode $mode" "width ${#accented}"
} >/dev/null 2>&1

# Sets BM_CLASHES and binds the hotkey. bm runs only if what is observed has changed, or a start-up file has.
function __bm_inspect {
    local observed file 'stale=' __bm_keys
    __bm_keys=()
    __bm_locate
    __bm_observe
    for file in "${__bm_rc_files[@]}"; do
        [[ $__bm_folder/said/bash -nt $file ]] || stale=--stale
    done
    if [[ -n $stale ]] || ! __bm_recall "$__bm_folder/said/bash" "$observed"; then
        __bm_load 2>/dev/null && __bm_judge "$observed" --cache "$__bm_folder/said/bash" ${stale:+"$stale"}
    fi
    ((${#__bm_keys[@]} == 0)) || __bm_bind_keys "${__bm_keys[@]}"
}

# By now the rest of the rc file has run, and may have taken names that must be ours.
function __bm_first_prompt {
    __bm_inspected=yes
    __bm_prompted=yes
    if __bm_is_private; then __bm_opened='' __bm_from=''; fi
#each FORCED
    function @NAME@ { @RUNNER@ @VERB@ "$@"; }; __bm_register @NAME@ '@VERB@'
#end
#if TAKES_CD
    __bm_define_cd_again
#end
    if [[ $- == *i* && $- != *c* ]]; then __bm_inspect; fi
    __bm_locate
    __bm_request_pipes
}

function __bm_start {
    __bm_register bm bm
    __bm_install
    # Otherwise the first prompt does it.
    if [[ $- == *i*c* || ($- == *i* && ${PROMPT_COMMAND[*]-} != *__bm_call*) ]]; then __bm_inspect; fi
}

@HOTKEY@
\builtin shopt "$__bm_aliases" expand_aliases
