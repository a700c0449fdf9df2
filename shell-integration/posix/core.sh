__bm_exe='@EXE@'
__bm_located='' # the variables for which bm named the store
case ${__bm_session-} in
"$$".*) ;;
*)
    __bm_session=$$.${RANDOM:-0}.${KSH_VERSION:+k}sh
    __bm_last=$PWD   # where this shell was last seen
    __bm_from=$PWD   # the same, or empty if that place is private
    __bm_opened=$PWD # until one of our commands has run there
    __bm_entering='' __bm_hooked='' __bm_recording=''
    export BM_SESSION="$__bm_session" BM_HOOK="$__bm_session:$PWD" BM_COMMANDS='' BM_CLASHES='' BM_KEY=''
    ;;
esac
#if RECORDS
case $- in *i*) __bm_recording=yes ;; esac
#end

__bm_is_private() {
    [ "${BM_PRIVATE:-0}" != 0 ] || [ -z "$__bm_recording" ]
}

# A jump from a place that was entered in private would name that place.
__bm_call() (
    [ -x "$__bm_exe" ] || __bm_exe=$(\unset -f bm; \unalias bm 2>/dev/null; \command -v bm) || {
        \command printf '%s\n' 'bm: not found; install it again, or take its block out of your rc file' >&2
        exit 127
    }
    if [ -z "$__bm_from" ] || __bm_is_private; then export BM_PRIVATE=1; fi
    export PWD OLDPWD CDPATH
    "$__bm_exe" "$@"
)

# --- Recording

# bm answers with the variables as it sees them. If one is not exported, they differ, and it is asked each time.
__bm_locate() {
    set -- ''
#each LOCATION_VARIABLES
    set -- "$1${@NAME@-}:"
#end
    [ "$1" != "$__bm_located" ] || return 0
    __bm_located=$1 __bm_store=''
    \eval "$(__bm_call locate --shell posix 2>/dev/null)"
}

# KIND FROM PATH. These shells cannot tell the time without a process, so the daemon dates the records.
__bm_append() {
    __bm_from=''
    if __bm_is_private; then return 0; fi
    __bm_from=$3
    __bm_locate
    [ -z "$__bm_store" ] || {
        \command printf '\000bm1\000%s\000\000%s\000%s\000%s\000%s\000\036' \
            "$1" "$__bm_session" "$2" "$3" "$__bm_config" >>"$__bm_store/journal/moves"
    } 2>/dev/null || :
}

__bm_record() {
    if [ -n "$__bm_opened" ]; then __bm_append o '' "$__bm_opened"; fi
    if [ "$PWD" != "$__bm_last" ]; then __bm_append v "$__bm_from" "$PWD"; fi
    __bm_opened='' __bm_last=$PWD BM_HOOK=$__bm_session:$PWD
}

# Code that captures or hides what cd prints, as in $(cd dir && pwd), is not somebody going there.
__bm_after_cd() {
    [ -n "${__bm_session-}" ] || return 0
    BM_HOOK=$__bm_session:$PWD
    if [ -t 1 ]; then __bm_record; fi
}

# For a shell in which cd is the user's own function, which cannot be copied. An alias leads here.
__bm_their_cd() {
    \cd "$@" && __bm_after_cd
}

# An alias would be expanded in the definition, so it is set aside meanwhile.
__bm_install() {
    __bm_hooked=yes
    __bm_alias=$(\alias cd 2>/dev/null) || __bm_alias=''
    \unalias cd 2>/dev/null || :
    case $(LC_ALL=C \command -V cd) in
    *function*) \alias cd=__bm_their_cd ;;
    *) \eval 'cd() { \command cd "$@" || return; \command -v __bm_after_cd >/dev/null || return 0; __bm_after_cd; }' ;;
    esac
    if [ -n "$__bm_alias" ]; then \eval "\\alias ${__bm_alias#alias }"; fi
}

# --- Commands

__bm_run() {
    __bm_record
    __bm_call "$@"
}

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

# Takes "cd:PATH:" or "pushd:PATH:".
__bm_go() {
    __bm_target=${1#*:}
    __bm_enter "${__bm_target%:}" || return
    case $1 in pushd:*) \command printf '%s\n' 'bm: nothing was pushed, since this shell has no stack of directories' >&2 ;; esac
    __bm_record
    if \command -v bm_after_jump >/dev/null; then \bm_after_jump || :; fi
}

__bm_jump() {
    __bm_seen=$BM_HOOK __bm_status=0
    __bm_record
    __bm_answer=$(export BM_SHIM=plain BM_SHIM_VERSION=3 BM_QUIET='' && __bm_call "$@") || __bm_status=$?
    if [ "$__bm_status" = 1 ] && [ "$__bm_seen" != "$BM_HOOK" ] && ! __bm_is_private; then
        \command printf '%s\n' 'bm: moves went unrecorded: something replaced or bypassed cd; load bookmarks last in your rc file' >&2
    fi
    [ "$__bm_status" = 0 ] || return "$__bm_status"
    case $__bm_answer in
    run::) __bm_call "$@" ;;
    ?*) __bm_go "$__bm_answer" ;;
    esac
}

# NAME COMMAND ONLY_IF_FREE. A function's name cannot have a hyphen.
__bm_define() {
    case " $BM_COMMANDS " in
#if STAND_IN
    *" $1 "*) return 0 ;;
#else
    *" $1 "*) ;;
#end
    *)
        if \command -v "$1" >/dev/null 2>&1; then
            [ -z "$3" ] || return 0
            __bm_replaced="${__bm_replaced-} $1"
        fi
        BM_COMMANDS=${BM_COMMANDS:+$BM_COMMANDS }$1
        ;;
    esac
    \unalias "$1" 2>/dev/null || :
    case $1 in
    *-*) \alias "$1=$2" ;;
    *) \eval "$1() { $2 \"\$@\"; }" ;;
    esac
}

# --- Loading

#each COMMANDS
__bm_define @NAME@ '@RUNNER@ @VERB@' '@IF_FREE@'
#end
#if STAND_IN
__zoxide_z() { __bm_jump jump --known "$@"; }
__zoxide_zi() { __bm_jump pick --known "$@"; }
#end
if __bm_is_private; then __bm_opened='' __bm_from=''; fi
if [ -n "$__bm_recording" ] && [ -z "$__bm_hooked" ]; then
    __bm_install
    [ ! -x "$__bm_exe" ] || BM_CLASHES=$(__bm_call inspect "${__bm_session##*.}" @FLAGS@ -- \
        "defined $BM_COMMANDS" "ours $BM_COMMANDS" "replaced ${__bm_replaced-}" "alias ${__bm_alias#alias }") || :
fi
