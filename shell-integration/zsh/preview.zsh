# Shows where Enter would go. No key waits for the daemon: zle reads the answer when it comes.

\builtin typeset -g __bm_preview_fd=''      # the line's connection to the daemon, or the output of the bm that starts one
\builtin typeset -g __bm_preview_asked=''   # the line for which an answer is awaited
\builtin typeset -g __bm_preview_text=''    # the answer that is on the screen
\builtin typeset -g __bm_preview_started='' # whether this line has tried to start a daemon
\builtin typeset -g __bm_preview_guard=''   # the input of __bm_preview_watch_interrupt
\builtin typeset -g __bm_preview_last=''    # the widget of the last command, as zle counts them
\builtin typeset -gi __bm_preview_until=0   # when a repeat of the last jump will have stopped being one

# The functions of plugins that redraw the line between keys, which erases the preview.
\builtin typeset -ga __bm_preview_redrawers
__bm_preview_redrawers=(
    _zsh_autosuggest_async_response
    .zasync.fd-callback .autocomplete:async:complete:fd-widget
    _omz_async_callback
    _p9k_reset_prompt
)

# A search through the history needs LASTWIDGET to stay the key's own. Before 5.9 drawing changes it, so recalled lines go without.
\builtin typeset -ga __bm_preview_flags
if [[ $ZSH_VERSION != 5.[0-8](|.*) ]]; then __bm_preview_flags=(-f nolast); fi

