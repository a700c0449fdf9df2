# Bookmarks for zsh. `bm init zsh` prints this file behind its settings.
# A backslash before a command keeps an alias of that name from being expanded.

: "${__bm_exe=bm}" "${__bm_cmd=j}" "${__bm_short=yes}" "${__bm_known=}" "${__bm_data=/.local/share}"
: "${__bm_key=\\ej}" "${__bm_key_name=alt-j}" "${__bm_key_chosen=}" "${__bm_key_also=}"
: "${__bm_vi_key=\\C-g}" "${__bm_vi_key_name=ctrl-g}"

if [[ ${__bm_session-} != $$.* ]]; then
    \builtin typeset -g __bm_session="$$.$RANDOM.zsh"
    \builtin typeset -g __bm_last="$PWD" # where the hook last saw this shell
    \builtin typeset -g __bm_names=''    # the bookmarks as they were last read
    \builtin typeset -gA __bm_named      # the named directories that were made from them
    \builtin typeset -gA __bm_verbs      # the bm command behind each of ours
    \builtin export BM_SESSION="$__bm_session" BM_HOOK=''
fi

# Apart from the above, which an older release may have set up in this shell.
if [[ ${__bm_loaded-} != "$__bm_session" ]]; then
    \builtin typeset -g __bm_loaded="$__bm_session"
    \builtin typeset -g __bm_from="$PWD"   # the same as __bm_last, or empty if that place is private
    \builtin typeset -g __bm_opened="$PWD" # until a command has run there
    \builtin typeset -g __bm_prompt=''     # the number of the command at the last prompt
    \builtin typeset -g __bm_taken=''      # the clashes that loading has found
    \builtin typeset -g __bm_theirs=cd     # what the user's own cd function is called, if there is one
    \builtin typeset -g __bm_their_completion=_cd
    \builtin export BM_COMMANDS='' BM_CLASHES='' BM_KEY=''
fi

\builtin typeset -g __bm_folder='' __bm_store='' __bm_config='' __bm_asked=''
\builtin typeset -g __bm_located=never # the variables as __bm_locate last saw them
\builtin typeset -g __bm_compsys='' __bm_inspected='' __bm_untold='' __bm_script=yes
\builtin typeset -g __bm_key_in_doubt='' # whether it is worth the subshell that reading a binding takes
if [[ -o interactive ]]; then __bm_script=''; fi
# No prompt will come to show that the hook runs.
if [[ ! -o shinstdin ]]; then BM_HOOK=$__bm_session:$PWD; fi

# --- Recording

function __bm_is_private {
    [[ -n $__bm_script || ${BM_PRIVATE:-0} != 0 ]]
}

