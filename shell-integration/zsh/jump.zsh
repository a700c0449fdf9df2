# Asks where to go, and goes there.

# Sets the caller's $private. A jump from a place that was entered in private would name that place.
function __bm_set_privacy {
    private=''
    if [[ -z $__bm_from ]] || __bm_is_private; then private=1; fi
}

function __bm_run {
    \builtin emulate -L zsh
    local private=''
    __bm_find_program || return
    __bm_set_privacy
    BM_PRIVATE=$private CDPATH=${CDPATH-} \command "$__bm_exe" "$@"
}

# METHOD WORD... Sets the caller's $request. Fails on text that only bm can pass on.
function __bm_request {
    # A plugin may have unset cdpath, which in quotes would then be one empty word.
    local -a text=("$PWD" "$OLDPWD" "$HOME" "$__bm_config" ${cdpath[@]+"${cdpath[@]}"} "${@:2}")
    local all=${(j::)text} quote='\"' as_cd=false is_private=false
    [[ $all != *[[:cntrl:]]* && $#all -lt 4000 ]] || return 1
    if [[ -n ${__bm_as_cd-} ]]; then as_cd=true; fi
    if [[ -n $private ]]; then is_private=true; fi

    text=("${(@)text//\\/\\\\}")
    text=("${(@)text//\"/$quote}")
    text=("\"${^text[@]}\"")
    local -a params=(
        '"cwd":'$text[1]
        '"previous":'$text[2]
        '"home":'$text[3]
        '"config":'$text[4]
        '"cdpath":['${(j:,:)text[5,4+$#cdpath]}']'
        '"words":['${(j:,:)text[5+$#cdpath,-1]}']'
        '"session":"'$__bm_session'"'
        '"asCd":'$as_cd
        '"private":'$is_private
        '"shim":3'
        '"token":"'${token-}'"'
    )
    if [[ $BM_CLASHES == *lost.bm* ]]; then params+=('"program":"command bm"'); fi
    request='{"jsonrpc":"2.0","id":1,"method":"'$1'","params":{'${(j:,:)params}$'}}\n'
}

# METHOD WORD... Sends a request, and sets the caller's $REPLY to the connection. The caller closes it, unless this fails.
function __bm_send {
    \builtin emulate -L zsh
    __bm_locate
    local socket=$__bm_store/run/bm.sock request
    [[ -z ${BM_NO_DIRECT-} && -S $socket && -O $socket ]] || return 1
    # zsocket has no deadline, so it keeps away from a daemon that bm found silent.
    [[ ! -e $__bm_store/silent ]] || return 1
    __bm_request "$@" || return 1
    \builtin zmodload zsh/net/socket zsh/system && \builtin zsocket $socket || return 1
    \builtin trap '' PIPE
    \builtin syswrite -o $REPLY $request && return 0
    \exec {REPLY}>&-
    return 1
}

# Asks the daemon without a process. Any trouble at all returns 1, and bm is asked instead.
function __bm_direct {
    \builtin emulate -L zsh -o extendedglob
    local REPLY line
    __bm_send shell.jump "$@" || return 1
    {
        \builtin sysread -i $REPLY -s 65536 -t 0.25 line
    } always {
        \exec {REPLY}>&-
    }
    [[ $line == (#b)*'"result":"'([a-z]##):([^:]#):([^\"]#)\"* ]] || return 1
    answer=$match[1]:${(g::)match[2]//\%/\\x}:
    message=${(g::)match[3]//\%/\\x}
}

# Sets the caller's $answer to "cd:PATH:", "pushd:PATH:" or "run::". Otherwise it fails with the jump's status.
function __bm_ask {
    \builtin emulate -L zsh
    local message='' private='' in_script='' match mbegin mend
    # If the daemon answers late, bm sends the same token, and the jump counts once.
    local token=$HISTCMD.$ZSH_SUBSHELL.$RANDOM.$RANDOM
    __bm_set_privacy
    if [[ $1 == jump ]] && __bm_direct "${@:2}" 2>/dev/null; then
        if [[ -n $message ]]; then \builtin print -ru2 -- "$message"; fi
        [[ $answer != fail:* ]] || return "${answer//[^0-9]/}"
        return 0
    fi
    __bm_find_program || return
    if (( ${zsh_eval_context[(Ie)file]} )); then in_script=yes; fi
    if (( ${+__bm_interrupted} )); then \builtin trap '__bm_interrupted=yes' INT; fi
    answer=$(BM_SHIM=plain BM_SHIM_VERSION=3 BM_TOKEN=$token BM_QUIET=${__bm_as_cd-} BM_PRIVATE=$private BM_IN_SCRIPT=$in_script \
        PWD=$PWD OLDPWD=${OLDPWD-} CDPATH=${CDPATH-} \command "$__bm_exe" "$@")
}

function __bm_go {
    local __bm_target="${${answer#*:}%:}"
    case $answer in
    # A user's function may well end with a test that fails.
    cd:*) __bm_enter "$__bm_target" || [[ $PWD == "$__bm_target" ]] || return 1 ;;
    pushd:*) \builtin pushd -- "$__bm_target" >/dev/null || return ;;
    *) return 0 ;;
    esac
    if [[ $PWD != "$__bm_last" ]]; then __bm_record; fi
    if __bm_can_call bm_after_jump; then \bm_after_jump || \builtin :; fi
}

function __bm_jump {
    local answer='' code=0 __bm_interrupted=''
    # The user's cd function has handed our own destination back to us.
    if [[ -n ${__bm_target-} && ${@: -1} == "$__bm_target" ]]; then
        \builtin cd -- "$__bm_target"
        return
    fi
    if [[ $PWD != "$__bm_last" ]]; then __bm_record; fi
    __bm_ask "$@" || code=$?
    # Ctrl-C in a command substitution would leave the status 1. Caught there and raised again here, it leaves 130.
    if [[ -n $__bm_interrupted ]]; then \builtin kill -INT $$; fi
    if (( code == 1 )); then __bm_diagnose; fi
    (( code == 0 )) || return code
    if [[ $answer == run:* ]]; then __bm_run "$@"; else __bm_go; fi
}

# Hooks that were merely wrapped have still run at this prompt.
function __bm_diagnose {
    [[ -o interactive && -o shinstdin && $__bm_prompt != "$HISTCMD" ]] || return 0
    [[ "${chpwd_functions[*]-} ${precmd_functions[*]-}" != *__bm_* ]] || return 0
    \builtin print -ru2 'bm: moves went unrecorded: chpwd_functions and precmd_functions were replaced;' \
        'load bookmarks last in your rc file'
    __bm_install
}
