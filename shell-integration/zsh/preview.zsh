# Shows where Enter would go. No key waits for the daemon: zle reads the answer when it comes.

\builtin typeset -g __bm_preview_fd=''    # the connection on which an answer is awaited
\builtin typeset -g __bm_preview_asked='' # the line that it is for
\builtin typeset -gi __bm_preview_until=0 # when a repeat of the last jump will have stopped being one
\builtin typeset -g __bm_preview_paused='' # whether we have turned zsh-autosuggestions off

# A search through the history needs LASTWIDGET to stay the key's own. Before 5.9 drawing changes it, so recalled lines go without.
\builtin typeset -ga __bm_preview_flags
if [[ $ZSH_VERSION != 5.[0-8](|.*) ]]; then __bm_preview_flags=(-f nolast); fi

# Sets the caller's $words to the arguments for bm, without expanding anything. Fails unless the shell would pass on just those.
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

    # zsh-autosuggestions would draw in the same place. It stays on while there is no daemon to ask.
    if [[ -n $__bm_preview_fd ]] && (( ${+functions[_zsh_autosuggest_fetch]} && ! ${+_ZSH_AUTOSUGGEST_DISABLED} )); then
        \builtin typeset -g _ZSH_AUTOSUGGEST_DISABLED __bm_preview_paused=yes
    fi
    if [[ -n $__bm_preview_paused ]]; then POSTDISPLAY=''; fi
}

# One request at a time, so a frozen daemon gets one connection and no more.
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
        \builtin zle __bm_preview_draw -w $__bm_preview_flags -- "${(g::)match[1]//\%/\\x}"
        # The same words lead elsewhere once they are no longer a repeat of the last jump.
        if (( SECONDS < __bm_preview_until && ! ${zsh_scheduled_events[(I)*__bm_preview_ask]} )); then \builtin sched +1 __bm_preview_ask; fi
    fi
}

# POSTDISPLAY is empty again before any other widget runs, so no key can accept the text. zle erases it at its next redraw.
function __bm_preview_draw {
    \builtin emulate -L zsh
    # Running a widget clears zle's note that the last key was a kill or a yank. The next kill or yank-pop needs it.
    case $LASTWIDGET in
    *kill*) \builtin zle -f kill ;;
    *yank* | *vi-put* | *bracketed-paste) \builtin zle -f yank ;;
    esac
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

# Also before a command runs, which must not inherit the connection, and after Ctrl-C.
function __bm_preview_end {
    # An event that came due during the command would replace the command's status.
    local event=${zsh_scheduled_events[(I)*__bm_preview_ask]}
    if (( event )); then \builtin sched -$event; fi
    __bm_preview_line=''
    __bm_preview_disconnect
    if [[ -n $__bm_preview_paused ]]; then \builtin unset _ZSH_AUTOSUGGEST_DISABLED; fi
    __bm_preview_paused=''
}

if [[ -o zle ]]; then
    \builtin zmodload zsh/sched
    \builtin zle -N __bm_preview_draw
fi
