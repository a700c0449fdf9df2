# Tab.

# VERB LINE. Each offer is a line of the insertion, a tab and the label.
function __bm_add_offers {
    \builtin emulate -L zsh
    local -a labels suffix=(-S '') offers=(${(f)"$(__bm_run complete zsh "$1" "$2" 2>/dev/null)"})
    (( $#offers )) || return 1
    labels=("${offers[@]#*$'\t'}")
    # Left to itself, zsh closes an open quote.
    if [[ -n $QIPREFIX && -z $QISUFFIX && $#offers == 1 ]]; then suffix=(); fi
    if (( ${IN_FZF_TAB:-0} )); then
        # A context of our own, so that the styles do not reach other completions of the same command.
        local curcontext=${curcontext%:*}:bookmarks
        # fzf-tab would sort the offers by name, and fzf by how well they match the word.
        __bm_default_style ":completion:${curcontext#:}" sort false
        __bm_default_style ":fzf-tab:${curcontext#:}" query-string ''
    fi
    # Not `builtin compadd`: fzf-tab has a function in its place.
    \compadd -U -Q "$suffix[@]" -V bookmarks -l -d labels -- "${offers[@]%%$'\t'*}"
    # Otherwise the word would be replaced by what the offers have in common.
    compstate[insert]=menu
    if (( $#offers > 1 )); then compstate[list]='list force'; fi
}

# CONTEXT STYLE VALUE. Sets a style, unless one of the user's applies.
function __bm_default_style {
    local -a current
    \builtin zstyle -a "$1" "$2" current || \builtin zstyle "$@"
}

function __bm_complete {
    \builtin emulate -L zsh
    __bm_add_offers "${__bm_verbs[${service:-$words[1]}]:-bm}" "${words[1,CURRENT-1]} $QIPREFIX$PREFIX"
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
