# Bookmarks for dash, BusyBox, ksh and other POSIX shells. `bm init posix` prints this file behind its settings.
# They have no local variables in common, and no hook at the prompt, so cd itself reports the moves.
# A backslash before a command keeps an alias of that name from being expanded.
# shellcheck shell=sh disable=SC1001

: "${__bm_exe=bm}" "${__bm_cmd=j}" "${__bm_picks=yes}" "${__bm_short=yes}" "${__bm_known=}" "${__bm_records=yes}"

case ${__bm_session-} in
"$$".*) ;;
*)
    # shellcheck disable=SC3028 # dash has none, and gets by on its process id
    __bm_session=$$.${RANDOM:-0}.sh
    if [ -n "${KSH_VERSION-}" ]; then __bm_session=${__bm_session%sh}ksh; fi
    __bm_last=$PWD   # where this shell was last seen
    __bm_from=$PWD   # the same, or empty if that place is private
    __bm_opened=$PWD # until one of our commands has run there
    __bm_located=''  # the variables for which bm named the store
    __bm_entering=''
    __bm_hooked=''
    __bm_recording=''
    export BM_SESSION="$__bm_session" BM_HOOK="$__bm_session:$PWD" BM_COMMANDS='' BM_CLASHES='' BM_KEY=''
    ;;
esac

# `zoxide init --hook none` does not turn off what an earlier load has turned on.
: "${__bm_recording:=$__bm_records}"

# --- Recording

__bm_is_private() {
    case $- in
    *i*) [ "${BM_PRIVATE:-0}" != 0 ] || [ -z "$__bm_recording" ] ;;
    *) return 0 ;;
    esac
}

# bm refuses a store that is another user's. One that goes away later was moved, and is not made again.
__bm_locate() {
    set -- "${HOME-}:${BM_DATA_DIR-}:${XDG_DATA_HOME-}"
    if [ "$1" != "$__bm_located" ]; then
        __bm_located=$1
        __bm_store=$(\command "$__bm_exe" locate 2>/dev/null) || __bm_store=''
    fi
}

