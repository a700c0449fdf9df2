function __bm_can_call {
(( ${+functions[$1]} )) && [[ " ${(j: :)funcstack[@]} " != *" $1 "* ]]
}
function __bm_enter {
if __bm_can_call "$__bm_theirs"; then "$__bm_theirs" "$@"; else \builtin cd "$@"; fi
}
function __bm_load { \builtin :; }
function __bm_set_privacy {
private=''
if [[ -z $__bm_from ]] || __bm_is_private; then private=1; fi
}
function __bm_is_installed {
[[ -x $(\builtin whence -p "$__bm_exe") ]]
}
function __bm_run {
\builtin emulate -L zsh
local private=''
__bm_set_privacy
BM_PRIVATE=$private CDPATH=${CDPATH-} \command "$__bm_exe" "$@"
}
function __bm_request {
local -a text=("$PWD" "$OLDPWD" "$HOME" "$__bm_config" "${cdpath[@]}" "${@:2}")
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
'"shim":2'
)
if [[ $BM_CLASHES == *lost.bm* ]]; then params+=('"program":"command bm"'); fi
request='{"jsonrpc":"2.0","id":1,"method":"'$1'","params":{'${(j:,:)params}$'}}\n'
}
function __bm_send {
\builtin emulate -L zsh
__bm_locate
local socket=$__bm_store/run/bm.sock request
[[ -z ${BM_NO_DIRECT-} && -S $socket && -O $socket ]] || return 1
[[ ! -e $__bm_store/silent ]] || return 1
__bm_request "$@" || return 1
\builtin zmodload zsh/net/socket zsh/system && \builtin zsocket $socket || return 1
\builtin trap '' PIPE
\builtin syswrite -o $REPLY $request && return 0
\exec {REPLY}>&-
return 1
}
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
function __bm_ask {
\builtin emulate -L zsh
local message='' private='' match mbegin mend
__bm_set_privacy
if [[ $1 == jump ]] && __bm_direct "${@:2}" 2>/dev/null; then
if [[ -n $message ]]; then \builtin print -ru2 -- "$message"; fi
[[ $answer != fail:* ]] || return "${answer//[^0-9]/}"
return 0
fi
answer=$(BM_SHIM=plain BM_QUIET=${__bm_as_cd-} BM_PRIVATE=$private PWD=$PWD OLDPWD=${OLDPWD-} CDPATH=${CDPATH-} \command "$__bm_exe" "$@")
}
function __bm_go {
local __bm_target="${${answer#*:}%:}"
case $answer in
cd:*) __bm_enter "$__bm_target" || [[ $PWD == "$__bm_target" ]] || return 1 ;;
pushd:*) \builtin pushd -- "$__bm_target" >/dev/null || return ;;
*) return 0 ;;
esac
if [[ $PWD != "$__bm_last" ]]; then __bm_record; fi
if __bm_can_call bm_after_jump; then \bm_after_jump || \builtin :; fi
}
function __bm_jump {
local answer='' code=0
if [[ -n ${__bm_target-} && ${@: -1} == "$__bm_target" ]]; then
\builtin cd -- "$__bm_target"
return
fi
if [[ $PWD != "$__bm_last" ]]; then __bm_record; fi
__bm_ask "$@" || code=$?
if (( code == 1 )); then __bm_diagnose; fi
(( code == 0 )) || return code
if [[ $answer == run:* ]]; then __bm_run "$@"; else __bm_go; fi
}
function __bm_diagnose {
[[ -o interactive && -o shinstdin && $__bm_prompt != "$HISTCMD" ]] || return 0
[[ "${chpwd_functions[*]-} ${precmd_functions[*]-}" != *__bm_* ]] || return 0
\builtin print -ru2 'bm: moves went unrecorded: chpwd_functions and precmd_functions were replaced;' \
'load bookmarks last in your rc file'
__bm_install
}
function __bm_add_offers {
\builtin emulate -L zsh
local -a labels suffix=(-S '') offers=(${(f)"$(__bm_run complete zsh "$1" "$2" 2>/dev/null)"})
(( $#offers )) || return 1
labels=("${offers[@]#*$'\t'}")
if [[ -n $QIPREFIX && -z $QISUFFIX && $#offers == 1 && $offers[1] != */$'\t'* ]]; then suffix=(); fi
if (( ${IN_FZF_TAB:-0} )); then
local curcontext=${curcontext%:*}:bookmarks
__bm_default_style ":completion:${curcontext#:}" sort false
__bm_default_style ":fzf-tab:${curcontext#:}" query-string ''
fi
\compadd -U -Q "$suffix[@]" -V bookmarks -l -d labels -- "${offers[@]%%$'\t'*}"
compstate[insert]=menu
if (( $#offers > 1 )); then compstate[list]='list force'; fi
}
function __bm_default_style {
local -a current
\builtin zstyle -a "$1" "$2" current || \builtin zstyle "$@"
}
function __bm_complete {
\builtin emulate -L zsh
__bm_add_offers "${__bm_verbs[${service:-$words[1]}]:-bm}" "${words[1,CURRENT-1]} $QIPREFIX$PREFIX"
}
function __bm_tab {
local verb=''
__bm_find_verb
case $verb in
'') \builtin zle __bm_other_tab ;;
cd-history) \builtin zle __bm_offer || \builtin zle __bm_other_tab ;;
*) \builtin zle __bm_offer ;;
esac
}
function __bm_find_verb {
\builtin emulate -L zsh
local -a typed=(${=LBUFFER##*[\;\&\|\(\<\>]}.)
(( $#typed > 1 )) && [[ "$BM_CLASHES " != *" lost.$typed[1] "* ]] || return 0
verb=${__bm_verbs[$typed[1]]}
if [[ $typed[1] == bm ]]; then verb=bm; fi
}
function __bm_print_bindings {
local keymap key
\builtin bindkey -lL main
for keymap key in $__bm_wanted_keys; do \builtin bindkey -M $keymap $key; done
}
function __bm_judge {
\builtin emulate -L zsh -o noaliases
local name definitions=''
__bm_is_installed || return 0
for name in $__bm_watched; do
if (( ${+aliases[$name]} )); then definitions+="alias $name=$aliases[$name]"$'\n'; fi
if (( ${+functions[$name]} )); then definitions+="$name () "$'\n'$functions[$name]$'\n'; fi
done
\builtin eval "$(BM_OBSERVED=$1 BM_DEFINITIONS=$definitions BM_BINDINGS=$(__bm_print_bindings) \command "$__bm_exe" inspect zsh $__bm_flags "${@:2}")"
}
function __bm_inspect_afresh {
\builtin emulate -L zsh
local observed
local -a __bm_keys
__bm_observe
__bm_judge $observed
__bm_bind_keys
}
\builtin typeset -g __bm_preview_fd=''    # the connection on which an answer is awaited
\builtin typeset -g __bm_preview_asked='' # the line that it is for
\builtin typeset -gi __bm_preview_until=0 # when a repeat of the last jump will have stopped being one
\builtin typeset -g __bm_preview_paused='' # whether we have turned zsh-autosuggestions off
\builtin typeset -ga __bm_preview_flags
if [[ $ZSH_VERSION != 5.[0-8](|.*) ]]; then __bm_preview_flags=(-f nolast); fi
function __bm_preview_words {
local word bare
local -a typed=(${(z)1})
[[ $1 != *[[:cntrl:]\$\`\!]* && ${__bm_verbs[$typed[1]]-} == jump* && "$BM_CLASHES " != *lost.$typed[1]' '* ]] || return 1
words=(${=${__bm_verbs[$typed[1]]#jump}})
for word in $typed[2,-1]; do
bare=${word//(\\?|\'[^\']#\'|\"[^\"\\]#\")}
[[ $bare != *[][*?\(\){}\<\>\|\&\;\#\^\'\"\\]* && $word != (=*|\~[^/]*) ]] || return 1
(( ! ${+galiases[$word]} )) || return 1
words+=("${(Q)word}")
done
}
function __bm_preview {
\builtin emulate -L zsh -o extendedglob
local -a words
if [[ $CONTEXT != start || ($#__bm_preview_flags == 0 && $HISTNO != $HISTCMD) ]] || ! __bm_preview_words "$BUFFER"; then
__bm_preview_end
return 0
fi
if [[ -z $__bm_preview_line ]]; then __bm_preview_until=$((SECONDS + 10)); fi
__bm_preview_line=$BUFFER
__bm_preview_ask
if [[ -n $__bm_preview_fd ]] && (( ${+functions[_zsh_autosuggest_fetch]} && ! ${+_ZSH_AUTOSUGGEST_DISABLED} )); then
\builtin typeset -g _ZSH_AUTOSUGGEST_DISABLED __bm_preview_paused=yes
fi
if [[ -n $__bm_preview_paused ]]; then POSTDISPLAY=''; fi
}
function __bm_preview_ask {
\builtin emulate -L zsh -o extendedglob
local REPLY private=1
local -a words
[[ -z $__bm_preview_fd ]] && __bm_preview_words "$__bm_preview_line" || return 0
__bm_send shell.preview "$words[@]" 2>/dev/null || return 0
__bm_preview_fd=$REPLY __bm_preview_asked=$__bm_preview_line
\builtin zle -F $REPLY __bm_preview_receive
}
function __bm_preview_receive {
\builtin emulate -L zsh -o extendedglob
local line='' match mbegin mend
\builtin sysread -i $1 -s 65536 -t 0 line 2>/dev/null
__bm_preview_disconnect
if [[ $__bm_preview_asked != "$__bm_preview_line" ]]; then
__bm_preview_ask
elif [[ $line == (#b)*'"result":"'([^\"]#)\"* ]]; then
\builtin zle __bm_preview_draw $__bm_preview_flags -- "${(g::)match[1]//\%/\\x}"
if (( SECONDS < __bm_preview_until && ! ${zsh_scheduled_events[(I)*__bm_preview_ask]} )); then \builtin sched +1 __bm_preview_ask; fi
fi
}
function __bm_preview_draw {
\builtin emulate -L zsh
[[ $BUFFER == "$__bm_preview_line" && $KEYMAP != (menuselect|isearch|listscroll) ]] || return 0
local arrow='→' theirs=$POSTDISPLAY
local -a highlights=("$region_highlight[@]")
(( $#arrow == 1 )) || arrow='->'
if [[ -n $1 ]]; then POSTDISPLAY="  $arrow $1"; fi
region_highlight+=("$#BUFFER $(($#BUFFER + $#POSTDISPLAY)) fg=8")
\builtin zle -R
POSTDISPLAY=$theirs
region_highlight=("$highlights[@]")
}
function __bm_preview_disconnect {
[[ -n $__bm_preview_fd ]] || return 0
\builtin zle -F $__bm_preview_fd
\exec {__bm_preview_fd}>&-
__bm_preview_fd=''
}
function __bm_preview_end {
__bm_preview_line=''
__bm_preview_disconnect
if [[ -n $__bm_preview_paused ]]; then \builtin unset _ZSH_AUTOSUGGEST_DISABLED; fi
__bm_preview_paused=''
}
if [[ -o zle ]]; then
\builtin zmodload zsh/sched
\builtin zle -N __bm_preview_draw
fi
function __bm_widget {
local answer='' hook=''
if [[ -n ${BUFFER//[[:space:]]/}$PREBUFFER ]]; then
__bm_edit_line
elif __bm_ask pick --below-prompt; then
\builtin zle -I
__bm_go || \builtin :
for hook in precmd ${precmd_functions[@]}; do
if (( ${+functions[$hook]} )); then "$hook" || \builtin :; fi
done
return 0
fi
\builtin zle reset-prompt
}
function __bm_edit_line {
\builtin emulate -L zsh
local answer=''
answer=$(__bm_run pick --below-prompt --edit zsh -- "$PREBUFFER$BUFFER" "$PREBUFFER$LBUFFER") || return 0
local -a fields=("${(@ps:\x1f:)answer}")
BUFFER=${fields[1]#"$PREBUFFER"}
CURSOR=$(( $#fields[2] - $#PREBUFFER ))
}
