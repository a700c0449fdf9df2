# Asks where to go, and goes there.

# Sets the caller's $private. A jump from a place that was entered in private would name that place.
function __bm_set_privacy {
    private=''
    if [[ -z $__bm_from ]] || __bm_is_private; then private=1; fi
}

# An rc file is in the call stack under the same name as a sourced script.
function __bm_is_in_script {
    local 'IFS= '
    [[ " ${FUNCNAME[*]} " == *' source '* ]]
}

function __bm_run {
    local private
    __bm_find_program || return $?
    [[ $PWD == "$__bm_last" ]] || __bm_record
    __bm_set_privacy
    BM_PRIVATE=$private CDPATH=${CDPATH-} \command "$__bm_exe" "$@"
}

function __bm_has_pipes {
    local "pipe=$__bm_store/run/pipes/$__bm_session"
    [[ -p $pipe.in && -p $pipe.out ]] && __bm_daemon_is_alive || return 1
    # A request that is still unread means that the daemon is frozen.
    [[ -z $__bm_unanswered ]] || ! \builtin read -r -t 0 <>"$pipe.in"
}

# Sets the caller's $params to those of shell.jump for these words. Fails on text that JSON would have to escape.
function __bm_params {
    local "text=$PWD${OLDPWD-}${HOME-}$__bm_config${CDPATH-}$*" 'words=' 'comma=","'
    # A longer line could fill the pipe. A character is up to four bytes.
    [[ $text != *[[:cntrl:]\\\"]* && ${#text} -lt 800 ]] || return 1
    (($# == 0)) || \builtin printf -v words ',"%s"' "$@"
    \builtin printf -v params '"words":[%s],"cwd":"%s","previous":"%s","home":"%s","config":"%s","session":"%s","shim":3' \
        "${words#,}" "$PWD" "${OLDPWD-}" "${HOME-}" "$__bm_config" "$__bm_session"
    # If the answer is late, bm sends the same token, and the jump counts once.
    token=$__bm_requests.$RANDOM
    params+=',"token":"'$token'"'
    [[ -z ${CDPATH-} ]] || params+=',"cdpath":["'${CDPATH//:/$comma}'"]'
    [[ -z $private ]] || params+=',"private":true'
    [[ -z ${__bm_as_cd-} ]] || params+=',"asCd":true'
    [[ $BM_CLASHES != *lost.bm* ]] || params+=',"program":"command bm"'
}

# Sends $params, and sets the caller's $result to "VERB:PATH:MESSAGE", percent-encoded.
function __bm_exchange {
    local 'head="jsonrpc":"2.0","id":'$((++__bm_requests)), "pipe=$__bm_store/run/pipes/$__bm_session" first
    __bm_unanswered=yes
    {
        # The first newline ends a request that was interrupted, and the loop skips answers that came too late.
        \builtin printf '\n{%s"method":"shell.jump","params":{%s}}\n' "$head" "$params" 3<>"$pipe.in" >&3 || return 1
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
    local params 'result='
    __bm_locate
    __bm_has_pipes && __bm_params "$@" && __bm_exchange || return 1
    answer=$result
    [[ $result == *: && $result != *%* ]] || __bm_decode
}

function __bm_decode {
    result=${result//%/\\x}
    \builtin printf -v answer %b: "${result%:*}"
    if [[ $result != *: ]]; then \builtin printf -v said '%b\n' "${result##*:}"; fi
}

# Sets the caller's $answer to "cd:PATH:", "pushd:PATH:" or "run::". Otherwise it fails with the jump's status.
function __bm_ask {
    local private 'said=' 'in_script=' 'token='
    [[ $PWD == "$__bm_last" && -z $__bm_opened ]] || __bm_record
    __bm_set_privacy
    if [[ $1 == jump ]] && __bm_direct "${@:2}" 2>/dev/null; then
        [[ -z $said ]] || \builtin printf %s "$said" >&2
        [[ $answer != fail:* ]] || return "${answer//[!0-9]/}"
    else
        __bm_find_program || return $?
        if __bm_is_in_script; then in_script=yes; fi
        answer=$(BM_SHIM=plain BM_SHIM_VERSION=3 BM_TOKEN=$token BM_QUIET=${__bm_as_cd-} BM_PRIVATE=$private BM_IN_SCRIPT=$in_script \
            PWD=$PWD OLDPWD=${OLDPWD-} CDPATH=${CDPATH-} \exec "$__bm_exe" "$@") || return $?
        # bm may have started the daemon.
        [[ -z $__bm_located ]] || __bm_request_pipes
    fi
}

function __bm_go {
    local "__bm_target=${answer#*:}"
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
    local answer 'status=0'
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

function __bm_diagnose {
    local "now=$__bm_prompts"
    if ((__bm_version >= 404)); then now=${__bm_number@P}; fi
    [[ $- != *i* || ${PROMPT_COMMAND[*]-} == *__bm_call* || -n ${BLE_ATTACHED-} ]] && return 0
    [[ -n $BM_HOOK ]] && ((now - __bm_prompts <= 1)) && return 0
    \builtin printf 'bm: moves went unrecorded: %s; %s\n' \
        'PROMPT_COMMAND was replaced or is read-only' 'load bookmarks last in your rc file' >&2
    __bm_install
}
