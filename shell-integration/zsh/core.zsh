# What zsh loads at start: the session, the hooks, and stubs for the rest.
# A backslash before a command keeps an alias of that name from being expanded.
# Variables are set with typeset, because a plugin manager may load the shim inside a function, with warn_create_global set.

\builtin typeset -g __bm_exe='@EXE@' __bm_records='@RECORDS@'
\builtin typeset -ga __bm_flags __bm_watched __bm_rc_files
__bm_flags=(@FLAGS@)
__bm_watched=(@NAMES@ cd)

if [[ ${__bm_session-} != $$.* ]]; then
    \builtin typeset -g __bm_session="$$.$RANDOM.zsh"
    \builtin typeset -g __bm_last="$PWD" # where the hook last saw this shell
    \builtin typeset -g __bm_replaced='' # the main commands whose names were in use
    \builtin typeset -g __bm_names=''    # the bookmarks as they were last read
    \builtin typeset -gA __bm_named      # the named directories that were made from them
    \builtin typeset -gA __bm_verbs      # the bm command behind each of ours
    \builtin export BM_SESSION="$__bm_session" BM_HOOK=''
    for __bm_name in @MAIN_NAMES@; do
        if \builtin whence -- "$__bm_name" >/dev/null; then __bm_replaced+=" $__bm_name"; fi
    done
fi

# Apart from the above, which an older release may have set up in this shell.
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
__bm_rc_files=("${ZDOTDIR:-${HOME-}}/.zshrc" ${funcfiletrace[@]+"${(M@)${funcfiletrace[@]%:*}:#/*}"})
if [[ ! -o interactive ]]; then __bm_records=''; fi

function __bm_jump { __bm_load && __bm_jump "$@"; }
function __bm_run { __bm_load && __bm_run "$@"; }
function __bm_widget { __bm_load && __bm_widget; }
function __bm_complete { __bm_load 2>/dev/null && __bm_complete "$@"; }
function __bm_tab { if __bm_load 2>/dev/null; then __bm_tab; else \builtin zle __bm_other_tab; fi; }

# Loads the rest, whose last line says that all was read. Otherwise a stub, which then calls itself, would never end.
function __bm_load {
    \builtin emulate -L zsh -o noaliases
    local __bm_ready=''
#if INSTALLED
    # A later setup may have removed the file, or a tool has copied the functions without their variables.
    if [[ ! -f $__bm_rest && -r @FOLDER@/bookmarks.zsh ]]; then \builtin . @FOLDER@/bookmarks.zsh; fi
    if [[ -f $__bm_rest ]]; then \builtin . $__bm_rest 2>/dev/null; fi
    [[ -n $__bm_ready ]] || __bm_fail "the shell's files are gone; run 'bm setup', or install bm again"
#else
    \builtin eval "$__bm_rest"
    [[ -n $__bm_ready ]] || __bm_fail "this shell has not loaded bm; in a script, use 'bm jump --sure'"
#end
}

function __bm_fail {
    \builtin print -ru2 -- "bm: $1"
    return 127
}

# bm is run by its path, so PATH matters only once that file is gone.
function __bm_find_program {
    [[ -x ${__bm_exe-} ]] || __bm_exe=$(\builtin whence -p bm)
    [[ -x $__bm_exe ]] || __bm_fail 'not found; install it again, or take its block out of your rc file'
}

# FILE KEY. Runs the assignments that bm has cached for the key, or fails. A root shell must not run another user's file.
function __bm_recall {
    \builtin emulate -L zsh -o noaliases
    local __bm_found=''
    if [[ -O $1 ]]; then \builtin . $1 $2 2>/dev/null; fi
    [[ -n $__bm_found ]]
}

# Sets $__bm_folder, $__bm_store and $__bm_config. They are looked up again when a variable that bm reads has changed.
function __bm_locate {
    local key="bm1:${HOST-}:${HOME-}" name=''
    for name in ${BM_DATA_DIR:+BM_DATA_DIR} ${XDG_DATA_HOME:+XDG_DATA_HOME} ${BM_CONFIG:+BM_CONFIG} ${XDG_CONFIG_HOME:+XDG_CONFIG_HOME}; do
        # bm sees only exported variables.
        if [[ ${(tP)name} == *export* ]]; then key+=":$name=${(P)name}"; fi
    done
    [[ $key == "$__bm_located" ]] && return 0
    \builtin emulate -L zsh -o noaliases
    __bm_located=$key
#if INSTALLED
    local cache=@FOLDER@/locations.zsh
    __bm_recall $cache $key && [[ -O $__bm_store/journal ]] && return 0
#else
    local cache='' __bm_found=''
    argv=($key)
    @LOCATION@
    [[ -n $__bm_found && -O $__bm_store/journal ]] && return 0
#end
    __bm_folder=/dev/null __bm_store=/dev/null __bm_config=''
    __bm_find_program 2>/dev/null || return 0
    \builtin eval "$($__bm_exe locate --shell zsh --cache "$cache" 2>/dev/null)"
}

