case ${ZSH_VERSION-} in
'' | [1-4].* | 5.0*) echo "bm: not loaded: this code is for zsh 5.1 or later; 'bm init --help' has the line for each shell" >&2 ;;
*)
\builtin typeset -g __bm_location=''
\builtin typeset -g __bm_rest='function __bm_can_call {
(( ${+functions[$1]} )) && [[ " ${(j: :)funcstack[@]} " != *" $1 "* ]]
}
function __bm_enter {
if __bm_can_call "$__bm_theirs"; then "$__bm_theirs" "$@"; else \builtin cd "$@"; fi
}
function __bm_load { \builtin :; }
function __bm_set_privacy {
private='\'''\''
if [[ -z $__bm_from ]] || __bm_is_private; then private=1; fi
}
function __bm_is_installed {
[[ -x $(\builtin whence -p "$__bm_exe") ]]
}
function __bm_run {
\builtin emulate -L zsh
local private='\'''\''
__bm_set_privacy
BM_PRIVATE=$private CDPATH=${CDPATH-} \command "$__bm_exe" "$@"
}
function __bm_request {
local -a text=("$PWD" "$OLDPWD" "$HOME" "$__bm_config" "${cdpath[@]}" "${@:2}")
local all=${(j::)text} quote='\''\"'\'' as_cd=false is_private=false
[[ $all != *[[:cntrl:]]* && $#all -lt 4000 ]] || return 1
if [[ -n ${__bm_as_cd-} ]]; then as_cd=true; fi
if [[ -n $private ]]; then is_private=true; fi
text=("${(@)text//\\/\\\\}")
text=("${(@)text//\"/$quote}")
text=("\"${^text[@]}\"")
local -a params=(
'\''"cwd":'\''$text[1]
'\''"previous":'\''$text[2]
'\''"home":'\''$text[3]
'\''"config":'\''$text[4]
'\''"cdpath":['\''${(j:,:)text[5,4+$#cdpath]}'\'']'\''
'\''"words":['\''${(j:,:)text[5+$#cdpath,-1]}'\'']'\''
'\''"session":"'\''$__bm_session'\''"'\''
'\''"asCd":'\''$as_cd
'\''"private":'\''$is_private
'\''"shim":2'\''
)
if [[ $BM_CLASHES == *lost.bm* ]]; then params+=('\''"program":"command bm"'\''); fi
request='\''{"jsonrpc":"2.0","id":1,"method":"'\''$1'\''","params":{'\''${(j:,:)params}$'\''}}\n'\''
}
function __bm_send {
\builtin emulate -L zsh
__bm_locate
local socket=$__bm_store/run/bm.sock request
[[ -z ${BM_NO_DIRECT-} && -S $socket && -O $socket ]] || return 1
[[ ! -e $__bm_store/silent ]] || return 1
__bm_request "$@" || return 1
\builtin zmodload zsh/net/socket zsh/system && \builtin zsocket $socket || return 1
\builtin trap '\'''\'' PIPE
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
[[ $line == (#b)*'\''"result":"'\''([a-z]##):([^:]#):([^\"]#)\"* ]] || return 1
answer=$match[1]:${(g::)match[2]//\%/\\x}:
message=${(g::)match[3]//\%/\\x}
}
function __bm_ask {
\builtin emulate -L zsh
local message='\'''\'' private='\'''\'' match mbegin mend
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
local answer='\'''\'' code=0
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
\builtin print -ru2 '\''bm: moves went unrecorded: chpwd_functions and precmd_functions were replaced;'\'' \
'\''load bookmarks last in your rc file'\''
__bm_install
}
function __bm_add_offers {
\builtin emulate -L zsh
local -a labels suffix=(-S '\'''\'') offers=(${(f)"$(__bm_run complete zsh "$1" "$2" 2>/dev/null)"})
(( $#offers )) || return 1
labels=("${offers[@]#*$'\''\t'\''}")
if [[ -n $QIPREFIX && -z $QISUFFIX && $#offers == 1 && $offers[1] != */$'\''\t'\''* ]]; then suffix=(); fi
if (( ${IN_FZF_TAB:-0} )); then
local curcontext=${curcontext%:*}:bookmarks
__bm_default_style ":completion:${curcontext#:}" sort false
__bm_default_style ":fzf-tab:${curcontext#:}" query-string '\'''\''
fi
\compadd -U -Q "$suffix[@]" -V bookmarks -l -d labels -- "${offers[@]%%$'\''\t'\''*}"
compstate[insert]=menu
if (( $#offers > 1 )); then compstate[list]='\''list force'\''; fi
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
local verb='\'''\''
__bm_find_verb
case $verb in
'\'''\'') \builtin zle __bm_other_tab ;;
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
local name definitions='\'''\''
__bm_is_installed || return 0
for name in $__bm_watched; do
if (( ${+aliases[$name]} )); then definitions+="alias $name=$aliases[$name]"$'\''\n'\''; fi
if (( ${+functions[$name]} )); then definitions+="$name () "$'\''\n'\''$functions[$name]$'\''\n'\''; fi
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
\builtin typeset -g __bm_preview_fd='\'''\''    # the connection on which an answer is awaited
\builtin typeset -g __bm_preview_asked='\'''\'' # the line that it is for
\builtin typeset -gi __bm_preview_until=0 # when a repeat of the last jump will have stopped being one
\builtin typeset -g __bm_preview_paused='\'''\'' # whether we have turned zsh-autosuggestions off
\builtin typeset -ga __bm_preview_flags
if [[ $ZSH_VERSION != 5.[0-8](|.*) ]]; then __bm_preview_flags=(-f nolast); fi
function __bm_preview_words {
local word bare
local -a typed=(${(z)1})
[[ $1 != *[[:cntrl:]\$\`\!]* && ${__bm_verbs[$typed[1]]-} == jump* && "$BM_CLASHES " != *lost.$typed[1]'\'' '\''* ]] || return 1
words=(${=${__bm_verbs[$typed[1]]#jump}})
for word in $typed[2,-1]; do
bare=${word//(\\?|\'\''[^\'\'']#\'\''|\"[^\"\\]#\")}
[[ $bare != *[][*?\(\){}\<\>\|\&\;\#\^\'\''\"\\]* && $word != (=*|\~[^/]*) ]] || return 1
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
if [[ -n $__bm_preview_paused ]]; then POSTDISPLAY='\'''\''; fi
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
local line='\'''\'' match mbegin mend
\builtin sysread -i $1 -s 65536 -t 0 line 2>/dev/null
__bm_preview_disconnect
if [[ $__bm_preview_asked != "$__bm_preview_line" ]]; then
__bm_preview_ask
elif [[ $line == (#b)*'\''"result":"'\''([^\"]#)\"* ]]; then
\builtin zle __bm_preview_draw $__bm_preview_flags -- "${(g::)match[1]//\%/\\x}"
if (( SECONDS < __bm_preview_until && ! ${zsh_scheduled_events[(I)*__bm_preview_ask]} )); then \builtin sched +1 __bm_preview_ask; fi
fi
}
function __bm_preview_draw {
\builtin emulate -L zsh
[[ $BUFFER == "$__bm_preview_line" && $KEYMAP != (menuselect|isearch|listscroll) ]] || return 0
local arrow='\''→'\'' theirs=$POSTDISPLAY
local -a highlights=("$region_highlight[@]")
(( $#arrow == 1 )) || arrow='\''->'\''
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
__bm_preview_fd='\'''\''
}
function __bm_preview_end {
__bm_preview_line='\'''\''
__bm_preview_disconnect
if [[ -n $__bm_preview_paused ]]; then \builtin unset _ZSH_AUTOSUGGEST_DISABLED; fi
__bm_preview_paused='\'''\''
}
if [[ -o zle ]]; then
\builtin zmodload zsh/sched
\builtin zle -N __bm_preview_draw
fi
function __bm_widget {
local answer='\'''\'' hook='\'''\''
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
local answer='\'''\''
answer=$(__bm_run pick --below-prompt --edit zsh -- "$PREBUFFER$BUFFER" "$PREBUFFER$LBUFFER") || return 0
local -a fields=("${(@ps:\x1f:)answer}")
BUFFER=${fields[1]#"$PREBUFFER"}
CURSOR=$(( $#fields[2] - $#PREBUFFER ))
}
'
\builtin eval '\builtin typeset -g __bm_exe='\''bm'\''
\builtin typeset -g __bm_records='\''yes'\''
\builtin typeset -ga __bm_flags; __bm_flags=('\''--cmd'\'' '\''j'\'')
\builtin typeset -ga __bm_main; __bm_main=('\''j'\'' '\''ji'\'')
\builtin typeset -ga __bm_watched; __bm_watched=('\''bm'\'' '\''j'\'' '\''ji'\'' '\''s'\'' '\''g'\'' '\''p'\'' '\''d'\'' '\''l'\'')
\builtin typeset -ga __bm_wanted_keys; __bm_wanted_keys=('\''emacs'\'' \\ej '\''viins'\'' \\C-g '\''vicmd'\'' \\C-g)
if [[ ${__bm_session-} != $$.* ]]; then
\builtin typeset -g __bm_session="$$.$RANDOM.zsh"
\builtin typeset -g __bm_last="$PWD" # where the hook last saw this shell
\builtin typeset -g __bm_replaced='\'''\'' # the main commands whose names were in use
\builtin typeset -g __bm_names='\'''\''    # the bookmarks as they were last read
\builtin typeset -gA __bm_named      # the named directories that were made from them
\builtin typeset -gA __bm_verbs      # the bm command behind each of ours
\builtin export BM_SESSION="$__bm_session" BM_HOOK='\'''\''
for __bm_name in "${__bm_main[@]}"; do
if \builtin whence -- "$__bm_name" >/dev/null; then __bm_replaced+=" $__bm_name"; fi
done
fi
if [[ ${__bm_loaded-} != "$__bm_session" ]]; then
\builtin typeset -g __bm_loaded="$__bm_session"
\builtin typeset -g __bm_from="$PWD"   # the same as __bm_last, or empty if that place is private
\builtin typeset -g __bm_opened="$PWD" # until a command has run there
\builtin typeset -g __bm_prompt='\'''\''     # the number of the command at the last prompt
\builtin typeset -g __bm_theirs=cd     # the name of the user'\''s own cd function, if there is one
\builtin typeset -g __bm_their_completion=_cd
\builtin export BM_COMMANDS='\'''\'' BM_CLASHES='\'''\'' BM_KEY='\'''\''
fi
\builtin typeset -g __bm_core="$$" __bm_folder='\'''\'' __bm_store='\'''\'' __bm_config='\'''\'' __bm_compsys='\'''\'' __bm_inspected='\'''\''
\builtin typeset -g __bm_located='\'''\'' # the key of the location in use
\builtin typeset -g __bm_bound='\'''\''   # the keys that were last bound
\builtin typeset -ga __bm_rc_files
__bm_rc_files=("${ZDOTDIR:-${HOME-}}/.zshrc" ${funcfiletrace[@]+"${(M@)${funcfiletrace[@]%:*}:#/*}"})
if [[ ! -o interactive ]]; then __bm_records='\'''\''; fi
if [[ ! -o shinstdin ]]; then BM_HOOK=$__bm_session:$PWD; fi
function __bm_jump { __bm_load && __bm_jump "$@"; }
function __bm_run { __bm_load && __bm_run "$@"; }
function __bm_widget { __bm_load && __bm_widget; }
function __bm_complete { __bm_load 2>/dev/null && __bm_complete "$@"; }
function __bm_tab { if __bm_load 2>/dev/null; then __bm_tab; else \builtin zle __bm_other_tab; fi; }
function __bm_recall {
\builtin emulate -L zsh -o noaliases
local __bm_found='\'''\''
if [[ -O $1 ]]; then \builtin . $1 $2 2>/dev/null; fi
[[ -n $__bm_found ]]
}
function __bm_locate {
local key="bm1:${HOST-}:${HOME-}" name='\'''\''
for name in ${BM_DATA_DIR:+BM_DATA_DIR} ${XDG_DATA_HOME:+XDG_DATA_HOME} ${BM_CONFIG:+BM_CONFIG} ${XDG_CONFIG_HOME:+XDG_CONFIG_HOME}; do
if [[ ${(tP)name} == *export* ]]; then key+=":$name=${(P)name}"; fi
done
[[ $key == "$__bm_located" ]] && return 0
\builtin emulate -L zsh -o noaliases
__bm_located=$key
__bm_recall_location $key && [[ -O $__bm_store/journal ]] && return 0
__bm_folder=/dev/null __bm_store=/dev/null __bm_config='\'''\''
\builtin eval "$(\command "$__bm_exe" locate --shell zsh --cache "$__bm_locations" 2>/dev/null)"
}
function __bm_is_private {
[[ -z $__bm_records || ${BM_PRIVATE:-0} != 0 ]]
}
function __bm_append {
if __bm_is_private; then
__bm_from='\'''\''
return 0
fi
__bm_from=$3
__bm_locate
[[ -O $__bm_store/journal ]] || return 0
local now='\''%D{%s}'\'' nul=$'\''\0'\''
local record="${nul}bm1$nul$1$nul${(%)now}$nul$__bm_session$nul$2$nul$3$nul$__bm_config$nul"$'\''\036'\''
{ \builtin print -rn -- "$record" >>|"$__bm_store/journal/moves"; } 2>/dev/null || return 0
}
function __bm_record {
\builtin emulate -L zsh
BM_HOOK=$__bm_session:$PWD
[[ $PWD == "$__bm_last" || $ZSH_SUBSHELL != 0 ]] && return 0
__bm_opened='\'''\''
__bm_append v "$__bm_from" "$PWD"
__bm_last=$PWD
}
function __bm_sync {
[[ -r $__bm_store/names && "$(<"$__bm_store/names")" != "$__bm_names" ]] || return 0
\builtin emulate -L zsh
local names="$(<$__bm_store/names)" name target
[[ $names == bm1$'\''\0'\''*end ]] || return 0
for name target in "${(@kv)__bm_named}"; do
[[ ${nameddirs[$name]-} == "$target" ]] && \builtin unhash -d -- "$name"
done
__bm_names=$names
__bm_named=()
for name target in "${(@)${(@0)names}[2,-2]}"; do
(( ${+nameddirs[$name]} )) && continue
\builtin hash -d -- "$name=$target" && __bm_named[$name]=$target
done 2>/dev/null
return 0
}
function __bm_precmd {
\builtin emulate -L zsh
__bm_prompt=$HISTCMD
if [[ -n ${__bm_preview_line-} ]]; then __bm_preview_end; fi
BM_HOOK=$__bm_session:$PWD
if [[ $PWD != "$__bm_last" ]]; then __bm_record; fi
__bm_locate
__bm_sync
if [[ -z $__bm_inspected ]]; then __bm_first_prompt; fi
if [[ -z $__bm_compsys ]] && (( ${+functions[compdef]} )); then __bm_register_completion; fi
}
function __bm_preexec {
\builtin emulate -L zsh
if [[ -n ${__bm_preview_line-} ]]; then __bm_preview_end; fi
if [[ -n $__bm_opened ]]; then __bm_append o '\'''\'' "$__bm_opened"; fi
__bm_opened='\'''\''
if [[ " ${3-}" == *" bm doctor"* || " ${3-}" == *" bm "*help* || " ${3-}" == *" bm" || " ${3-}" == *" bm -h"* ]]; then
__bm_load 2>/dev/null && __bm_inspect_afresh
elif [[ $__bm_inspected == once ]]; then
__bm_inspected=twice
__bm_inspect
fi
__bm_sync
}
function __bm_install {
\builtin emulate -L zsh
(( ${chpwd_functions[(Ie)__bm_record]} )) || chpwd_functions+=(__bm_record)
(( ${precmd_functions[(Ie)__bm_precmd]} )) || precmd_functions+=(__bm_precmd)
(( ${preexec_functions[(Ie)__bm_preexec]} )) || preexec_functions+=(__bm_preexec)
}
function __bm_register {
if (( ${+aliases[$1]} )); then \builtin unalias "$1"; fi
\builtin typeset -g "__bm_verbs[$1]=$2"
if [[ " $BM_COMMANDS" != *" $1 "* ]]; then \builtin typeset -g "BM_COMMANDS=$BM_COMMANDS$1 "; fi
}
function __bm_register_completion {
\builtin emulate -L zsh
local -a hidden=(cd ${${(M)${=BM_CLASHES}:#lost.*}#lost.}) names=(bm ${(k)__bm_verbs})
if (( ${+functions[compdef]} )); then
__bm_compsys=yes
\compdef __bm_complete ${names:|hidden}
if (( ${+functions[__bm_register_cd]} )); then __bm_register_cd; fi
elif [[ -o interactive && -o zle ]] && ! \builtin zle -l __bm_offer; then
\builtin zmodload zsh/compctl
\builtin zle -C __bm_offer .complete-word __bm_complete
\builtin zle -A expand-or-complete __bm_other_tab
\builtin zle -N expand-or-complete __bm_tab
fi
}
function __bm_observe {
local name day='\''%D'\'' sizes='\'''\''
for name in $__bm_watched; do sizes+=" ${#aliases[$name]},${#functions[$name]}"; done
local -a lines=("day ${(%)day}" "flags $__bm_flags" "files $__bm_rc_files" "defined $BM_COMMANDS" "replaced $__bm_replaced" "sizes$sizes")
if [[ -o zle ]]; then lines+=("editor $EDITOR $VISUAL"); fi
observed=${(F)lines}
}
function __bm_inspect {
\builtin emulate -L zsh
local observed file stale='\'''\''
local -a __bm_keys=(${=__bm_bound})
__bm_locate
__bm_observe
for file in $__bm_rc_files; do
if [[ -e $file && ! $__bm_folder/said/zsh -nt $file ]]; then stale=--stale; fi
done
if [[ -n $stale ]] || ! __bm_recall $__bm_folder/said/zsh $observed; then
__bm_load 2>/dev/null && __bm_judge $observed --cache $__bm_folder/said/zsh $stale
fi
if [[ "$__bm_keys" != "$__bm_bound" ]]; then __bm_bind_keys; fi
}
function __bm_bind_keys {
local keymap key
__bm_bound="$__bm_keys"
for keymap key in $__bm_keys; do \builtin bindkey -M $keymap $key __bm_widget; done
}
function __bm_first_prompt {
__bm_inspected=once
if __bm_is_private; then __bm_opened='\'''\'' __bm_from='\'''\''; fi
__bm_after_rc_file
if [[ -o interactive ]]; then __bm_inspect; fi
}
function __bm_start {
__bm_register_completion
__bm_install
if [[ -o interactive && -o zle ]]; then \builtin zle -N __bm_widget; fi
if [[ -o interactive && ! -o shinstdin ]]; then __bm_inspect; fi
}
\builtin typeset -g __bm_locations='\'''\''
function __bm_recall_location {
local __bm_found='\'''\''
\builtin eval "$__bm_location"
[[ -n $__bm_found ]]
}
function __bm_load {
\builtin emulate -L zsh -o noaliases
\builtin eval "$__bm_rest"
}
\builtin typeset -g __bm_preview_line='\'''\'' # the line that is being previewed
function __bm_preview_hook {
local start="${BUFFER:0:40}"
if [[ -n $__bm_preview_line || ($start == *'\'' '\''* && ${__bm_verbs[${start%% *}]-} == jump*) ]]; then
__bm_load 2>/dev/null && __bm_preview
fi
return 0
}
function __bm_install_preview {
\builtin emulate -L zsh
[[ -o zle && -z ${__bm_previews-} ]] || return 0
\builtin typeset -g __bm_previews=yes
if \builtin zle -l zle-line-pre-redraw; then
\builtin autoload -Uz add-zle-hook-widget
add-zle-hook-widget line-pre-redraw __bm_preview_hook
else
\builtin zle -N zle-line-pre-redraw __bm_preview_hook
fi
}
function __bm_after_rc_file {
    __bm_install_preview
}
'
\builtin eval 'function j { __bm_jump jump "$@"; }; __bm_register j '\''jump'\''
function ji { __bm_jump pick "$@"; }; __bm_register ji '\''pick'\''
\builtin whence s >/dev/null 2>&1 || { function s { __bm_run add "$@"; }; __bm_register s '\''add'\''; }
\builtin whence g >/dev/null 2>&1 || { function g { __bm_jump jump --bookmark "$@"; }; __bm_register g '\''jump --bookmark'\''; }
\builtin whence p >/dev/null 2>&1 || { function p { __bm_run path "$@"; }; __bm_register p '\''path'\''; }
\builtin whence d >/dev/null 2>&1 || { function d { __bm_run rm "$@"; }; __bm_register d '\''rm'\''; }
\builtin whence l >/dev/null 2>&1 || { function l { __bm_run list "$@"; }; __bm_register l '\''list'\''; }
__bm_start
' ;;
esac