# Sets the caller's $words to the arguments of the line's first command, without expanding anything.
# Fails unless that is a jump, and the shell would pass on just those.
function __bm_preview_words {
    local word bare
    local -a typed=(${(z)1})
    [[ ${__bm_verbs[$typed[1]]-} == jump* && "$BM_CLASHES " != *lost.$typed[1]' '* ]] || return 1
    words=(${=${__bm_verbs[$typed[1]]#jump}})
    for word in $typed[2,-1]; do
        [[ $word != ('&&'|'||'|';') ]] || break
        bare=${word//(\\?|\'[^\']#\'|\"[^\"\\]#\")}
        [[ $bare != *[][*?\(\){}\<\>\|\&\;\#\^\'\"\\]* && $word != (=*|\~[^/]*|*[[:cntrl:]\$\`\!]*) ]] || return 1
        (( ! ${+galiases[$word]} )) || return 1
        words+=("${(Q)word}")
    done
}

# Runs after each key, just before zle redraws the line without the preview.
function __bm_preview {
    \builtin emulate -L zsh -o extendedglob
    local -a words
    local needs_lastwidget=$(( $#__bm_preview_flags == 0 && HISTNO != HISTCMD ))
    if [[ $CONTEXT != start ]] || (( needs_lastwidget || ISEARCHMATCH_ACTIVE )) || ! __bm_preview_words "$BUFFER"; then
        __bm_preview_end
        return 0
    fi

    if [[ -z $__bm_preview_line ]]; then __bm_preview_begin; fi
    if [[ $LASTWIDGET != (*-argument|yank-pop) ]]; then __bm_preview_last=$LASTWIDGET; fi
    __bm_preview_line=$BUFFER __bm_preview_text=''
    __bm_preview_ask
}

function __bm_preview_begin {
    # Without job control the watcher stays in the shell's process group, which is what Ctrl-C goes to.
    \builtin emulate -L zsh -o noaliases -o nomonitor
    local name
    __bm_preview_until=$((SECONDS + 10))
    for name in $__bm_preview_redrawers; do
        [[ -n $functions[$name] && $functions[$name] != *(__bm_preview_show|builtin autoload -X)* ]] || continue
        functions[$name]=$'{\n'$functions[$name]$'\n} always { __bm_preview_show; }'
    done
    { \exec {__bm_preview_guard}> >(__bm_preview_watch_interrupt >/dev/null 2>&1) } 2>/dev/null
    __bm_preview_claim $__bm_preview_guard
}

# zle overlooks a Ctrl-C that comes while it handles an answer, until another signal or a key arrives.
# This process gets the same Ctrl-C, and then sends a harmless signal until the end of its input shows that the line is over.
function __bm_preview_watch_interrupt {
    local timed_out=4
    \builtin trap 'repeat 40 { \builtin sysread -t 0.025; (( $? == timed_out )) && \builtin kill -CHLD $$ }' INT
    \builtin sysread
}

# zsh-autosuggestions 0.7.0 keeps the number of a descriptor that it has closed, and would close ours by that number.
function __bm_preview_claim {
    if [[ ${_ZSH_AUTOSUGGEST_ASYNC_FD-} == "$1" ]]; then _ZSH_AUTOSUGGEST_ASYNC_FD=''; fi
}

# One request at a time, so a frozen daemon gets one connection and no more.
function __bm_preview_ask {
    \builtin emulate -L zsh -o extendedglob
    local REPLY request private=1
    local -a words
    [[ -z $__bm_preview_asked ]] && __bm_preview_words "$__bm_preview_line" || return 0
    if [[ -n $__bm_preview_fd ]]; then
        \builtin trap '' PIPE
        __bm_request shell.preview "$words[@]" && \builtin syswrite -o $__bm_preview_fd $request && __bm_preview_asked=$__bm_preview_line
    elif __bm_send shell.preview "$words[@]" 2>/dev/null; then
        __bm_preview_await $REPLY __bm_preview_receive
    else
        __bm_preview_start_daemon
    fi
    return 0
}

# FD HANDLER
function __bm_preview_await {
    __bm_preview_fd=$1 __bm_preview_asked=$__bm_preview_line
    __bm_preview_claim $1
    \builtin zle -F $1 $2
}

# A completion starts the daemon if one may run. Unlike 'bm daemon start', it leaves messages for a command whose output is seen.
function __bm_preview_start_daemon {
    local fd
    [[ -z $__bm_preview_started && -z ${BM_NO_DIRECT-} ]] || return 0
    __bm_preview_started=yes
    { \exec {fd}< <(\command "$__bm_exe" complete zsh path 'p ' </dev/null >/dev/null 2>&1; \builtin :) } 2>/dev/null || return 0
    __bm_preview_await $fd __bm_preview_reconnect
}

function __bm_preview_reconnect {
    __bm_preview_disconnect
    __bm_preview_ask
}

function __bm_preview_receive {
    \builtin emulate -L zsh -o extendedglob
    local response='' text='' asked=$__bm_preview_asked match mbegin mend
    if ! \builtin sysread -i $1 -s 65536 -t 0 response 2>/dev/null; then
        __bm_preview_disconnect
        __bm_preview_start_daemon
        return 0
    fi

    __bm_preview_asked=''
    if [[ $asked != "$__bm_preview_line" ]]; then
        __bm_preview_ask
        return 0
    fi

    # The same words lead elsewhere once they are no longer a repeat of the last jump.
    if (( SECONDS < __bm_preview_until && ! ${zsh_scheduled_events[(I)*__bm_preview_ask]} )); then \builtin sched +1 __bm_preview_ask; fi
    if [[ $response == (#b)*'"result":"'([^\"]#)\"* ]]; then text=${(g::)match[1]//\%/\\x}; fi
    [[ $text != "$__bm_preview_text" ]] || return 0
    __bm_preview_text=$text
    \builtin zle __bm_preview_draw -w $__bm_preview_flags
}

function __bm_preview_show {
    \builtin emulate -L zsh
    if [[ -n $__bm_preview_text ]] && \builtin zle; then \builtin zle __bm_preview_draw -w $__bm_preview_flags; fi
}

# POSTDISPLAY is restored before any other widget runs, so no key can accept the text. zle erases it at its next redraw.
function __bm_preview_draw {
    \builtin emulate -L zsh
    __bm_preview_keep_flags
    [[ $BUFFER == "$__bm_preview_line" && $KEYMAP != (menuselect|isearch|listscroll) ]] || return 0
    local arrow='→' style=fg=green suggestion=$POSTDISPLAY
    local -a highlights=("$region_highlight[@]")
    (( $#arrow == 1 )) || arrow='->'
    case $__bm_preview_text in
    '?'*) style=fg=yellow ;;
    '('*) style=fg=8 ;;
    esac
    if [[ -n $__bm_preview_text ]]; then POSTDISPLAY+="  $arrow $__bm_preview_text"; fi
    if [[ -z ${NO_COLOR-} ]]; then region_highlight+=("$(($#BUFFER + $#suggestion)) $(($#BUFFER + $#POSTDISPLAY)) $style"); fi
    \builtin zle -R
    POSTDISPLAY=$suggestion
    region_highlight=("$highlights[@]")
}

# Running a widget clears zle's note that the last command was a kill or a yank. The next kill or yank-pop needs it.
function __bm_preview_keep_flags {
    local last=$__bm_preview_last
    # A plugin that wraps a widget, in a function such as _zsh_autosuggest_bound_1_kill-word, has cleared the note itself.
    if [[ ${last#.} == (backward-|)kill-* && $widgets[$last] != user:_* ]]; then \builtin zle -f kill; fi
    (( YANK_ACTIVE )) || return 0
    if [[ $last == *vi-put-after ]]; then \builtin zle -f yank; else \builtin zle -f yankbefore; fi
}

function __bm_preview_disconnect {
    [[ -n $__bm_preview_fd ]] || return 0
    \builtin zle -F $__bm_preview_fd
    \exec {__bm_preview_fd}>&-
    __bm_preview_fd='' __bm_preview_asked=''
}

# Also before a command runs, which must not inherit the descriptors, and after Ctrl-C.
function __bm_preview_end {
    # An event that came due during the command would replace the command's status.
    local event=${zsh_scheduled_events[(I)*__bm_preview_ask]}
    if (( event )); then \builtin sched -$event; fi
    __bm_preview_disconnect
    if [[ -n $__bm_preview_guard ]]; then \exec {__bm_preview_guard}>&-; fi
    __bm_preview_line='' __bm_preview_text='' __bm_preview_started='' __bm_preview_guard=''
}

if [[ -o zle ]]; then
    \builtin zmodload zsh/sched zsh/system
    \builtin zle -N __bm_preview_draw
fi