function __bm_is_private {
    [[ -z $__bm_records || ${BM_PRIVATE:-0} != 0 ]]
}

# KIND FROM PATH. One append, and only into a journal of our own: a root shell may have kept the user's HOME.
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
    # zsh reports a failed redirection to the stderr that was there before the command's own.
    { \builtin print -rn -- "$record" >>|"$__bm_store/journal/moves"; } 2>/dev/null || return 0
}

# The prompt and a jump compare PWD themselves first: chpwd has usually recorded the visit, and a call is slow in zsh.
function __bm_record {
    \builtin emulate -L zsh
    BM_HOOK=$__bm_session:$PWD
    [[ $PWD == "$__bm_last" || $ZSH_SUBSHELL != 0 ]] && return 0
    __bm_opened=''
    __bm_append v "$__bm_from" "$PWD"
    __bm_last=$PWD
}

# Makes ~name work for bookmarks, leaving the user's own named directories alone.
function __bm_sync {
#if NAMES_DIRECTORIES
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
#end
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

# Plugins may be loaded after the first prompt, so the first command looks again. bm's help and doctor must be up to date.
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

# NAME VERB. Notes a command of ours.
function __bm_register {
    if (( ${+aliases[$1]} )); then \builtin unalias "$1"; fi
    \builtin typeset -g "__bm_verbs[$1]=$2"
    if [[ " $BM_COMMANDS" != *" $1 "* ]]; then \builtin typeset -g "BM_COMMANDS=$BM_COMMANDS$1 "; fi
}

# Gives our commands Tab, apart from those that something else hides. cd.zsh sees to cd.
function __bm_register_completion {
    \builtin emulate -L zsh
    local -a hidden=(cd ${${(M)${=BM_CLASHES}:#lost.*}#lost.}) names=(bm ${(k)__bm_verbs})
    if (( ${+functions[compdef]} )); then
        __bm_compsys=yes
        \compdef __bm_complete ${names:|hidden}
        if (( ${+functions[__bm_register_cd]} )); then __bm_register_cd; fi
    elif [[ -o interactive && -o zle ]] && ! \builtin zle -l __bm_offer; then
        # Once there is a completion widget, zsh no longer loads its default completion by itself.
        \builtin zmodload zsh/compctl
        \builtin zle -C __bm_offer .complete-word __bm_complete
        \builtin zle -A expand-or-complete __bm_other_tab
        \builtin zle -N expand-or-complete __bm_tab
    fi
}

# Sets the caller's $observed, in the format of Observation.cs. The size of a definition is enough to tell that it has changed.
function __bm_observe {
    local name day='%D' sizes=''
    for name in $__bm_watched; do sizes+=" ${#aliases[$name]},${#functions[$name]}"; done
    local -a lines=("day ${(%)day}" "flags $__bm_flags" "file "${^__bm_rc_files} "defined $BM_COMMANDS" "replaced $__bm_replaced" "sizes$sizes")
    if [[ -o zle ]]; then lines+=("editor $EDITOR $VISUAL"); fi
    observed=${(F)lines}
}

# Sets BM_CLASHES and binds the hotkey. bm runs only if what is observed has changed, or a start-up file has.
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

# $__bm_keys holds bm's verdict, as KEYMAP KEY pairs.
function __bm_bind_keys {
    local keymap key
    __bm_bound="$__bm_keys"
    for keymap key in $__bm_keys; do \builtin bindkey -M $keymap $key __bm_widget; done
}

# By now the rest of the rc file has run, and may have taken names that must be ours.
function __bm_first_prompt {
    __bm_inspected=once
    if __bm_is_private; then __bm_opened='' __bm_from=''; fi
#each FORCED
    function @NAME@ { @RUNNER@ @VERB@ "$@"; }; __bm_register @NAME@ '@VERB@'
#end
#if TAKES_CD
    __bm_define_cd_again
#end
#if PREVIEWS
    __bm_install_preview
#end
    if [[ -o interactive ]]; then __bm_inspect; fi
}

function __bm_start {
    __bm_register_completion
    __bm_install
    if [[ -o interactive && -o zle ]]; then \builtin zle -N __bm_widget; fi
    # Only while a start-up file is read is the first prompt sure to come next. A plugin manager may load the shim after it.
    [[ -o interactive && $ZSH_EVAL_CONTEXT == file* && -z ${ZSH_EXECUTION_STRING+set}${ZSH_SCRIPT+set} ]] && return 0
    BM_HOOK=$__bm_session:$PWD
    if [[ -o interactive ]]; then __bm_inspect; fi
}

#if PREVIEWS
@PREVIEW_HOOK@
#end