function __bm_locate_config {
    if [[ -n ${BM_CONFIG-} && ${(t)BM_CONFIG} == *export* ]]; then
        case $BM_CONFIG in
        /* | ?:*) __bm_config=$BM_CONFIG ;;
        \~/*) __bm_config=${HOME-}${BM_CONFIG#?} ;;
        *) __bm_config=$PWD/$BM_CONFIG ;;
        esac
    elif [[ ${XDG_CONFIG_HOME-} == /* && ${(t)XDG_CONFIG_HOME} == *export* ]]; then
        __bm_config=$XDG_CONFIG_HOME/bookmarks/config.toml
    else
        __bm_config=${HOME-}/.config/bookmarks/config.toml
    fi
}

function __bm_locate_store {
    local folder="${HOME-}$__bm_data/bookmarks"
    if [[ -n ${BM_DATA_DIR-} && ${(t)BM_DATA_DIR} == *export* ]]; then
        folder=$BM_DATA_DIR
    elif [[ ${XDG_DATA_HOME-} == /* && ${(t)XDG_DATA_HOME} == *export* ]]; then
        folder=$XDG_DATA_HOME/bookmarks
    fi
    [[ $folder == "$__bm_folder" ]] && return 0
    __bm_folder=$folder
    __bm_store=$folder
    if [[ -d $folder/hosts ]]; then __bm_store=/dev/null; fi
    # A store that has been seen and then goes away was moved, and must not be made again.
    __bm_asked=''
    if [[ -O $__bm_store/journal ]]; then __bm_asked=yes; fi
}

# Follows the variables as bm would, each time: they may have changed or been exported since loading.
function __bm_locate {
    local now="${HOME-}"
    now+="${BM_DATA_DIR+:1$BM_DATA_DIR${(t)BM_DATA_DIR}}${XDG_DATA_HOME+:2$XDG_DATA_HOME${(t)XDG_DATA_HOME}}"
    now+="${BM_CONFIG+:3$BM_CONFIG${(t)BM_CONFIG}$PWD}${XDG_CONFIG_HOME+:4$XDG_CONFIG_HOME${(t)XDG_CONFIG_HOME}}"
    [[ $now == "$__bm_located" ]] && return 0
    __bm_located=$now
    __bm_locate_config
    __bm_locate_store
}

# KIND FROM PATH. One append, and only into a journal of our own: a root shell may have kept the user's HOME.
function __bm_append {
    \builtin emulate -L zsh
    if __bm_is_private; then
        __bm_from=''
        return 0
    fi
    __bm_from=$3
    __bm_locate
    if [[ -z $__bm_asked ]]; then
        __bm_asked=yes
        __bm_store=$(\command "$__bm_exe" locate 2>/dev/null) || __bm_store=/dev/null
    fi
    [[ -O $__bm_store/journal ]] || return 0
    local now='%D{%s}' nul=$'\0'
    local record="${nul}bm1$nul$1$nul${(%)now}$nul$__bm_session$nul$2$nul$3$nul$__bm_config$nul"$'\036'
    # zsh reports a failed redirection to the stderr that was there before the command's own.
    { \builtin print -rn -- "$record" >>$__bm_store/journal/moves; } 2>/dev/null || return 0
}

# The prompt and a jump compare PWD themselves first: chpwd has usually recorded the move, and a call is slow in zsh.
function __bm_record {
    BM_HOOK=$__bm_session:$PWD
    [[ $PWD == "$__bm_last" || $ZSH_SUBSHELL != 0 ]] && return 0
    __bm_opened=''
    __bm_append v "$__bm_from" "$PWD"
    __bm_last=$PWD
}

# Makes ~name work for bookmarks, leaving the user's own named directories alone.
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
    __bm_prompt=$HISTCMD
    BM_HOOK=$__bm_session:$PWD
    if [[ $PWD != "$__bm_last" ]]; then __bm_record; fi
    __bm_locate
    __bm_sync
    if [[ -z $__bm_compsys ]] && (( ${+functions[compdef]} )); then __bm_completes; fi
    if [[ -z $__bm_inspected ]]; then __bm_first_prompt; fi
    if [[ -n $__bm_untold ]]; then __bm_tell; fi
}

function __bm_preexec {
    # Plugins may have been loaded since the first prompt, and bm's help and doctor must be up to date.
    if [[ ${3-} == *bm* ]]; then __bm_key_in_doubt=yes; fi
    if [[ -n $__bm_opened || ${3-} == *bm* ]]; then __bm_inspect; fi
    if [[ -n $__bm_untold ]]; then __bm_tell; fi
    if [[ -n $__bm_opened ]]; then __bm_append o '' "$__bm_opened"; fi
    __bm_opened=''
    __bm_sync
}

function __bm_install {
    \builtin emulate -L zsh
    (( ${chpwd_functions[(Ie)__bm_record]} )) || chpwd_functions+=(__bm_record)
    (( ${precmd_functions[(Ie)__bm_precmd]} )) || precmd_functions+=(__bm_precmd)
    (( ${preexec_functions[(Ie)__bm_preexec]} )) || preexec_functions+=(__bm_preexec)
}

# Hooks that were merely wrapped have still run at this prompt.
function __bm_diagnose {
    [[ -o interactive && -o shinstdin && $__bm_prompt != "$HISTCMD" ]] || return 0
    [[ "${chpwd_functions[*]-} ${precmd_functions[*]-}" != *__bm_* ]] || return 0
    \builtin print -ru2 'bm: moves went unrecorded: chpwd_functions and precmd_functions were replaced;' \
        'load bookmarks last in your rc file'
    __bm_install
}

# --- Asking

# A jump from a place that was entered in private would name that place.
function __bm_set_privacy {
    private=''
    if [[ -z $__bm_from ]] || __bm_is_private; then private=1; fi
}

function __bm_is_installed {
    [[ -x $(\builtin whence -p "$__bm_exe") ]]
}

function __bm_run {
    local private=''
    __bm_set_privacy
    BM_PRIVATE=$private CDPATH=${CDPATH-} \command "$__bm_exe" "$@"
}

# Sets the caller's $request to the line that asks for a jump with these words. Fails on text that only bm can pass on.
function __bm_request {
    local -a text=("$PWD" "$OLDPWD" "$HOME" "$__bm_config" "${cdpath[@]}" "$@")
    local all=${(j::)text} quote='\"' as_cd=false is_private=false
    [[ $all != *[[:cntrl:]]* && $#all -lt 4000 ]] || return 1
    if [[ -n ${BM_QUIET-} ]]; then as_cd=true; fi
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
    )
    request='{"jsonrpc":"2.0","id":1,"method":"shell.jump","params":{'${(j:,:)params}$'}}\n'
}

# Asks the daemon without a process. Any trouble at all returns 1, and bm is asked instead.
# The pattern and the eval are quoted from shglob and ignorebraces.
function __bm_direct {
    \builtin emulate -L zsh -o extendedglob
    __bm_locate
    local socket=$__bm_store/run/bm.sock result='(#b)*"result":"([a-z]##):([^:]##):([^"]#)"*' REPLY request line
    [[ -z ${BM_NO_DIRECT-} && -S $socket && -O $socket ]] || return 1
    # zsocket has no deadline, so it keeps away from a daemon that bm found silent.
    [[ ! -e $__bm_store/silent ]] || return 1
    __bm_request "$@" || return 1
    \builtin zmodload zsh/net/socket zsh/system && \builtin zsocket $socket || return 1
    {
        \builtin trap '' PIPE
        \builtin syswrite -o $REPLY $request && \builtin sysread -i $REPLY -s 65536 -t 0.25 line
    } always {
        \builtin eval '\exec {REPLY}>&-'
    }
    [[ $line == $~result ]] || return 1
    answer=$match[1]:${(g::)match[2]//\%/\\x}:
    message=${(g::)match[3]//\%/\\x}
    # The daemon does not know that something else has the name bm here.
    local advice="'bm " bypassed="'command bm "
    if [[ $BM_CLASHES == *lost.bm* ]]; then message=${message//$advice/$bypassed}; fi
}

# Sets the caller's $answer to "cd:PATH:", "pushd:PATH:" or "run::".
function __bm_ask {
    local message='' private='' match mbegin mend
    __bm_set_privacy
    if [[ $1 == jump ]] && __bm_direct "${@:2}" 2>/dev/null; then
        if [[ -n $message ]]; then \builtin print -ru2 -- "$message"; fi
        return 0
    fi
    answer=$(BM_SHIM=plain BM_PRIVATE=$private PWD=$PWD OLDPWD=${OLDPWD-} CDPATH=${CDPATH-} \command "$__bm_exe" "$@")
}

# --- Moving

# Whether the function NAME exists and is not running already.
function __bm_can_call {
    (( ${+functions[$1]} )) && [[ " ${(j: :)funcstack[@]} " != *" $1 "* ]]
}

# cd as it would be without us: the user's own function, or the builtin.
function __bm_enter {
    if __bm_can_call "$__bm_theirs"; then "$__bm_theirs" "$@"; else \builtin cd "$@"; fi
}

function __bm_go {
    local __bm_target="${${answer#*:}%:}"
    case $answer in
    # A user's function may well end with a test that fails.
    cd:*) __bm_enter "$__bm_target" || [[ $PWD == "$__bm_target" ]] || return 1 ;;
    pushd:*) \builtin pushd -- "$__bm_target" >/dev/null || return ;;
    *) return 0 ;;
    esac
    if [[ $PWD != "$__bm_last" ]]; then __bm_record; fi
    if __bm_can_call bm_after_jump; then \bm_after_jump || \builtin :; fi
}

function __bm_jump {
    local answer='' code=0
    # The user's cd function has handed our own destination back to us.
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

# For --cmd cd. Only a cd that was typed at the prompt, and that would fail, looks in the history.
function __bm_cd {
    local answer='' complaint='' at_prompt=toplevel:shfunc:shfunc
    if [[ ! -o interactive || ! -o shinstdin || $ZSH_EVAL_CONTEXT != "$at_prompt" || $ZSH_SUBSHELL != 0 ]]; then
        __bm_enter "$@"
    elif [[ $# -le 1 && -d ${1-.} ]] || complaint=$(\builtin cd -q "$@" 2>&1 >/dev/null); then
        __bm_enter "$@"
    elif __bm_is_installed && BM_QUIET=yes __bm_ask jump "$@"; then
        __bm_go
    elif __bm_can_call "$__bm_theirs"; then
        __bm_enter "$@"
    else
        # Without the name of this function, which zsh puts in front.
        \builtin print -ru2 -- "cd: ${complaint#*: }"
        return 1
    fi
}

# --- Tab

# VERB LINE. Each offer is a line of the insertion, a tab and the label.
function __bm_add_offers {
    \builtin emulate -L zsh
    local -a labels suffix=(-S '') offers=(${(f)"$(__bm_run complete zsh "$1" "$2" 2>/dev/null)"})
    (( $#offers )) || return 1
    labels=("${offers[@]#*$'\t'}")
    # Left to itself, zsh closes an open quote.
    if [[ -n $QIPREFIX && -z $QISUFFIX && $#offers == 1 && $offers[1] != */$'\t'* ]]; then suffix=(); fi
    # Not `builtin compadd`: fzf-tab has a function in its place.
    \compadd -U -Q "$suffix[@]" -V bookmarks -l -d labels -- "${offers[@]%%$'\t'*}"
    # Otherwise the word would be replaced by what the offers have in common.
    compstate[insert]=menu
    if (( $#offers > 1 )); then compstate[list]='list force'; fi
}

function __bm_complete {
    \builtin emulate -L zsh
    __bm_add_offers "${__bm_verbs[${service:-$words[1]}]:-bm}" "${words[1,CURRENT-1]} $QIPREFIX$PREFIX"
}

# The history is offered only where cd's own completion has nothing, after all of the user's matchers have been tried.
function __bm_complete_cd {
    \builtin typeset -g __bm_cd_line="${words[1,CURRENT-1]} $QIPREFIX$PREFIX"
    comppostfuncs=(${comppostfuncs:#__bm_add_history} __bm_add_history)
    "$__bm_their_completion" "$@"
}

function __bm_add_history {
    (( compstate[nmatches] )) || __bm_add_offers cd-history "$__bm_cd_line"
}

# Tab, until compinit takes the widget over. Not compctl -U, which can crash zsh 5.9 on a word that starts with ~.
function __bm_tab {
    local verb=''
    __bm_find_verb
    case $verb in
    '') \builtin zle __bm_other_tab ;;
    cd-history) \builtin zle __bm_offer || \builtin zle __bm_other_tab ;;
    *) \builtin zle __bm_offer ;;
    esac
}

