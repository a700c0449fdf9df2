# Bookmarks for Elvish. `bm init elvish` prints this file, and then a call of __bm_load with the settings.

use path
use re
use str

# Fetched at run time, since only an interactive shell has it.
var edit: = (eval &ns=(ns [&]) 'put $edit:')

var settings = [&]
var session = $pid'.'(randint 0 32768)'.elvish'
var last = $pwd # where the hook last saw this shell
var from = $pwd # the same, or empty if that place is private
var opened = $pwd # until a command has run there
var previous = ''
var typed = '' # the line that is running
var located = $nil # the variables for which bm named the store
var store = ''
var has-offered = $false
var commands = [] # the names that this load has defined

# --- Recording

fn __bm_is_private {
    or (eq $settings[records] '') (not (has-value ['' 0] $E:BM_PRIVATE))
}

# Loading again starts another session, and the hooks of this one stand down.
fn __bm_is_current {
    eq $E:BM_SESSION $session
}

fn __bm_config {
    if (str:has-prefix $E:BM_CONFIG '~/') {
        put ~$E:BM_CONFIG[1..]
    } elif (not-eq $E:BM_CONFIG '') {
        path:abs $E:BM_CONFIG
    } elif (path:is-abs $E:XDG_CONFIG_HOME) {
        put $E:XDG_CONFIG_HOME/bookmarks/config.toml
    } else {
        put ~/.config/bookmarks/config.toml
    }
}

# bm refuses a store that is another user's. One that goes away later was moved, and is not made again.
fn __bm_locate {
    var variables = [$E:HOME $E:BM_DATA_DIR $E:XDG_DATA_HOME]
    if (not-eq $variables $located) {
        set located = $variables
        set store = ''
        set store = (str:trim-suffix ((external $settings[exe]) locate 2>&- | slurp) "\n")
    }
}

# Elvish cannot tell the time without a process, so the daemon dates these records.
fn __bm_append {|kind origin place|
    if (__bm_is_private) {
        set from = ''
        return
    }
    set from = $place
    try {
        __bm_locate
        if (not-eq $store '') {
            print (str:join "\x00" ['' bm1 $kind '' $session $origin $place (__bm_config) "\x1e"]) >>$store/journal/moves
        }
    } catch { }
}

fn __bm_record {
    if (and (__bm_is_current) (not-eq $pwd $last)) {
        __bm_append v $from $pwd
        set previous = $last
        set last = $pwd
    }
}

fn __bm_at_prompt {
    set typed = ''
    if (__bm_is_current) {
        __bm_record
        set E:BM_HOOK = $session':'$pwd
    }
}

fn __bm_before_command {|line|
    set typed = $line
    if (and (__bm_is_current) (not-eq $opened '') (re:match '\S' $line)) {
        __bm_append o '' $opened
        set opened = ''
    }
}

# --- Asking

# A jump from a place that was entered in private would name that place.
fn __bm_run {|@words|
    var private = $E:BM_PRIVATE
    if (or (eq $from '') (__bm_is_private)) { set private = 1 }
    tmp E:BM_PRIVATE = $private
    (external $settings[exe]) $@words
}

# Elvish shows no call stack. A file can be running only if no line is, or if the line has eval or use.
fn __bm_is_in_script {
    or (eq $typed '') (re:match '(^|[;|{(\n])\s*(eval|use)\s' $typed)
}

# Gives "cd:PATH:", "pushd:PATH:" or "run::".
fn __bm_ask {|&quiet='' @words|
    __bm_record
    tmp E:BM_SHIM = plain
    tmp E:BM_SHIM_VERSION = 3
    tmp E:BM_QUIET = $quiet
    tmp E:BM_IN_SCRIPT = (if (__bm_is_in_script) { put yes } else { put '' })
    tmp E:OLDPWD = $previous
    __bm_run $@words | slurp
}

# --- Moving

# This cd is the user's own function, if the rc file has one.
fn __bm_go {|answer|
    if (eq $answer '') { return }
    var verb place = (str:split &max=2 : $answer)
    cd (str:trim-suffix $place :)
    if (eq $verb pushd) { echo 'bm: nothing was pushed, since this shell has no stack of directories' >&2 }
    __bm_record
}

fn __bm_jump {|@words|
    var answer = (__bm_ask $@words)
    if (eq $answer run::) { __bm_run $@words } else { __bm_go $answer }
}

