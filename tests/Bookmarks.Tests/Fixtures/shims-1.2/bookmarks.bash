case ${BASH_VERSION-} in
'' | [12].* | 3.[01].*) echo "bm: not loaded: this code is for bash 3.2 or later; 'bm init --help' has the line for each shell" >&2 ;;
*)
__bm_location=''
__bm_rest='__bm_aliases=-u; if \builtin shopt -q expand_aliases; then __bm_aliases=-s; fi; \builtin shopt -u expand_aliases
function __bm_can_call {
\builtin declare -F "$1" >/dev/null || return 1
local IFS='\'' '\''
[[ " ${FUNCNAME[*]} " != *" $1 "* ]]
}
function __bm_enter {
if __bm_can_call "$__bm_theirs"; then "$__bm_theirs" "$@"; else \builtin cd "$@" || return $?; fi
}
function __bm_load { \builtin :; }
function __bm_set_privacy {
private='\'''\''
if [[ -z $__bm_from ]] || __bm_is_private; then private=1; fi
}
function __bm_is_installed {
[[ -x $(\builtin type -P "$__bm_exe") ]]
}
function __bm_run {
local private
[[ $PWD == "$__bm_last" ]] || __bm_record
__bm_set_privacy
BM_PRIVATE=$private CDPATH=${CDPATH-} \command "$__bm_exe" "$@"
}
function __bm_has_pipes {
local pipe=$__bm_store/run/pipes/$__bm_session
[[ -p $pipe.in && -p $pipe.out ]] && __bm_daemon_is_alive || return 1
[[ -z $__bm_unanswered ]] || ! \builtin read -r -t 0 <>"$pipe.in"
}
function __bm_params {
local text=$PWD${OLDPWD-}${HOME-}$__bm_config${CDPATH-}$* words='\'''\'' comma='\''","'\''
[[ $text != *[[:cntrl:]\\\"]* && ${#text} -lt 800 ]] || return 1
(($# == 0)) || \builtin printf -v words '\'',"%s"'\'' "$@"
\builtin printf -v params '\''"words":[%s],"cwd":"%s","previous":"%s","home":"%s","config":"%s","session":"%s","shim":2'\'' \
"${words#,}" "$PWD" "${OLDPWD-}" "${HOME-}" "$__bm_config" "$__bm_session"
[[ -z ${CDPATH-} ]] || params+='\'',"cdpath":["'\''${CDPATH//:/$comma}'\''"]'\''
[[ -z $private ]] || params+='\'',"private":true'\''
[[ -z ${__bm_as_cd-} ]] || params+='\'',"asCd":true'\''
[[ $BM_CLASHES != *lost.bm* ]] || params+='\'',"program":"command bm"'\''
}
function __bm_exchange {
local head='\''"jsonrpc":"2.0","id":'\''$((++__bm_requests)), pipe=$__bm_store/run/pipes/$__bm_session first
__bm_unanswered=yes
{
\builtin printf '\''\n{%s"method":"shell.jump","params":{%s}}\n'\'' "$head" "$params" 1<>"$pipe.in" || return 1
until [[ $result == "$head"* ]]; do
IFS='\'''\'' \builtin read -r -t 0.25 -n 1 first || return 1
[[ -z $first ]] || IFS='\'''\'' \builtin read -r result || return 1
done
} <>"$pipe.out" || return 1
__bm_unanswered='\'''\''
[[ $result == "$head"'\''"result":"'\''*'\''"}'\'' ]] || return 1
result=${result:${#head}+10:${#result}-${#head}-12}
}
function __bm_direct {
local params result='\'''\''
__bm_locate
__bm_has_pipes && __bm_params "$@" && __bm_exchange || return 1
answer=$result
[[ $result == *: && $result != *%* ]] || __bm_decode
}
function __bm_decode {
result=${result//%/\\x}
\builtin printf -v answer %b: "${result%:*}"
if [[ $result != *: ]]; then \builtin printf -v said '\''%b\n'\'' "${result##*:}"; fi
}
function __bm_ask {
local private said='\'''\''
[[ $PWD == "$__bm_last" && -z $__bm_opened ]] || __bm_record
__bm_set_privacy
if [[ $1 == jump ]] && __bm_direct "${@:2}" 2>/dev/null; then
[[ -z $said ]] || \builtin printf %s "$said" >&2
[[ $answer != fail:* ]] || return "${answer//[!0-9]/}"
else
answer=$(BM_SHIM=plain BM_QUIET=${__bm_as_cd-} BM_PRIVATE=$private PWD=$PWD OLDPWD=${OLDPWD-} CDPATH=${CDPATH-} \exec "$__bm_exe" "$@") ||
return $?
[[ -z $__bm_located ]] || __bm_request_pipes
fi
}
function __bm_go {
local __bm_target=${answer#*:}
__bm_target=${__bm_target%:}
case $answer in
cd:*) __bm_enter "$__bm_target" || [[ $PWD == "$__bm_target" ]] || return 1 ;;
pushd:*) \builtin pushd -- "$__bm_target" >/dev/null || return ;;
*) return 0 ;;
esac
__bm_record
if __bm_can_call bm_after_jump; then \bm_after_jump || \builtin :; fi
}
function __bm_jump {
local answer status=0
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
local now=$__bm_prompts
if ((__bm_version >= 404)); then now=${__bm_number@P}; fi
[[ $- != *i* || ${PROMPT_COMMAND[*]-} == *__bm_call* || -n ${BLE_ATTACHED-} ]] && return 0
[[ -n $BM_HOOK ]] && ((now - __bm_prompts <= 1)) && return 0
\builtin printf '\''bm: moves went unrecorded: %s; %s\n'\'' \
'\''PROMPT_COMMAND was replaced or is read-only'\'' '\''load bookmarks last in your rc file'\'' >&2
__bm_install
}
function __bm_offer {
local offer offers
COMPREPLY=()
offers=$(__bm_run complete bash "$1" "${COMP_LINE:0:COMP_POINT}" "$2" "${COMP_TYPE-}" 2>/dev/null) || return 0
[[ -n $offers ]] || return 0
while IFS='\'''\'' \builtin read -r offer; do
COMPREPLY+=("$offer")
done <<<"$offers"
if [[ -n ${BLE_ATTACHED-} ]]; then \compopt -o ble/syntax-raw -o ble/no-default +o ble/filter-by-prefix; fi
if [[ ${COMPREPLY[0]} == */ || ${COMPREPLY[0]} == */[\"\'\''] ]]; then
\compopt -o nospace 2>/dev/null || \builtin :
elif ! \compopt +o nospace 2>/dev/null && [[ ${#COMPREPLY[@]} == 1 && ${COMPREPLY[0]} != *[\"\'\''] ]]; then
COMPREPLY[0]+='\'' '\''
fi
}
function __bm_complete {
local verb=__bm_verb_${1//[^A-Za-z0-9]/_}
__bm_offer "${!verb-bm}" "${2-}"
}
function __bm_print_bindings {
local keymap
for keymap in emacs vi-insert; do
\builtin printf '\''keymap %s\n'\'' "$keymap"
\bind -m "$keymap" -p -s -X || \builtin :
done
} 2>/dev/null
function __bm_print_definitions {
\builtin alias "${__bm_watched[@]}" || \builtin :
\builtin declare -f "${__bm_watched[@]}" || \builtin :
} 2>/dev/null
function __bm_judge {
__bm_is_installed || return 0
\builtin eval "$(BM_OBSERVED=$1 BM_DEFINITIONS=$(__bm_print_definitions) BM_BINDINGS=$(__bm_print_bindings) \
\command "$__bm_exe" inspect bash "${__bm_flags[@]}" "${@:2}")"
}
function __bm_widget {
local answer prompt='\'''\'' next=redraw-current-line
if ((__bm_version >= 404)); then prompt=${PS1@P}; fi
prompt=${prompt##*$'\''\n'\''}
\builtin printf '\''\033[?7l%s%s\033[?7h'\'' "${prompt//[$'\''\001\002'\'']/}" "${READLINE_LINE//[[:cntrl:]]/ }" >&2
if [[ -n ${READLINE_LINE//[[:space:]]/} ]]; then
__bm_edit_line
elif __bm_ask pick --below-prompt; then
next=accept-line
fi
\builtin printf '\''\r\033[K'\'' >&2
if [[ $next == accept-line ]]; then __bm_go || \builtin :; fi
__bm_bind_second_key "$next"
}
function __bm_edit_line {
local answer before
if ((__bm_version < 500)); then local LC_ALL=C; fi
answer=$(__bm_run pick --below-prompt --edit bash -- "$READLINE_LINE" "${READLINE_LINE:0:READLINE_POINT}") || return 0
before=${answer#*$'\''\037'\''}
before=${before%$'\''\037'\''}
READLINE_LINE=${answer%%$'\''\037'\''*}
READLINE_POINT=${#before}
}
\builtin shopt "$__bm_aliases" expand_aliases
'
\builtin eval '__bm_exe='\''bm'\''
__bm_records='\''yes'\''
__bm_flags=('\''--cmd'\'' '\''j'\'')
__bm_main=('\''j'\'' '\''ji'\'')
__bm_watched=('\''bm'\'' '\''j'\'' '\''ji'\'' '\''s'\'' '\''g'\'' '\''p'\'' '\''d'\'' '\''l'\'')
__bm_aliases=-u; if \builtin shopt -q expand_aliases; then __bm_aliases=-s; fi; \builtin shopt -u expand_aliases
if [[ ${__bm_session-} != "$$".* ]]; then
__bm_session=$$.$RANDOM.bash
__bm_last=$PWD   # where the hook last saw this shell
__bm_prompts=0   # the number of the command at the last prompt
__bm_replaced='\'''\'' # the main commands whose names were in use
for __bm_name in "${__bm_main[@]}"; do
if \builtin alias "$__bm_name" || \builtin type "$__bm_name"; then __bm_replaced+=" $__bm_name"; fi
done >/dev/null 2>&1
\builtin export "BM_SESSION=$__bm_session" BM_HOOK='\'''\''
fi
if [[ ${__bm_loaded-} != "$__bm_session" ]]; then
__bm_loaded=$__bm_session
__bm_from=$PWD   # the same as __bm_last, or empty if that place is private
__bm_opened=$PWD # until a command has run there
__bm_prompted='\'''\''
__bm_requests=0
__bm_theirs='\''cd'\'' # the name of the user'\''s own cd function, if there is one
__bm_their_completion='\'''\''
\builtin export BM_COMMANDS='\'''\'' BM_CLASHES='\'''\'' BM_KEY='\'''\''
fi
__bm_core=$$
__bm_version=$((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1]))
__bm_located='\'''\''    # the key of the location in use
__bm_unanswered='\'''\'' # whether the last request through the pipes went without its answer
__bm_inspected='\'''\''
__bm_number='\''\#'\''   # expanded as a prompt, the number of the current command
__bm_rc_files=("${INPUTRC:-${HOME-}/.inputrc}" ${BASH_SOURCE[@]+"${BASH_SOURCE[@]}"})
if [[ $- != *i* ]]; then __bm_records='\'''\''; fi
if [[ $- == *c* ]]; then BM_HOOK=$__bm_session:$PWD; fi
function __bm_jump { __bm_load && __bm_jump "$@"; }
function __bm_run { __bm_load && __bm_run "$@"; }
function __bm_complete { __bm_load 2>/dev/null && __bm_complete "$@"; }
function __bm_recall {
local __bm_found='\'''\''
if [[ -O $1 ]]; then \builtin . "$1" "$2" 2>/dev/null || \builtin :; fi
[[ -n $__bm_found ]]
}
function __bm_locate {
local key=bm1:${HOSTNAME-}:${HOME-} name
for name in ${BM_DATA_DIR:+"BM_DATA_DIR"} ${XDG_DATA_HOME:+"XDG_DATA_HOME"} ${BM_CONFIG:+"BM_CONFIG"} ${XDG_CONFIG_HOME:+"XDG_CONFIG_HOME"}; do
if ((__bm_version < 404)) || [[ ${!name@a} == *x* ]]; then key+=:$name=${!name}; fi
done
[[ $key == "$__bm_located" ]] && return 0
__bm_located=$key
__bm_recall_location "$key" && [[ -O $__bm_store/journal ]] && return 0
__bm_folder=/dev/null __bm_store=/dev/null __bm_config='\'''\''
\builtin eval "$(\command "$__bm_exe" locate --shell bash --cache "$__bm_locations" 2>/dev/null)"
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
\builtin printf '\''\0bm1\0%s\0%s\0%s\0%s\0%s\0%s\0\036'\'' "$1" "${EPOCHSECONDS-}" "$__bm_session" "$2" "$3" "$__bm_config" \
2>/dev/null >>"$__bm_store/journal/moves" || \builtin :
}
function __bm_record_opening {
if [[ -n $__bm_prompted ]]; then __bm_append o '\'''\'' "$__bm_opened"; fi
__bm_opened='\'''\''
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
function __bm_watch_opening {
[[ -n $__bm_prompted ]] || return 0
if ((__bm_version < 404)) || [[ ${__bm_number@P} != "$__bm_prompts" ]]; then __bm_record_opening; fi
}
function __bm_install {
local call='\''${__bm_call-} && :'\'' before=${PROMPT_COMMAND-} after='\'''\'' mark
__bm_call=__bm_hook
[[ ${PROMPT_COMMAND[*]-} == *"$call"* ]] && return 0
if [[ -n ${BLE_ATTACHED-} ]]; then \blehook '\''PRECMD!=__bm_hook'\'' && return 0; fi
\builtin declare -g PROMPT_COMMAND+='\'''\'' 2>/dev/null || ((__bm_version < 402)) || return 0
for mark in __bp_trap_string= __bp_install __bp_interactive_mode; do
[[ $before == *"$mark"* ]] || continue
after=$'\''\n'\''$mark${before#*"$mark"}
before=${before%%"$mark"*}
break
done
\builtin printf -v PROMPT_COMMAND %s "${before:+${before%$'\''\n'\''}$'\''\n'\''}$call$after" 2>/dev/null || \builtin :
}
function __bm_daemon_is_alive {
[[ ${BASHPID-} == "$$" && -z ${BM_NO_DIRECT-} ]] || return 1
[[ -O $__bm_store/run/pipes/alive && ! -e $__bm_store/silent ]] && \builtin read -r -t 0 <>"$__bm_store/run/pipes/alive"
}
function __bm_request_pipes {
local pipes=$__bm_store/run/pipes
if [[ ! -p $pipes/$__bm_session.out && -p $pipes/door ]] && __bm_daemon_is_alive && ! \builtin read -r -t 0 <>"$pipes/door"; then
\builtin printf '\''%s\n'\'' "$__bm_session" 1<>"$pipes/door" || \builtin :
fi
} 2>/dev/null
function __bm_register {
\builtin printf -v "__bm_verb_${1//-/_}" %s "$2"
\builtin complete -o nospace -o nosort -F __bm_complete "$1" || \builtin complete -o nospace -F __bm_complete "$1"
[[ $1 != bm ]] || return 0
\builtin unalias "$1" || \builtin :
if [[ " $BM_COMMANDS" != *" $1 "* ]]; then BM_COMMANDS+="$1 "; fi
} 2>/dev/null
function __bm_observe {
local IFS='\'' '\'' name day='\'''\'' aliased='\'''\'' mode='\'''\'' accented=$'\''\303\251'\''
\builtin printf -v day '\''%(%F)T'\'' -1 || \builtin :
for name in "${__bm_watched[@]}"; do
if \builtin alias "$name"; then aliased+=" $name"; fi
done
if [[ -o emacs ]]; then mode='\''emacs'\''; elif [[ -o vi ]]; then mode='\''vi'\''; fi
((__bm_version >= 400)) || mode='\'''\''
\builtin printf -v observed '\''%s\n'\'' "day $day" "flags ${__bm_flags[*]}" "files ${__bm_rc_files[*]}" "defined $BM_COMMANDS" \
"replaced ${__bm_replaced-}" "aliased$aliased" "mode $mode" "width ${#accented}"
} >/dev/null 2>&1
function __bm_inspect {
local observed file stale='\'''\'' __bm_keys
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
function __bm_first_prompt {
__bm_inspected=yes
__bm_prompted=yes
if __bm_is_private; then __bm_opened='\'''\'' __bm_from='\'''\''; fi
__bm_after_rc_file
if [[ $- == *i* && $- != *c* ]]; then __bm_inspect; fi
__bm_locate
__bm_request_pipes
}
function __bm_start {
__bm_register bm bm
__bm_install
if [[ $- == *i*c* || ($- == *i* && ${PROMPT_COMMAND[*]-} != *__bm_call*) ]]; then __bm_inspect; fi
}
__bm_locations='\'''\''
function __bm_recall_location {
local __bm_found='\'''\''
\builtin eval "$__bm_location" || \builtin :
[[ -n $__bm_found ]]
}
function __bm_load {
\builtin eval "$__bm_rest"
}
function __bm_widget { __bm_load && __bm_widget; }
function __bm_bind_second_key {
local keymap
for keymap in emacs vi-insert vi-command; do \bind -m "$keymap" "\"\\C-x\\C-_Bm\": $1"; done
}
function __bm_bind_keys {
local keymap
for keymap in emacs vi-insert vi-command; do \bind -m "$keymap" -x '\''"\C-x\C-^": __bm_widget'\''; done
__bm_bind_second_key redraw-current-line
while (($#)); do
\bind -m "$1" "\"$2\": "'\''"\C-x\C-^\C-x\C-_Bm"'\''
\builtin shift 2
done
}
\builtin shopt "$__bm_aliases" expand_aliases
function __bm_after_rc_file {
    \builtin :
}
'
\builtin eval 'function j { __bm_jump jump "$@"; }; __bm_register j '\''jump'\''
function ji { __bm_jump pick "$@"; }; __bm_register ji '\''pick'\''
\builtin type s >/dev/null 2>&1 || { function s { __bm_run add "$@"; }; __bm_register s '\''add'\''; }
\builtin type g >/dev/null 2>&1 || { function g { __bm_jump jump --bookmark "$@"; }; __bm_register g '\''jump --bookmark'\''; }
\builtin type p >/dev/null 2>&1 || { function p { __bm_run path "$@"; }; __bm_register p '\''path'\''; }
\builtin type d >/dev/null 2>&1 || { function d { __bm_run rm "$@"; }; __bm_register d '\''rm'\''; }
\builtin type l >/dev/null 2>&1 || { function l { __bm_run list "$@"; }; __bm_register l '\''list'\''; }
__bm_start
' ;;
esac
