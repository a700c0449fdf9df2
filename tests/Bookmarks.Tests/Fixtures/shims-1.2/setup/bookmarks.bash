case ${BASH_VERSION-} in
'' | [12].* | 3.[01].*) echo "bm: not loaded: this code is for bash 3.2 or later; 'bm init --help' has the line for each shell" >&2; return 0 ;;
esac
__bm_files="$HOME/.local/lib/bookmarks/shell"
__bm_rest='rest-522e4180cd2c9fbc.bash'
__bm_exe='bm'
__bm_records='yes'
__bm_flags=('--cmd' 'j')
__bm_main=('j' 'ji')
__bm_watched=('bm' 'j' 'ji' 's' 'g' 'p' 'd' 'l')
__bm_aliases=-u; if \builtin shopt -q expand_aliases; then __bm_aliases=-s; fi; \builtin shopt -u expand_aliases
if [[ ${__bm_session-} != "$$".* ]]; then
__bm_session=$$.$RANDOM.bash
__bm_last=$PWD   # where the hook last saw this shell
__bm_prompts=0   # the number of the command at the last prompt
__bm_replaced='' # the main commands whose names were in use
for __bm_name in "${__bm_main[@]}"; do
if \builtin alias "$__bm_name" || \builtin type "$__bm_name"; then __bm_replaced+=" $__bm_name"; fi
done >/dev/null 2>&1
\builtin export "BM_SESSION=$__bm_session" BM_HOOK=''
fi
if [[ ${__bm_loaded-} != "$__bm_session" ]]; then
__bm_loaded=$__bm_session
__bm_from=$PWD   # the same as __bm_last, or empty if that place is private
__bm_opened=$PWD # until a command has run there
__bm_prompted=''
__bm_requests=0
__bm_theirs='cd' # the name of the user's own cd function, if there is one
__bm_their_completion=''
\builtin export BM_COMMANDS='' BM_CLASHES='' BM_KEY=''
fi
__bm_core=$$
__bm_version=$((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1]))
__bm_located=''    # the key of the location in use
__bm_unanswered='' # whether the last request through the pipes went without its answer
__bm_inspected=''
__bm_number='\#'   # expanded as a prompt, the number of the current command
__bm_rc_files=("${INPUTRC:-${HOME-}/.inputrc}" ${BASH_SOURCE[@]+"${BASH_SOURCE[@]}"})
if [[ $- != *i* ]]; then __bm_records=''; fi
if [[ $- == *c* ]]; then BM_HOOK=$__bm_session:$PWD; fi
function __bm_jump { __bm_load && __bm_jump "$@"; }
function __bm_run { __bm_load && __bm_run "$@"; }
function __bm_complete { __bm_load 2>/dev/null && __bm_complete "$@"; }
function __bm_recall {
local __bm_found=''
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
__bm_folder=/dev/null __bm_store=/dev/null __bm_config=''
\builtin eval "$(\command "$__bm_exe" locate --shell bash --cache "$__bm_locations" 2>/dev/null)"
}
function __bm_is_private {
[[ -z $__bm_records || ${BM_PRIVATE:-0} != 0 ]]
}
function __bm_append {
if __bm_is_private; then
__bm_from=''
return 0
fi
__bm_from=$3
__bm_locate
[[ -O $__bm_store/journal ]] || return 0
\builtin printf '\0bm1\0%s\0%s\0%s\0%s\0%s\0%s\0\036' "$1" "${EPOCHSECONDS-}" "$__bm_session" "$2" "$3" "$__bm_config" \
2>/dev/null >>"$__bm_store/journal/moves" || \builtin :
}
function __bm_record_opening {
if [[ -n $__bm_prompted ]]; then __bm_append o '' "$__bm_opened"; fi
__bm_opened=''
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
local call='${__bm_call-} && :' before=${PROMPT_COMMAND-} after='' mark
__bm_call=__bm_hook
[[ ${PROMPT_COMMAND[*]-} == *"$call"* ]] && return 0
if [[ -n ${BLE_ATTACHED-} ]]; then \blehook 'PRECMD!=__bm_hook' && return 0; fi
\builtin declare -g PROMPT_COMMAND+='' 2>/dev/null || ((__bm_version < 402)) || return 0
for mark in __bp_trap_string= __bp_install __bp_interactive_mode; do
[[ $before == *"$mark"* ]] || continue
after=$'\n'$mark${before#*"$mark"}
before=${before%%"$mark"*}
break
done
\builtin printf -v PROMPT_COMMAND %s "${before:+${before%$'\n'}$'\n'}$call$after" 2>/dev/null || \builtin :
}
function __bm_daemon_is_alive {
[[ ${BASHPID-} == "$$" && -z ${BM_NO_DIRECT-} ]] || return 1
[[ -O $__bm_store/run/pipes/alive && ! -e $__bm_store/silent ]] && \builtin read -r -t 0 <>"$__bm_store/run/pipes/alive"
}
function __bm_request_pipes {
local pipes=$__bm_store/run/pipes
if [[ ! -p $pipes/$__bm_session.out && -p $pipes/door ]] && __bm_daemon_is_alive && ! \builtin read -r -t 0 <>"$pipes/door"; then
\builtin printf '%s\n' "$__bm_session" 1<>"$pipes/door" || \builtin :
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
local IFS=' ' name day='' aliased='' mode='' accented=$'\303\251'
\builtin printf -v day '%(%F)T' -1 || \builtin :
for name in "${__bm_watched[@]}"; do
if \builtin alias "$name"; then aliased+=" $name"; fi
done
if [[ -o emacs ]]; then mode='emacs'; elif [[ -o vi ]]; then mode='vi'; fi
((__bm_version >= 400)) || mode=''
\builtin printf -v observed '%s\n' "day $day" "flags ${__bm_flags[*]}" "files ${__bm_rc_files[*]}" "defined $BM_COMMANDS" \
"replaced ${__bm_replaced-}" "aliased$aliased" "mode $mode" "width ${#accented}"
} >/dev/null 2>&1
function __bm_inspect {
local observed file stale='' __bm_keys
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
if __bm_is_private; then __bm_opened='' __bm_from=''; fi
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
__bm_locations=$__bm_files/locations.bash
function __bm_recall_location {
__bm_recall "$__bm_locations" "$1"
}
function __bm_load {
if [[ ! -r $__bm_files/$__bm_rest && -r $__bm_files/bookmarks.bash ]]; then \builtin . "$__bm_files/bookmarks.bash"; fi
if [[ ! -r $__bm_files/$__bm_rest ]]; then
\builtin printf '%s\n' "bm: the shell's files are gone; run 'bm setup', or install bm again" >&2
return 127
fi
\builtin . "$__bm_files/$__bm_rest"
}
function __bm_widget { __bm_load && __bm_widget; }
function __bm_bind_second_key {
local keymap
for keymap in emacs vi-insert vi-command; do \bind -m "$keymap" "\"\\C-x\\C-_Bm\": $1"; done
}
function __bm_bind_keys {
local keymap
for keymap in emacs vi-insert vi-command; do \bind -m "$keymap" -x '"\C-x\C-^": __bm_widget'; done
__bm_bind_second_key redraw-current-line
while (($#)); do
\bind -m "$1" "\"$2\": "'"\C-x\C-^\C-x\C-_Bm"'
\builtin shift 2
done
}
\builtin shopt "$__bm_aliases" expand_aliases
function __bm_after_rc_file {
    \builtin :
}
function j { __bm_jump jump "$@"; }; __bm_register j 'jump'
function ji { __bm_jump pick "$@"; }; __bm_register ji 'pick'
\builtin type s >/dev/null 2>&1 || { function s { __bm_run add "$@"; }; __bm_register s 'add'; }
\builtin type g >/dev/null 2>&1 || { function g { __bm_jump jump --bookmark "$@"; }; __bm_register g 'jump --bookmark'; }
\builtin type p >/dev/null 2>&1 || { function p { __bm_run path "$@"; }; __bm_register p 'path'; }
\builtin type d >/dev/null 2>&1 || { function d { __bm_run rm "$@"; }; __bm_register d 'rm'; }
\builtin type l >/dev/null 2>&1 || { function l { __bm_run list "$@"; }; __bm_register l 'list'; }
__bm_start
