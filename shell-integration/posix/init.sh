# Bookmarks for dash, BusyBox, ksh and other POSIX shells.
# They have no local variables in common, and no hook at the prompt, so cd itself reports the moves.
# A backslash before a command keeps an alias of that name from being expanded.
# dash has no RANDOM, and gets by on its process id. The aliases are for later lines, and bm's path is looked up anew in each subshell.
# shellcheck disable=SC1001,SC2030,SC2031,SC2139,SC2154,SC2262,SC2263,SC3028

# This would replace the functions of bash's and zsh's own shims, and break cd in zsh. bash under the name sh loads it.
case ${ZSH_VERSION:+zsh}:${BASH-} in
zsh:*) \printf '%s\n' "bm: not loaded: this is zsh, not sh or ksh; use '@INIT_COMMAND@ zsh'" >&2 ;;
:*/bash) \printf '%s\n' "bm: not loaded: this is bash, not sh or ksh; use '@INIT_COMMAND@ bash'" >&2 ;;
*)
@CORE@
;;
esac
