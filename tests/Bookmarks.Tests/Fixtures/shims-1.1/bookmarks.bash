# Bookmarks for bash 3.2 and later. `bm init bash` prints this file behind its settings.
# A backslash before a command keeps an alias of that name from being expanded.
# Every return names its status: inside a trap, a bare one gives that of the command before the trap.
# shellcheck shell=bash disable=SC1001

: "${__bm_exe=bm}" "${__bm_cmd=j}" "${__bm_short=yes}" "${__bm_known=}" "${__bm_data=/.local/share}"
: "${__bm_key=\\ej}" "${__bm_key_name=alt-j}" "${__bm_key_chosen=}" "${__bm_key_also=}"
: "${__bm_vi_key=\\C-g}" "${__bm_vi_key_name=ctrl-g}"

if [[ ${__bm_session-} != "$$".* ]]; then
    __bm_session=$$.$RANDOM.bash
    __bm_last=$PWD   # where the hook last saw this shell
    __bm_ours=' '    # the commands that are defined here
    __bm_prompts=0   # the number of the command at the last prompt
    \builtin export "BM_SESSION=$__bm_session" BM_HOOK=''
fi

# Apart from the above, which an older release may have set up in this shell.
if [[ ${__bm_loaded-} != "$__bm_session" ]]; then
    __bm_loaded=$__bm_session
    __bm_from=$PWD   # the same as __bm_last, or empty if that place is private
    __bm_opened=$PWD # until a command has run there
    __bm_prompted=''
    __bm_requests=0
    __bm_taken=''    # the clashes that loading has found
    __bm_theirs='cd' # what the user's own cd function is called, if there is one
    __bm_their_completion=''
    \builtin export BM_COMMANDS='' BM_CLASHES='' BM_KEY=''
fi

__bm_version=$((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1]))
__bm_folder=''
__bm_store=/dev/null
__bm_located=''     # the variables as __bm_locate last saw them
__bm_unanswered=''  # whether the last request through the pipes went without its answer
__bm_inspected=''
__bm_number='\#'    # expanded as a prompt, the number of the current command
__bm_script=yes
if [[ $- == *i* ]]; then __bm_script=''; fi
# No prompt will come to show that the hook runs.
if [[ $- == *c* ]]; then BM_HOOK=$__bm_session:$PWD; fi

# --- Recording

function __bm_is_private {
    [[ -n $__bm_script || ${BM_PRIVATE:-0} != 0 ]]
}

# Whether bm sees this variable, which is set. Before 4.4 only a subshell could tell.
function __bm_is_exported {
    if ((__bm_version < 404)) || [[ ${!1@a} == *x* ]]; then return 0; fi
    # Exporting it later would not change its value, so it must be looked at again.
    __bm_located=''
    return 1
}