# Sets the caller's $verb, if the cursor is among the arguments of one of our commands.
function __bm_find_verb {
    \builtin emulate -L zsh
    local -a typed=(${=LBUFFER##*[\;\&\|\(\<\>]}.)
    (( $#typed > 1 )) && [[ "$BM_CLASHES " != *" lost.$typed[1] "* ]] || return 0
    verb=${__bm_verbs[$typed[1]]}
    if [[ $typed[1] == bm ]]; then verb=bm; fi
}

function __bm_completes {
    \builtin emulate -L zsh
    local name
    if (( ${+functions[compdef]} )); then
        __bm_compsys=yes
        for name in bm ${${(k)__bm_verbs}:#cd}; do
            __bm_is_anothers $name || \compdef __bm_complete $name
        done
        if [[ -n ${__bm_verbs[cd]} ]]; then
            if [[ ${_comps[cd]:-__bm_} != __bm_* ]]; then __bm_their_completion=$_comps[cd]; fi
            \compdef __bm_complete_cd cd
        fi
    elif [[ -o interactive && -o zle ]] && ! \builtin zle -l __bm_offer; then
        # Once there is a completion widget, zsh no longer loads its default completion by itself.
        \builtin zmodload zsh/compctl
        \builtin zle -C __bm_offer .complete-word __bm_complete
        \builtin zle -A expand-or-complete __bm_other_tab
        \builtin zle -N expand-or-complete __bm_tab
    fi
}

# --- Names

function __bm_note {
    if [[ "$__bm_taken " != *" $1 "* ]]; then __bm_taken+=" $1"; fi
}

# NAME BODY VERB
function __bm_function {
    \builtin unalias "$1" 2>/dev/null || \builtin :
    \builtin eval "function $1 { $2; }"
    __bm_verbs[$1]=$3
    if [[ " $BM_COMMANDS" != *" $1 "* ]]; then BM_COMMANDS+="$1 "; fi
}

# NAME runs RUNNER with the bm command VERB.
function __bm_define {
    __bm_function "$1" "$2 $3 \"\$@\"" "$3"
}

# An alias or a function that leads on to ours hides nothing.
function __bm_is_anothers {
    if (( ${+aliases[$1]} )) && [[ " ${aliases[$1]} " != *[\ /]"$1 "* ]]; then
        return 0
    elif (( ${+functions[$1]} )); then
        [[ ${functions[$1]} != *__bm_* && ${functions[$1]} != *"command $1"* ]]
    else
        [[ $1 != bm ]] && \builtin whence -- "$1" >/dev/null
    fi
}

function __bm_define_main {
    if (( ! ${+__bm_verbs[$1]} )) && __bm_is_anothers "$1"; then __bm_note "took.$1"; fi
    __bm_define "$@"
}

function __bm_define_short {
    if [[ -z $__bm_short || $1 == "$__bm_cmd" ]]; then
        return 0
    elif [[ $__bm_short == force ]] || ! __bm_is_anothers "$1"; then
        __bm_define "$@"
    elif (( ! ${+__bm_verbs[$1]} )); then
        __bm_note "skipped.$1"
    fi
}

function __bm_define_short_names {
    __bm_define_short s __bm_run add
    __bm_define_short g __bm_jump 'jump --bookmark'
    __bm_define_short p __bm_run path
    __bm_define_short d __bm_run rm
    __bm_define_short l __bm_run list
}

# The user's cd function lives on under another name. Ours stands alone, because tools copy it to other shells.
function __bm_define_cd {
    \builtin emulate -L zsh -o noaliases
    if (( ${+aliases[cd]} )) && [[ " $aliases[cd] " != *' cd '* ]]; then __bm_note took.cd; fi
    if [[ ${functions[cd]-} == *'builtin autoload -X'* ]]; then \builtin autoload +X cd; fi
    if [[ ${functions[cd]:-__bm_cd} != *__bm_cd* ]]; then functions[__bm_their_cd]=$functions[cd]; fi
    __bm_theirs=__bm_their_cd
    __bm_function cd 'if [[ -n ${__bm_theirs-} ]] && \builtin typeset -f __bm_cd >/dev/null
        then __bm_cd "$@"; else \builtin cd "$@"; fi' cd-history
}

function __bm_inspect {
    \builtin emulate -L zsh
    local name
    BM_CLASHES=$__bm_taken
    for name in bm ${=BM_COMMANDS}; do
        if [[ $name != bm && -z ${functions[$name]-} ]] || __bm_is_anothers $name; then
            BM_CLASHES+=" lost.$name"
        fi
    done
    if [[ -n $BM_KEY && -n $__bm_key_in_doubt ]]; then __bm_inspect_key; fi
    __bm_untold=$BM_CLASHES
}

# By now the rest of the rc file has run.
function __bm_first_prompt {
    __bm_inspected=yes
    if __bm_is_private; then __bm_opened='' __bm_from=''; fi
    if [[ $__bm_cmd == cd ]] && (( ! ${+functions[__bm_their_cd]} )); then __bm_define_cd; fi
    if [[ $__bm_short == force ]]; then __bm_define_short_names; fi
    __bm_inspect
    if [[ $__bm_short == force || $__bm_cmd == cd ]]; then __bm_completes; fi
}

function __bm_tell {
    \builtin emulate -L zsh
    # An instant prompt, as powerlevel10k's, holds the output until the real prompt is there, and objects to any.
    [[ -t 2 ]] || return 0
    local clash
    __bm_untold=''
    for clash in ${=BM_CLASHES}; do
        [[ ! -e $__bm_folder/said/zsh.$clash ]] || continue
        if __bm_is_installed; then \command "$__bm_exe" notice; fi
        break
    done
    return 0
}

# --- The hotkey

function __bm_widget {
    local answer='' hook=''
    if [[ -n ${BUFFER//[[:space:]]/}$PREBUFFER ]]; then
        LBUFFER+=$(__bm_run pick --below-prompt --quote zsh) || \builtin :
    elif __bm_ask pick --below-prompt; then
        \builtin zle -I
        __bm_go || \builtin :
        # Themes build their prompt in these. zle then draws it anew, below whatever they and the jump have printed.
        for hook in precmd ${precmd_functions[@]}; do
            if (( ${+functions[$hook]} )); then "$hook" || \builtin :; fi
        done
        return 0
    fi
    \builtin zle reset-prompt
}

# Prints a line for each KEYMAP KEY, with what the key does there.
function __bm_print_bindings {
    local keymap key
    for keymap key in "$@"; do \builtin bindkey -M $keymap $key; done
}

function __bm_bind_keys {
    \builtin emulate -L zsh
    local keymap key
    local -a bindings wanted=(emacs $__bm_key viins $__bm_vi_key vicmd $__bm_vi_key)
    local -a unwanted=(undefined-key self-insert list-expand __bm_widget)
    if [[ -n $__bm_key_also ]]; then wanted+=(emacs $__bm_key_also viins $__bm_key_also vicmd $__bm_key_also); fi
    if [[ -z $__bm_key_chosen ]]; then bindings=(${(f)"$(__bm_print_bindings $wanted)"}); fi
    BM_KEY=$__bm_key_name
    \builtin zle -N __bm_widget
    for keymap key in $wanted; do
        if [[ -n $__bm_key_chosen ]] || (( ${unwanted[(Ie)${bindings[1]##* }]} )); then
            \builtin bindkey -M $keymap $key __bm_widget
        else
            __bm_key_in_doubt=yes
        fi
        bindings[1]=()
    done
}

function __bm_inspect_key {
    local bindings="$(\builtin bindkey -lL main; __bm_print_bindings main $__bm_key main $__bm_vi_key)"
    BM_KEY=$__bm_key_name
    if [[ $bindings == *viins* ]]; then BM_KEY=$__bm_vi_key_name; fi
    if [[ $bindings != *__bm_widget* ]]; then BM_CLASHES+=' skipped.key'; fi
}

# --- Loading

if [[ $__bm_cmd == cd ]]; then
    __bm_define_cd
else
    __bm_define_main "$__bm_cmd" __bm_jump "jump${__bm_known:+ $__bm_known}"
fi
__bm_define_main "${__bm_cmd}i" __bm_jump "pick${__bm_known:+ $__bm_known}"
__bm_define_short_names
__bm_completes
__bm_install
__bm_locate
BM_CLASHES=$__bm_taken
if [[ -n $__bm_key && -o interactive && -o zle ]]; then __bm_bind_keys; fi
if [[ -o interactive && ! -o shinstdin ]]; then __bm_inspect; fi
