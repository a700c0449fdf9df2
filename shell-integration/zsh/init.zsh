# Bookmarks for zsh. Template.cs explains the holes and the directives. Every POSIX shell can parse the guard.
case ${ZSH_VERSION-} in
'' | [1-4].* | 5.0*)
    echo "bm: not loaded: this code is for zsh 5.1 or later; 'bm init --help' has the line for each shell" >&2
#if INSTALLED
    return 0 ;;
esac
# A package manager has put a newer bm in place. It succeeds only if it has written this file anew.
if [[ '@EXE@' -nt @FOLDER@/program ]] && '@EXE@' refresh @FOLDER@ 2>/dev/null; then
    \builtin . @FOLDER@/bookmarks.zsh
    return 0
fi
\builtin typeset -g __bm_rest=@REST_FILE@
@CORE@
@DEFINITIONS@
#else
    ;;
*)
    # The code is in strings, because another shell could not parse it, and `return` would end the user's rc file.
#if STAND_IN
    [ "${__bm_core-}" = "$$" ] ||
#end
    { \builtin typeset -g __bm_rest='@REST@'; \builtin eval '@CORE@'; }
    \builtin eval '@DEFINITIONS@' ;;
esac
#end
