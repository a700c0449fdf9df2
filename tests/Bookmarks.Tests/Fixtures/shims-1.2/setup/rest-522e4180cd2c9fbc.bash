__bm_aliases=-u; if \builtin shopt -q expand_aliases; then __bm_aliases=-s; fi; \builtin shopt -u expand_aliases
function __bm_can_call {
\builtin declare -F "$1" >/dev/null || return 1
local IFS=' '
[[ " ${FUNCNAME[*]} " != *" $1 "* ]]
}
function __bm_enter {
if __bm_can_call "$__bm_theirs"; then "$__bm_theirs" "$@"; else \builtin cd "$@" || return $?; fi
}
function __bm_load { \builtin :; }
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
BM_PRIVATE=$private CDPATH=${CDPATH-} \command "$__bm_exe" "$@"
}
function __bm_has_pipes {
local pipe=$__bm_store/run/pipes/$__bm_session
[[ -p $pipe.in && -p $pipe.out ]] && __bm_daemon_is_alive || return 1
[[ -z $__bm_unanswered ]] || ! \builtin read -r -t 0 <>"$pipe.in"
}
function __bm_params {
local text=$PWD${OLDPWD-}${HOME-}$__bm_config${CDPATH-}$* words='' comma='","'
[[ $text != *[[:cntrl:]\\\"]* && ${#text} -lt 800 ]] || return 1
(($# == 0)) || \builtin printf -v words ',"%s"' "$@"
\builtin printf -v params '"words":[%s],"cwd":"%s","previous":"%s","home":"%s","config":"%s","session":"%s","shim":2' \
"${words#,}" "$PWD" "${OLDPWD-}" "${HOME-}" "$__bm_config" "$__bm_session"
[[ -z ${CDPATH-} ]] || params+=',"cdpath":["'${CDPATH//:/$comma}'"]'
[[ -z $private ]] || params+=',"private":true'
[[ -z ${__bm_as_cd-} ]] || params+=',"asCd":true'
[[ $BM_CLASHES != *lost.bm* ]] || params+=',"program":"command bm"'
}
function __bm_exchange {
local head='"jsonrpc":"2.0","id":'$((++__bm_requests)), pipe=$__bm_store/run/pipes/$__bm_session first
__bm_unanswered=yes
{
\builtin printf '\n{%s"method":"shell.jump","params":{%s}}\n' "$head" "$params" 1<>"$pipe.in" || return 1
until [[ $result == "$head"* ]]; do
IFS='' \builtin read -r -t 0.25 -n 1 first || return 1
[[ -z $first ]] || IFS='' \builtin read -r result || return 1
done
} <>"$pipe.out" || return 1
__bm_unanswered=''
[[ $result == "$head"'"result":"'*'"}' ]] || return 1
result=${result:${#head}+10:${#result}-${#head}-12}
}
function __bm_direct {
local params result=''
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
function __bm_ask {
local private said=''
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
\builtin printf 'bm: moves went unrecorded: %s; %s\n' \
'PROMPT_COMMAND was replaced or is read-only' 'load bookmarks last in your rc file' >&2
__bm_install
}
function __bm_offer {
local offer offers
COMPREPLY=()
offers=$(__bm_run complete bash "$1" "${COMP_LINE:0:COMP_POINT}" "$2" "${COMP_TYPE-}" 2>/dev/null) || return 0
[[ -n $offers ]] || return 0
while IFS='' \builtin read -r offer; do
COMPREPLY+=("$offer")
done <<<"$offers"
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
function __bm_print_bindings {
local keymap
for keymap in emacs vi-insert; do
\builtin printf 'keymap %s\n' "$keymap"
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
local answer prompt='' next=redraw-current-line
if ((__bm_version >= 404)); then prompt=${PS1@P}; fi
prompt=${prompt##*$'\n'}
\builtin printf '\033[?7l%s%s\033[?7h' "${prompt//[$'\001\002']/}" "${READLINE_LINE//[[:cntrl:]]/ }" >&2
if [[ -n ${READLINE_LINE//[[:space:]]/} ]]; then
__bm_edit_line
elif __bm_ask pick --below-prompt; then
next=accept-line
fi
\builtin printf '\r\033[K' >&2
if [[ $next == accept-line ]]; then __bm_go || \builtin :; fi
__bm_bind_second_key "$next"
}
function __bm_edit_line {
local answer before
if ((__bm_version < 500)); then local LC_ALL=C; fi
answer=$(__bm_run pick --below-prompt --edit bash -- "$READLINE_LINE" "${READLINE_LINE:0:READLINE_POINT}") || return 0
before=${answer#*$'\037'}
before=${before%$'\037'}
READLINE_LINE=${answer%%$'\037'*}
READLINE_POINT=${#before}
}
\builtin shopt "$__bm_aliases" expand_aliases