function __bm_locate_config {
    if [[ -n ${BM_CONFIG-} ]] && __bm_is_exported BM_CONFIG; then
        case $BM_CONFIG in
        /* | ?:*) __bm_config=$BM_CONFIG ;;
        \~/*) __bm_config=${HOME-}${BM_CONFIG#?} ;;
        *) __bm_config=$PWD/$BM_CONFIG __bm_located='' ;;
        esac
    elif [[ ${XDG_CONFIG_HOME-} == /* ]] && __bm_is_exported XDG_CONFIG_HOME; then
        __bm_config=$XDG_CONFIG_HOME/bookmarks/config.toml
    else
        __bm_config=${HOME-}/.config/bookmarks/config.toml
    fi
}

function __bm_locate_store {
    local folder=${HOME-}$__bm_data/bookmarks
    if [[ -n ${BM_DATA_DIR-} ]] && __bm_is_exported BM_DATA_DIR; then
        folder=$BM_DATA_DIR
    elif [[ ${XDG_DATA_HOME-} == /* ]] && __bm_is_exported XDG_DATA_HOME; then
        folder=$XDG_DATA_HOME/bookmarks
    fi
    [[ $folder == "$__bm_folder" ]] && return 0
    __bm_folder=$folder
    __bm_store=$folder
    if [[ -d $folder/hosts ]]; then __bm_store=/dev/null; fi
    # A store that has been seen and then goes away was moved, and must not be made again.
    __bm_asked=''
    if [[ -O $__bm_store/journal ]]; then __bm_asked=yes; fi
}

# Follows the variables as bm would, each time: they may have changed since loading.
function __bm_locate {
    local now=${BM_DATA_DIR-}:${XDG_DATA_HOME-}:${BM_CONFIG-}:${XDG_CONFIG_HOME-}:${HOME-}
    [[ $now == "$__bm_located" ]] && return 0
    __bm_located=$now
    __bm_locate_config
    __bm_locate_store
}

function __bm_ask_for_store {
    __bm_asked=yes
    __bm_store=$(\command "$__bm_exe" locate 2>/dev/null) || __bm_store=/dev/null
}

# KIND FROM PATH. One append, and only into a journal of our own: a root shell may have kept the user's HOME.
function __bm_append {
    if __bm_is_private; then
        __bm_from=''
        return 0
    fi
    __bm_from=$3
    __bm_locate
    [[ -n $__bm_asked ]] || __bm_ask_for_store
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
    local status=$?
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
    # shellcheck disable=SC2016
    local call='${__bm_call-} && :' before=${PROMPT_COMMAND-} after='' mark
    __bm_call=__bm_hook
    [[ ${PROMPT_COMMAND[*]-} == *"$call"* ]] && return 0
    # Once attached, ble.sh has put PROMPT_COMMAND aside, and would write over ours.
    if [[ -n ${BLE_ATTACHED-} ]]; then \blehook 'PRECMD!=__bm_hook' && return 0; fi
    # Assigning to a read-only variable would end the rc file. Before 4.2 there is no -g to try it with.
    \builtin declare -g PROMPT_COMMAND+='' 2>/dev/null || ((__bm_version < 402)) || return 0
    # bash-preexec takes whatever follows its own last step for the user's command.
    for mark in __bp_trap_string= __bp_install __bp_interactive_mode; do
        [[ $before == *"$mark"* ]] || continue
        after=$'\n'$mark${before#*"$mark"}
        before=${before%%"$mark"*}
        break
    done
    \builtin printf -v PROMPT_COMMAND %s "${before:+${before%$'\n'}$'\n'}$call$after" 2>/dev/null || \builtin :
}

function __bm_diagnose {
    local now=$__bm_prompts
    if ((__bm_version >= 404)); then now=${__bm_number@P}; fi
    [[ $- != *i* || ${PROMPT_COMMAND[*]-} == *__bm_call* || -n ${BLE_ATTACHED-} ]] && return 0
    [[ -n $BM_HOOK ]] && ((now - __bm_prompts <= 1)) && return 0
    \builtin printf 'bm: moves went unrecorded: %s; %s\n' \
        'PROMPT_COMMAND was replaced or is read-only' 'load bookmarks last in your rc file' >&2
    __bm_install
}

# --- Asking

# A jump from a place that was entered in private would name that place.
function __bm_set_privacy {
    private=''
    if [[ -z $__bm_from ]] || __bm_is_private; then private=1; fi
}

function __bm_is_installed {
    [[ -x $(\builtin type -P "$__bm_exe") ]]
}

function __bm_run {
    local private
    [[ $PWD == "$__bm_last" ]] || __bm_record
    __bm_set_privacy
    BM_PRIVATE=$private \command "$__bm_exe" "$@"
}

# Whether this shell has its pair of pipes to a daemon that is alive; if it has none yet, they are asked for.
# Opening a pipe for reading and writing never blocks, and `read -t 0` tells whether it holds anything.
function __bm_has_pipes {
    local pipes=$__bm_store/run/pipes
    # Subshells could mix up their answers, and bash 3.2, which has no BASHPID, has no short timeouts either.
    [[ ${BASHPID-} == "$$" && -z ${BM_NO_DIRECT-} ]] || return 1
    [[ -O $pipes/alive && ! -e $__bm_store/silent ]] && \builtin read -r -t 0 <>"$pipes/alive" || return 1
    [[ -p $pipes/$__bm_session.in && -p $pipes/$__bm_session.out ]] || __bm_knock || return 1
    # A request that is still unread means that the daemon is frozen.
    [[ -z $__bm_unanswered ]] || ! \builtin read -r -t 0 <>"$pipes/$__bm_session.in"
}

# Always fails: the pipes are there for the next jump.
function __bm_knock {
    if [[ -p $pipes/door ]] && ! \builtin read -r -t 0 <>"$pipes/door"; then
        \builtin printf '%s\n' "$__bm_session" 1<>"$pipes/door"
    fi
    return 1
}

# Sets the caller's $params to those of shell.jump for these words. Fails on text that JSON would have to escape.
function __bm_params {
    local text=$PWD${OLDPWD-}${HOME-}$__bm_config${CDPATH-}$* words='' comma='","'
    # A longer line could fill the pipe. A character is up to four bytes.
    [[ $text != *[[:cntrl:]\\\"]* && ${#text} -lt 800 ]] || return 1
    (($# == 0)) || \builtin printf -v words ',"%s"' "$@"
    \builtin printf -v params '"words":[%s],"cwd":"%s","previous":"%s","home":"%s","config":"%s","session":"%s"' \
        "${words#,}" "$PWD" "${OLDPWD-}" "${HOME-}" "$__bm_config" "$__bm_session"
    [[ -z ${CDPATH-} ]] || params+=',"cdpath":["'${CDPATH//:/$comma}'"]'
    [[ -z $private ]] || params+=',"private":true'
    if [[ -n ${BM_QUIET-} ]]; then params+=',"asCd":true'; else params+=',"asCd":false'; fi
}

# Sends $params, and sets the caller's $result to "VERB:PATH:MESSAGE", percent-encoded.
function __bm_exchange {
    local head='"jsonrpc":"2.0","id":'$((++__bm_requests)), pipe=$__bm_store/run/pipes/$__bm_session first
    __bm_unanswered=yes
    {
        # The first newline ends a request that was interrupted, and the loop skips answers that came too late.
        \builtin printf '\n{%s"method":"shell.jump","params":{%s}}\n' "$head" "$params" 1<>"$pipe.in" || return 1
        until [[ $result == "$head"* ]]; do
            # A line arrives whole, so only its first byte needs the timeout, which makes reading four times slower.
            IFS='' \builtin read -r -t 0.25 -n 1 first || return 1
            [[ -z $first ]] || IFS='' \builtin read -r result || return 1
        done
    } <>"$pipe.out" || return 1
    __bm_unanswered=''
    [[ $result == "$head"'"result":"'*'"}' ]] || return 1
    result=${result:${#head}+10:${#result}-${#head}-12}
}

# Asks the daemon without a process. Any trouble at all fails, and bm is asked instead.
function __bm_direct {
    local params result=''
    __bm_locate
    __bm_has_pipes && __bm_params "$@" && __bm_exchange || return 1
    answer=$result
    [[ $result == *: && $result != *%* ]] || __bm_decode
}

function __bm_decode {
    local advice="'bm " bypassed="'command bm "
    result=${result//%/\\x}
    \builtin printf -v answer %b: "${result%:*}"
    if [[ $result != *: ]]; then \builtin printf -v said '%b\n' "${result##*:}"; fi
    # The daemon does not know that something else has the name bm here.
    if [[ $BM_CLASHES == *lost.bm* ]]; then said=${said//$advice/$bypassed}; fi
}

# Sets the caller's $answer to "cd:PATH:", "pushd:PATH:" or "run::".
function __bm_ask {
    local private said=''
    [[ $PWD == "$__bm_last" && -z $__bm_opened ]] || __bm_record
    __bm_set_privacy
    if [[ $1 == jump ]] && __bm_direct "${@:2}" 2>/dev/null; then
        [[ -z $said ]] || \builtin printf %s "$said" >&2
    else
        answer=$(BM_SHIM=plain BM_PRIVATE=$private PWD=$PWD OLDPWD=${OLDPWD-} CDPATH=${CDPATH-} \exec "$__bm_exe" "$@") || return $?
        # bm may have started the daemon.
        __bm_has_pipes 2>/dev/null || \builtin :
    fi
}

# --- Moving

# Whether the function NAME exists and is not running already.
function __bm_can_call {
    \builtin declare -F "$1" >/dev/null || return 1
    local IFS=' '
    [[ " ${FUNCNAME[*]} " != *" $1 "* ]]
}

# cd as it would be without us: the user's own function, or the builtin.
function __bm_enter {
    if __bm_can_call "$__bm_theirs"; then "$__bm_theirs" "$@"; else \builtin cd "$@" || return $?; fi
}

function __bm_go {
    local __bm_target=${answer#*:}
    __bm_target=${__bm_target%:}
    case $answer in
    # A user's function may well end with a test that fails.
    cd:*) __bm_enter "$__bm_target" || [[ $PWD == "$__bm_target" ]] || return 1 ;;
    pushd:*) \builtin pushd -- "$__bm_target" >/dev/null || return ;;
    *) return 0 ;;
    esac
    __bm_record
    if __bm_can_call bm_after_jump; then \bm_after_jump || \builtin :; fi
}

function __bm_jump {
    local answer status=0
    # The user's cd function has handed our own destination back to us.
    if [[ -n ${__bm_target-} && ${!#} == "$__bm_target" ]]; then
        \builtin cd -- "$__bm_target" || return 1
        return 0
    fi
    __bm_ask "$@" || status=$?
    ((status == 1)) && __bm_diagnose
    ((status == 0)) || return "$status"
    if [[ $answer == run:* ]]; then __bm_run "$@"; else __bm_go; fi
}

# For --cmd cd. Only a cd that was typed at the prompt, and that would fail, looks in the history.
function __bm_cd {
    local answer depth_at_prompt=2
    if [[ $- != *i* || $- == *c* || ${#FUNCNAME[@]} != "$depth_at_prompt" || $BASH_SUBSHELL != 0 ]]; then
        __bm_enter "$@"
    elif [[ ${1-} == --help ]]; then
        __bm_enter "$@"
    elif ! __bm_can_call "$__bm_theirs" && \builtin cd "$@" 2>/dev/null; then
        return 0
    elif [[ -d ${1-.} ]] || (\builtin cd "$@") >/dev/null 2>&1 || ! __bm_is_installed; then
        __bm_enter "$@"
    elif BM_QUIET=yes __bm_ask jump "$@"; then
        __bm_go
    else
        __bm_enter "$@"
    fi
}

# --- Tab

# VERB WORD. The compspec says nospace, because bash 3.2 cannot ask for that later.
function __bm_offer {
    local offer
    COMPREPLY=()
    while IFS='' \builtin read -r offer; do
        COMPREPLY+=("$offer")
    done < <(__bm_run complete bash "$1" "${COMP_LINE:0:COMP_POINT}" "$2" "${COMP_TYPE-}" 2>/dev/null)
    ((${#COMPREPLY[@]})) || return 0

    # ble.sh would quote the offers again, and drop those that do not start with the word.
    if [[ -n ${BLE_ATTACHED-} ]]; then \compopt -o ble/syntax-raw -o ble/no-default +o ble/filter-by-prefix; fi
    if [[ ${COMPREPLY[0]} == */ || ${COMPREPLY[0]} == */[\"\'] ]]; then
        \compopt -o nospace 2>/dev/null || \builtin :
    elif ! \compopt +o nospace 2>/dev/null && [[ ${#COMPREPLY[@]} == 1 && ${COMPREPLY[0]} != *[\"\'] ]]; then
        COMPREPLY[0]+=' '
    fi
}

function __bm_complete {
    local verb=__bm_verb_${1//[^A-Za-z0-9]/_}
    __bm_offer "${!verb-bm}" "${2-}"
}

function __bm_completes {
    \builtin printf -v "__bm_verb_${1//[^A-Za-z0-9]/_}" %s "$2"
    \builtin complete -o nospace -o nosort -F __bm_complete "$1" 2>/dev/null ||
        \builtin complete -o nospace -F __bm_complete "$1"
}

# The history is offered only where cd's own completion has nothing.
function __bm_complete_cd {
    if [[ -n $__bm_their_completion ]]; then "$__bm_their_completion" "$@" || \builtin :; fi
    [[ -z ${COMPREPLY[*]-} ]] || return 0
    __bm_offer cd-history "${2-}"
    ((${#COMPREPLY[@]})) || return 0
    \compopt +o filenames -o nosort 2>/dev/null || \compopt +o filenames 2>/dev/null || \builtin :
}

# Puts our function into the compspec that cd has, or into one that acts as bash does without any.
function __bm_completes_cd {
    local spec with_function='^(.*) -F ([^ ]+) (.*)$'
    # bash-completion 2.12 and later load it on demand.
    if \builtin declare -F _comp_load >/dev/null && ! \builtin complete -p cd >/dev/null 2>&1; then
        _comp_load cd || \builtin :
    fi
    spec=$(\builtin complete -p cd 2>/dev/null) || spec=''
    if [[ $spec == *__bm_complete_cd* ]]; then
        return 0
    elif [[ -z $spec || $spec == *__bm_complete* ]]; then
        spec='complete -o bashdefault -o default cd'
    elif [[ $spec =~ $with_function ]]; then
        __bm_their_completion=${BASH_REMATCH[2]}
        spec="${BASH_REMATCH[1]} ${BASH_REMATCH[3]}"
    fi
    \builtin eval "\\builtin complete -F __bm_complete_cd ${spec#complete }"
}

# --- Names

function __bm_note {
    if [[ "$__bm_taken " != *" $1 "* ]]; then __bm_taken+=" $1"; fi
}

# NAME BODY
function __bm_function {
    \builtin unalias "$1" 2>/dev/null || \builtin :
    \builtin eval "function $1 { $2; }"
    if [[ $__bm_ours != *" $1 "* ]]; then __bm_ours+="$1 "; fi
    BM_COMMANDS=${__bm_ours# }
}

# NAME runs RUNNER with the bm command VERB.
function __bm_define {
    __bm_function "$1" "$2 $3 \"\$@\""
    __bm_completes "$1" "$3"
}

function __bm_is_anothers {
    if [[ $__bm_ours == *" $1 "* ]]; then \builtin alias "$1"; else \builtin type "$1"; fi >/dev/null 2>&1
}

function __bm_define_main {
    if __bm_is_anothers "$1"; then __bm_note "took.$1"; fi
    __bm_define "$@"
}

function __bm_define_short {
    if [[ -z $__bm_short || $1 == "$__bm_cmd" ]]; then
        return 0
    elif [[ $__bm_short == force ]] || ! __bm_is_anothers "$1"; then
        __bm_define "$@"
    elif [[ $__bm_ours != *" $1 "* ]]; then
        __bm_note "skipped.$1"
    fi
}

function __bm_define_short_names {
    __bm_define_short s __bm_run add
    __bm_define_short g __bm_jump 'jump --bookmark'
    __bm_define_short p __bm_run path
    __bm_define_short d __bm_run rm
    __bm_define_short l __bm_run list
}

# The user's cd function lives on under another name. Ours stands alone, because tools copy it to other shells.
function __bm_define_cd {
    local theirs=''
    if \builtin alias cd >/dev/null 2>&1; then __bm_note took.cd; fi
    if \builtin declare -F cd >/dev/null; then theirs=$(\builtin declare -f cd); fi
    \builtin unalias cd 2>/dev/null || \builtin :
    if [[ -n $theirs && $theirs != *__bm_cd* ]]; then \builtin eval "function __bm_their_$theirs"; fi
    __bm_theirs=__bm_their_cd
    # shellcheck disable=SC2016
    __bm_function cd 'if [[ -n ${__bm_theirs-} ]] && \builtin declare -F __bm_cd >/dev/null
        then __bm_cd "$@"; else \builtin cd "$@"; fi'
    __bm_completes_cd
}

# All at once, because reading each of them back would take a subshell.
function __bm_print_definitions {
    local IFS=' ' name
    for name in bm $BM_COMMANDS; do
        \builtin printf '\n=%s=\n' "$name"
        \builtin alias "$name" 2>/dev/null || \builtin declare -f "$name" || \builtin :
    done
    \builtin printf '\n=keys=\n'
    if __bm_wants_key && [[ -z $__bm_key_chosen ]]; then __bm_print_bindings 2>/dev/null || \builtin :; fi
}

# NAME DEFINITION. An alias or a function that leads on to the real thing hides nothing.
function __bm_is_hidden {
    case $2 in
    *__bm_* | *"command $1"* | "alias $1='$1 "* | */"$1"[\ \']*) return 1 ;;
    esac
    [[ $1 != bm || -n ${2//$'\n'/} ]]
}

# Finds what hides our commands, and binds the hotkey if it is free.
function __bm_inspect {
    local IFS=' ' name definition definitions printed
    if __bm_wants_key; then __bm_bind_widget; fi
    printed=$(__bm_print_definitions)
    definitions=${printed%%$'\n'=keys=*}
    BM_CLASHES=$__bm_taken
    for name in bm $BM_COMMANDS; do
        definition=${definitions#*$'\n'="$name"=$'\n'}
        if __bm_is_hidden "$name" "${definition%%$'\n'=*}"; then BM_CLASHES+=" lost.$name"; fi
    done
    if __bm_wants_key; then __bm_bind_keys "${printed:${#definitions}}"; fi
}

# By now the rest of the rc file has run.
function __bm_first_prompt {
    local IFS=' ' clash
    __bm_inspected=yes
    __bm_prompted=yes
    if __bm_is_private; then __bm_opened='' __bm_from=''; fi
    if [[ $__bm_short == force ]]; then __bm_define_short_names; fi
    if [[ $__bm_cmd == cd ]] && ! \builtin declare -F __bm_their_cd >/dev/null; then __bm_define_cd; fi
    if [[ $__bm_cmd == cd ]]; then __bm_completes_cd; fi
    if [[ $- != *c* ]]; then __bm_inspect; fi
    __bm_locate
    __bm_has_pipes 2>/dev/null || \builtin :
    for clash in $BM_CLASHES; do
        [[ ! -e $__bm_folder/said/bash.$clash ]] || continue
        if __bm_is_installed; then \command "$__bm_exe" notice || \builtin :; fi
        break
    done
}

# --- The hotkey

# It is a macro of two keys: one that runs this, and one that this binds to Enter when the prompt must be drawn anew.
function __bm_widget {
    local answer prompt='' next=redraw-current-line
    # Readline has wiped the line; show it while the picker is open.
    if ((__bm_version >= 404)); then prompt=${PS1@P}; fi
    prompt=${prompt##*$'\n'}
    \builtin printf '\033[?7l%s%s\033[?7h' "${prompt//[$'\001\002']/}" "${READLINE_LINE//[[:cntrl:]]/ }" >&2
    if [[ -n ${READLINE_LINE//[[:space:]]/} ]]; then
        answer=$(__bm_run pick --below-prompt --quote bash) || answer=''
        READLINE_LINE=${READLINE_LINE:0:READLINE_POINT}$answer${READLINE_LINE:READLINE_POINT}
        READLINE_POINT=$((READLINE_POINT + ${#answer}))
    elif __bm_ask pick --below-prompt; then
        next=accept-line
    fi
    \builtin printf '\r\033[K' >&2
    if [[ $next == accept-line ]]; then __bm_go || \builtin :; fi
    __bm_bind_second_key "$next"
}

# atuin's keys also start with \C-x\C-_, and readline waits at a key that is the start of another.
# Not `builtin bind`, here and below: ble.sh has a function in its place, and needs to be told.
function __bm_bind_second_key {
    local keymap
    for keymap in emacs vi-insert vi-command; do \bind -m "$keymap" "\"\\C-x\\C-_Bm\": $1"; done
}

function __bm_wants_key {
    [[ -n $__bm_key && $- == *i* && (-o emacs || -o vi) ]] && ((__bm_version >= 400))
}

function __bm_bind_widget {
    local keymap
    for keymap in emacs vi-insert vi-command; do \bind -m "$keymap" -x '"\C-x\C-^": __bm_widget'; done
    __bm_bind_second_key redraw-current-line
}

# Only those of the mode in use, because listing is slow.
function __bm_print_bindings {
    if [[ -o vi ]]; then \bind -m vi-insert -p -s -X; else \bind -m emacs -p -s -X; fi
}

# KEY BINDINGS. Whether it does nothing that anyone would miss. Outside a UTF-8 locale, readline lists Alt as \M-.
function __bm_is_free {
    local key label before
    for key in "$1" "${1/#\\e/\\M-}"; do
        label=$'\n'\"$key\"
        [[ $2 == *"$label"* ]] || continue
        before=${2%%"$label"*}
        case ${2:${#before}+${#label}:20} in
        '' | ': self-insert'* | ': abort'* | ': "\C-x\C-^'*) ;;
        *) return 1 ;;
        esac
    done
}

# KEY KEYMAP...
function __bm_bind {
    local keymap
    for keymap in "${@:2}"; do \bind -m "$keymap" "\"$1\": "'"\C-x\C-^\C-x\C-_Bm"'; done
}

# BINDINGS
# shellcheck disable=SC2034
function __bm_bind_keys {
    local accented=$'\303\251'
    if [[ -o vi ]]; then
        BM_KEY=$__bm_vi_key_name
        __bm_bind "$__bm_key" emacs
        if __bm_is_free "$__bm_vi_key" "$1"; then __bm_bind "$__bm_vi_key" vi-insert vi-command; else BM_CLASHES+=' skipped.key'; fi
    else
        BM_KEY=$__bm_key_name
        __bm_bind "$__bm_vi_key" vi-insert vi-command
        if __bm_is_free "$__bm_key" "$1"; then __bm_bind "$__bm_key" emacs; else BM_CLASHES+=' skipped.key'; fi
    fi
    # Outside a UTF-8 locale, readline would take the bytes of a character for Alt keys.
    if [[ -n $__bm_key_also && ${#accented} == 1 ]] && __bm_is_free "$__bm_key_also" "$1"; then
        __bm_bind "$__bm_key_also" emacs vi-insert vi-command
    fi
}

# --- Loading

if [[ $__bm_cmd == cd ]]; then
    __bm_define_cd
else
    __bm_define_main "$__bm_cmd" __bm_jump "jump${__bm_known:+ $__bm_known}"
fi
__bm_define_main "${__bm_cmd}i" __bm_jump "pick${__bm_known:+ $__bm_known}"
__bm_define_short_names
__bm_completes bm bm
__bm_install
BM_CLASHES=$__bm_taken
# Otherwise the first prompt does it.
if [[ $- == *i*c* || ($- == *i* && ${PROMPT_COMMAND[*]-} != *__bm_call*) ]]; then __bm_inspect; fi
