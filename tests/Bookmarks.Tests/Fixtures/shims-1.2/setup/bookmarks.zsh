case ${ZSH_VERSION-} in
'' | [1-4].* | 5.0*) echo "bm: not loaded: this code is for zsh 5.1 or later; 'bm init --help' has the line for each shell" >&2; return 0 ;;
esac
\builtin typeset -g __bm_files="$HOME/.local/lib/bookmarks/shell"
\builtin typeset -g __bm_rest='rest-74f177ab5f3bdb5d.zsh'
\builtin typeset -g __bm_exe='bm'
\builtin typeset -g __bm_records='yes'
\builtin typeset -ga __bm_flags; __bm_flags=('--cmd' 'j')
\builtin typeset -ga __bm_main; __bm_main=('j' 'ji')
\builtin typeset -ga __bm_watched; __bm_watched=('bm' 'j' 'ji' 's' 'g' 'p' 'd' 'l')
\builtin typeset -ga __bm_wanted_keys; __bm_wanted_keys=('emacs' \\ej 'viins' \\C-g 'vicmd' \\C-g)
if [[ ${__bm_session-} != $$.* ]]; then
\builtin typeset -g __bm_session="$$.$RANDOM.zsh"
\builtin typeset -g __bm_last="$PWD" # where the hook last saw this shell
\builtin typeset -g __bm_replaced='' # the main commands whose names were in use
\builtin typeset -g __bm_names=''    # the bookmarks as they were last read
\builtin typeset -gA __bm_named      # the named directories that were made from them
\builtin typeset -gA __bm_verbs      # the bm command behind each of ours
\builtin export BM_SESSION="$__bm_session" BM_HOOK=''
for __bm_name in "${__bm_main[@]}"; do
if \builtin whence -- "$__bm_name" >/dev/null; then __bm_replaced+=" $__bm_name"; fi
done
fi
if [[ ${__bm_loaded-} != "$__bm_session" ]]; then
\builtin typeset -g __bm_loaded="$__bm_session"
\builtin typeset -g __bm_from="$PWD"   # the same as __bm_last, or empty if that place is private
\builtin typeset -g __bm_opened="$PWD" # until a command has run there
\builtin typeset -g __bm_prompt=''     # the number of the command at the last prompt
\builtin typeset -g __bm_theirs=cd     # the name of the user's own cd function, if there is one
\builtin typeset -g __bm_their_completion=_cd
\builtin export BM_COMMANDS='' BM_CLASHES='' BM_KEY=''
fi
\builtin typeset -g __bm_core="$$" __bm_folder='' __bm_store='' __bm_config='' __bm_compsys='' __bm_inspected=''
\builtin typeset -g __bm_located='' # the key of the location in use
\builtin typeset -g __bm_bound=''   # the keys that were last bound
\builtin typeset -ga __bm_rc_files
__bm_rc_files=("${ZDOTDIR:-${HOME-}}/.zshrc" ${funcfiletrace[@]+"${(M@)${funcfiletrace[@]%:*}:#/*}"})
if [[ ! -o interactive ]]; then __bm_records=''; fi
if [[ ! -o shinstdin ]]; then BM_HOOK=$__bm_session:$PWD; fi
function __bm_jump { __bm_load && __bm_jump "$@"; }
function __bm_run { __bm_load && __bm_run "$@"; }
function __bm_widget { __bm_load && __bm_widget; }
function __bm_complete { __bm_load 2>/dev/null && __bm_complete "$@"; }
function __bm_tab { if __bm_load 2>/dev/null; then __bm_tab; else \builtin zle __bm_other_tab; fi; }
function __bm_recall {
\builtin emulate -L zsh -o noaliases
local __bm_found=''
if [[ -O $1 ]]; then \builtin . $1 $2 2>/dev/null; fi
[[ -n $__bm_found ]]
}
function __bm_locate {
local key="bm1:${HOST-}:${HOME-}" name=''
for name in ${BM_DATA_DIR:+BM_DATA_DIR} ${XDG_DATA_HOME:+XDG_DATA_HOME} ${BM_CONFIG:+BM_CONFIG} ${XDG_CONFIG_HOME:+XDG_CONFIG_HOME}; do
if [[ ${(tP)name} == *export* ]]; then key+=":$name=${(P)name}"; fi
done
[[ $key == "$__bm_located" ]] && return 0
\builtin emulate -L zsh -o noaliases
__bm_located=$key
__bm_recall_location $key && [[ -O $__bm_store/journal ]] && return 0
__bm_folder=/dev/null __bm_store=/dev/null __bm_config=''
\builtin eval "$(\command "$__bm_exe" locate --shell zsh --cache "$__bm_locations" 2>/dev/null)"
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
local now='%D{%s}' nul=$'\0'
local record="${nul}bm1$nul$1$nul${(%)now}$nul$__bm_session$nul$2$nul$3$nul$__bm_config$nul"$'\036'
{ \builtin print -rn -- "$record" >>|"$__bm_store/journal/moves"; } 2>/dev/null || return 0
}
function __bm_record {
\builtin emulate -L zsh
BM_HOOK=$__bm_session:$PWD
[[ $PWD == "$__bm_last" || $ZSH_SUBSHELL != 0 ]] && return 0
__bm_opened=''
__bm_append v "$__bm_from" "$PWD"
__bm_last=$PWD
}
function __bm_sync {
[[ -r $__bm_store/names && "$(<"$__bm_store/names")" != "$__bm_names" ]] || return 0
\builtin emulate -L zsh
local names="$(<$__bm_store/names)" name target
[[ $names == bm1$'\0'*end ]] || return 0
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
if [[ -n $__bm_opened ]]; then __bm_append o '' "$__bm_opened"; fi
__bm_opened=''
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
local name day='%D' sizes=''
for name in $__bm_watched; do sizes+=" ${#aliases[$name]},${#functions[$name]}"; done
local -a lines=("day ${(%)day}" "flags $__bm_flags" "files $__bm_rc_files" "defined $BM_COMMANDS" "replaced $__bm_replaced" "sizes$sizes")
if [[ -o zle ]]; then lines+=("editor $EDITOR $VISUAL"); fi
observed=${(F)lines}
}
function __bm_inspect {
\builtin emulate -L zsh
local observed file stale=''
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
if __bm_is_private; then __bm_opened='' __bm_from=''; fi
__bm_after_rc_file
if [[ -o interactive ]]; then __bm_inspect; fi
}
function __bm_start {
__bm_register_completion
__bm_install
if [[ -o interactive && -o zle ]]; then \builtin zle -N __bm_widget; fi
if [[ -o interactive && ! -o shinstdin ]]; then __bm_inspect; fi
}
\builtin typeset -g __bm_locations="$__bm_files/locations.zsh"
function __bm_recall_location {
__bm_recall "$__bm_locations" "$1"
}
function __bm_load {
\builtin emulate -L zsh -o noaliases
if [[ ! -r $__bm_files/$__bm_rest && -r $__bm_files/bookmarks.zsh ]]; then \builtin . $__bm_files/bookmarks.zsh; fi
if [[ ! -r $__bm_files/$__bm_rest ]]; then
\builtin print -ru2 "bm: the shell's files are gone; run 'bm setup', or install bm again"
return 127
fi
\builtin . $__bm_files/$__bm_rest
}
\builtin typeset -g __bm_preview_line='' # the line that is being previewed
function __bm_preview_hook {
local start="${BUFFER:0:40}"
if [[ -n $__bm_preview_line || ($start == *' '* && ${__bm_verbs[${start%% *}]-} == jump*) ]]; then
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
function j { __bm_jump jump "$@"; }; __bm_register j 'jump'
function ji { __bm_jump pick "$@"; }; __bm_register ji 'pick'
\builtin whence s >/dev/null 2>&1 || { function s { __bm_run add "$@"; }; __bm_register s 'add'; }
\builtin whence g >/dev/null 2>&1 || { function g { __bm_jump jump --bookmark "$@"; }; __bm_register g 'jump --bookmark'; }
\builtin whence p >/dev/null 2>&1 || { function p { __bm_run path "$@"; }; __bm_register p 'path'; }
\builtin whence d >/dev/null 2>&1 || { function d { __bm_run rm "$@"; }; __bm_register d 'rm'; }
\builtin whence l >/dev/null 2>&1 || { function l { __bm_run list "$@"; }; __bm_register l 'list'; }
__bm_start