# Elvish shows no call stack, so the line that is running must itself have a cd, outside any block, with this word.
fn __bm_is_typed {|word|
    re:match '^([^{]*[;\n])?\s*cd\s+["'']?'(re:quote $word) $typed
}

# Whether the line that is running is one call of this command, so that no other code depends on its success.
fn __bm_is_whole_line {|name|
    var unquoted = (re:replace '''[^'']*''|"(\\.|[^"\\])*"' '' $typed)
    re:match '^\s*'(re:quote $name)'([ \t][^;|&(){}\r\n]*)?\s*$' $unquoted
}

# Elvish prints a traceback for every exception. bm has said why it failed, so one is thrown only where it must stop other code.
fn __bm_call {|name runner @words|
    var outcome = ?($runner $@words)
    if $outcome { return }
    var has-exited = $false
    try { set has-exited = (eq $outcome[reason][type] external-cmd/exited) } catch { }
    if (not (and $has-exited (__bm_is_whole_line $name))) { fail $outcome }
}

# For --cmd cd. Only a cd that was typed at the prompt, and that would fail, looks in the history.
fn __bm_cd {|@words|
    var failure = ?(cd $@words)
    if $failure { return }
    var answer = ''
    if (and (> (count $words) 0) (__bm_is_typed (to-string $words[0]))) {
        try { set answer = (__bm_ask &quiet=yes jump $@words) } catch { }
    }
    if (not-eq $answer '') {
        __bm_go $answer
    } elif (__bm_is_whole_line cd) {
        echo (show $failure | take 1) >&2
    } else {
        fail $failure
    }
}

# --- Tab

fn __bm_offer {|verb @words|
    var line = (str:trim-suffix (repr $@words | slurp) "\n")
    try {
        __bm_run complete elvish $verb $line 2>&- | from-terminated "\x00" | each {|offer|
            var label text = (str:split &max=2 "\t" $offer)
            var suffix = ' '
            if (str:has-suffix $text /) { set suffix = '' }
            set has-offered = $true
            edit:complex-candidate $text &display=$label &code-suffix=$suffix
        }
    } catch { }
}

# The history is offered only where cd's own completion has nothing.
fn __bm_complete_cd {|theirs @words|
    var own = [($theirs $@words)]
    var stems = [(for offer $own { if (eq (kind-of $offer) string) { put $offer } else { put $offer[stem] } })]
    if (has-value [(edit:match-prefix $words[-1] $stems)] $true) { all $own } else { __bm_offer cd-history $@words }
}

# Elvish would drop the offers that do not start with the word. All other arguments keep the matcher that they have.
fn __bm_install_matcher {
    var theirs = $edit:match-prefix~
    for kind ['' argument] {
        if (has-key $edit:completion:matcher $kind) { set theirs = $edit:completion:matcher[$kind] }
    }
    set edit:completion:matcher[argument] = {|word|
        if $has-offered {
            set has-offered = $false
            each {|_| put $true }
        } else {
            $theirs $word
        }
    }
}

# --- Names

fn __bm_note {|clash|
    set E:BM_CLASHES = $E:BM_CLASHES' '$clash
}

fn __bm_add_command {|name command|
    edit:add-var $name'~' $command
    set commands = [$@commands $name]
    set E:BM_COMMANDS = (str:trim-space $E:BM_COMMANDS' '$name)
}

fn __bm_define {|name runner @verb|
    __bm_add_command $name {|@words| __bm_call $name $runner $@verb $@words }
    set edit:completion:arg-completer[$name] = {|@words| __bm_offer (str:join ' ' $verb) $@words }
}

fn __bm_define_cd {
    __bm_add_command cd $__bm_cd~
    var theirs = $edit:complete-filename~
    if (has-key $edit:completion:arg-completer cd) { set theirs = $edit:completion:arg-completer[cd] }
    set edit:completion:arg-completer[cd] = {|@words| __bm_complete_cd $theirs $@words }
}

fn __bm_define_main {|taken name @verb|
    if (has-value $commands $name) {
        return
    } elif (eq $name cd) {
        __bm_define_cd
    } else {
        if (has-value $taken $name) { __bm_note took.$name }
        __bm_define $name $__bm_jump~ $@verb
    }
}

fn __bm_define_short {|taken name runner @verb|
    if (or (eq $settings[short] '') (eq $name $settings[cmd])) {
        return
    } elif (or (eq $settings[short] force) (not (has-value $taken $name))) {
        __bm_define $name $runner $@verb
    } else {
        __bm_note skipped.$name
    }
}

fn __bm_define_names {|taken|
    __bm_define_main $taken $settings[cmd] jump
    __bm_define_main $taken $settings[cmd]i pick
    __bm_define_short $taken s $__bm_run~ add
    __bm_define_short $taken g $__bm_jump~ jump --bookmark
    __bm_define_short $taken p $__bm_run~ path
    __bm_define_short $taken d $__bm_run~ rm
    __bm_define_short $taken l $__bm_run~ list
}

# Leaves the commands and the key of this load as they are.
fn __bm_stand_in_for_zoxide {|given taken|
    if (not-eq $given[records] '') { set settings[records] = $given[records] }
    __bm_define_main $taken $given[cmd] jump --known
    __bm_define_main $taken $given[cmd]i pick --known
    edit:add-var __zoxide_z~ {|@words| __bm_call __zoxide_z $__bm_jump~ jump --known $@words }
    edit:add-var __zoxide_zi~ {|@words| __bm_call __zoxide_zi $__bm_jump~ pick --known $@words }
}

# --- The hotkey

fn __bm_widget {
    try {
        if (re:match '\S' $edit:current-command) {
            # bm answers with the new line and its part before the cursor, each ended by 0x1f.
            var answer = (__bm_run pick --below-prompt --edit elvish -- $edit:current-command $edit:current-command[..$edit:-dot] | slurp)
            var line before _ = (str:split "\x1f" $answer)
            set edit:current-command = $line
            set edit:-dot = (count $before)
        } else {
            __bm_go (__bm_ask pick --below-prompt)
            edit:return-line
        }
    } catch { }
    edit:redraw
}

# Gives whether the key now opens the picker.
fn __bm_bind {|key|
    var is-bound = (has-key $edit:insert:binding $key)
    if (and $is-bound (eq $settings[key_chosen] '') (not (str:contains $edit:insert:binding[$key][def] __bm_widget))) {
        put $false
    } else {
        set edit:insert:binding[$key] = { __bm_widget }
        put $true
    }
}

# By now the rest of rc.elv has run.
fn __bm_first_prompt {
    if (__bm_is_private) { set opened from = '' '' }
    __bm_install_matcher
    if (not-eq $settings[key] '') {
        set E:BM_KEY = $settings[key_name]
        if (not (__bm_bind $settings[key])) { __bm_note skipped.key }
        if (not-eq $settings[key_also] '') { nop (__bm_bind $settings[key_also]) }
    }
    if (not-eq $E:BM_CLASHES '') { try { __bm_run notice } catch { } }
}

# --- Loading

# MEANINGS has what `resolve` says of each name, which it can tell only outside a function.
fn __bm_load {|given meanings|
    set settings = $given
    var ours = []
    if (has-key $edit:completion:arg-completer bm) { set ours = [(str:split ' ' $E:BM_COMMANDS)] }
    var is-prompted = (str:has-prefix $E:BM_HOOK $pid'.')
    if $is-prompted { set opened = '' }
    var taken = [(keys $meanings | each {|name|
        var is-defined = (or (str:has-prefix $meanings[$name] '$') (has-external $name))
        if (and $is-defined (not (has-value $ours $name))) { put $name }
    })]

    # Each load has a namespace of its own, so a later one finds this one through the editor's table of completers.
    var is-stand-in = (not-eq $settings[known] '')
    if (and $is-stand-in (has-key $edit:completion:arg-completer __bm_stand_in)) {
        $edit:completion:arg-completer[__bm_stand_in] $given $taken
        return
    }
    set edit:completion:arg-completer[__bm_stand_in] = $__bm_stand_in_for_zoxide~

    set E:BM_SESSION E:BM_HOOK E:BM_COMMANDS E:BM_CLASHES E:BM_KEY = $session '' '' '' ''
    if $is-stand-in { __bm_stand_in_for_zoxide $given $taken } else { __bm_define_names $taken }
    set edit:completion:arg-completer[bm] = {|@words| __bm_offer bm $@words }
    if (str:has-prefix $meanings[bm] '$') { __bm_note lost.bm }

    var is-first = $true
    set edit:after-readline = [$@edit:after-readline $__bm_before_command~]
    set edit:before-readline = [$@edit:before-readline {
        if (and $is-first (__bm_is_current)) { __bm_first_prompt }
        set is-first = $false
        __bm_at_prompt
    }]
}