__bm_locate_config() {
    case ${BM_CONFIG-} in
    /*) __bm_config=$BM_CONFIG ;;
    \~/*) __bm_config=${HOME-}${BM_CONFIG#?} ;;
    ?*) __bm_config=$PWD/$BM_CONFIG ;;
    *)
        case ${XDG_CONFIG_HOME-} in
        /*) __bm_config=$XDG_CONFIG_HOME/bookmarks/config.toml ;;
        *) __bm_config=${HOME-}/.config/bookmarks/config.toml ;;
        esac
        ;;
    esac
}

# KIND FROM PATH. These shells cannot tell the time without a process, so the daemon dates the records.
__bm_append() {
    if __bm_is_private; then
        __bm_from=''
        return 0
    fi
    __bm_from=$3
    __bm_locate
    __bm_locate_config
    [ -n "$__bm_store" ] || return 0
    {
        \command printf '\000bm1\000%s\000\000%s\000%s\000%s\000%s\000\036' \
            "$1" "$__bm_session" "$2" "$3" "$__bm_config" >>"$__bm_store/journal/moves"
    } 2>/dev/null || :
}

__bm_record() {
    if [ -n "$__bm_opened" ]; then __bm_append o '' "$__bm_opened"; fi
    __bm_opened=''
    if [ "$PWD" != "$__bm_last" ]; then __bm_append v "$__bm_from" "$PWD"; fi
    __bm_last=$PWD
    BM_HOOK=$__bm_session:$PWD
}

# Code that captures or hides what cd prints, as in $(cd dir && pwd), is not somebody going there.
__bm_after_cd() {
    BM_HOOK=$__bm_session:$PWD
    if [ -t 1 ]; then __bm_record; fi
}

# For a shell in which cd is the user's own function, which cannot be copied. An alias leads here.
__bm_their_cd() {
    \cd "$@" || return
    __bm_after_cd
}

# An alias would be expanded in the definition, so it is set aside meanwhile.
__bm_install() {
    [ -z "$__bm_hooked" ] || return 0
    __bm_hooked=yes
    __bm_alias=$(\alias cd 2>/dev/null) || __bm_alias=''
    \unalias cd 2>/dev/null || :
    case $(LC_ALL=C \command -V cd) in
    *function*) \alias cd=__bm_their_cd ;;
    *) \eval 'cd() { \command cd "$@" || return; \command -v __bm_after_cd >/dev/null || return 0; __bm_after_cd; }' ;;
    esac
    if [ -n "$__bm_alias" ]; then \eval "\\alias ${__bm_alias#alias }"; fi
}

__bm_diagnose() {
    [ "$BM_HOOK" != "$__bm_session:$PWD" ] || return 0
    __bm_is_private || __bm_advice='bm: moves went unrecorded: something replaced or bypassed cd; load bookmarks last in your rc file'
}

# --- Asking

# A jump from a place that was entered in private would name that place.
__bm_call() {
    if [ -z "$__bm_from" ] || __bm_is_private; then
        BM_PRIVATE=1 \command "$__bm_exe" "$@"
    else
        \command "$__bm_exe" "$@"
    fi
}

__bm_run() {
    __bm_record
    __bm_call "$@"
}

# Prints "cd:PATH:", "pushd:PATH:" or "run::".
__bm_ask() (
    export BM_SHIM=plain BM_SHIM_VERSION=3 BM_QUIET='' PWD OLDPWD CDPATH
    __bm_call "$@"
)

# --- Moving

# Through the user's own cd function, unless that has handed our destination back to us.
__bm_enter() {
    if [ -n "$__bm_entering" ]; then
        __bm_entering=''
        \command cd "$1" || return
    else
        __bm_entering=yes
        \cd "$1" || :
        __bm_entering=''
        [ "$PWD" = "$1" ]
    fi
}

__bm_go() {
    __bm_target=${1#*:}
    __bm_enter "${__bm_target%:}" || return
    case $1 in
    pushd:*) \command printf '%s\n' 'bm: nothing was pushed, since this shell has no stack of directories' >&2 ;;
    esac
    __bm_record
    if \command -v bm_after_jump >/dev/null; then \bm_after_jump || :; fi
}

__bm_jump() {
    __bm_advice=''
    __bm_diagnose
    __bm_record
    __bm_status=0
    __bm_answer=$(__bm_ask "$@") || __bm_status=$?
    if [ "$__bm_status" = 1 ] && [ -n "$__bm_advice" ]; then \command printf '%s\n' "$__bm_advice" >&2; fi
    [ "$__bm_status" = 0 ] || return "$__bm_status"
    case $__bm_answer in
    run::) (export OLDPWD CDPATH && __bm_call "$@") ;;
    ?*) __bm_go "$__bm_answer" ;;
    esac
}

# --- Names

__bm_is_ours() {
    case " $BM_COMMANDS " in
    *" $1 "*) return 0 ;;
    *) return 1 ;;
    esac
}

__bm_is_anothers() {
    ! __bm_is_ours "$1" && \command -v "$1" >/dev/null 2>&1
}

# NAME COMMAND. A function's name cannot have a hyphen.
__bm_define() {
    \unalias "$1" 2>/dev/null || :
    # shellcheck disable=SC2139
    case $1 in
    *-*) \alias "$1=$2" ;;
    *) \eval "$1() { $2 \"\$@\"; }" ;;
    esac
    __bm_is_ours "$1" || BM_COMMANDS=${BM_COMMANDS:+$BM_COMMANDS }$1
}

# The stand-in for zoxide leaves the commands of an earlier load as they are.
__bm_define_main() {
    if [ -n "$__bm_known" ] && __bm_is_ours "$1"; then return 0; fi
    if __bm_is_anothers "$1"; then BM_CLASHES="$BM_CLASHES took.$1"; fi
    __bm_define "$@"
}

__bm_define_short() {
    if [ -z "$__bm_short" ] || [ "$1" = "$__bm_cmd" ]; then
        return 0
    elif [ "$__bm_short" = force ] || ! __bm_is_anothers "$1"; then
        __bm_define "$@"
    else
        BM_CLASHES="$BM_CLASHES skipped.$1"
    fi
}

# --- Loading

__bm_define_main "$__bm_cmd" "__bm_jump jump $__bm_known"
if [ -n "$__bm_picks" ]; then
    __bm_define_main "${__bm_cmd}i" "__bm_jump pick $__bm_known"
else
    BM_CLASHES="$BM_CLASHES skipped.${__bm_cmd}i"
fi
if [ -n "$__bm_known" ]; then
    __zoxide_z() { __bm_jump jump --known "$@"; }
    __zoxide_zi() { __bm_jump pick --known "$@"; }
fi
__bm_define_short s '__bm_run add'
__bm_define_short g '__bm_jump jump --bookmark'
__bm_define_short p '__bm_run path'
__bm_define_short d '__bm_run rm'
__bm_define_short l '__bm_run list'
if __bm_is_private; then __bm_opened='' __bm_from=''; fi
case $- in
*i*)
    if [ -n "$__bm_recording" ]; then __bm_install; fi
    if [ -n "$BM_CLASHES" ] && \command -v "$__bm_exe" >/dev/null; then \command "$__bm_exe" notice || :; fi
    ;;
esac
