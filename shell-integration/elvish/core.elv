use re
use str

# Fetched at run time, since only an interactive shell has it.
var edit: = (eval &ns=(ns [&]) 'put $edit:')

var session = $pid'.'(randint 0 32768)'.elvish'
var last = $pwd # where the hook last saw this shell
var from = $pwd # the same, or empty if that place is private
var opened = $pwd # until a command has run there
var previous = ''
var typed = '' # the line that is running
var located store config = $nil '' '' # the variables for which bm named the store and the config
var replaced = [] # the names of ours that were in use
var has-offered = $false

fn __bm_is_private {
    or (eq '@RECORDS@' '') (not (has-value ['' 0] $E:BM_PRIVATE))
}

# A jump from a place that was entered in private would name that place.
fn __bm_run {|@words|
    tmp E:BM_PRIVATE = (if (or (eq $from '') (__bm_is_private)) { put 1 } else { put $E:BM_PRIVATE })
    for program ['@EXE@' bm] {
        if (has-external $program) { (external $program) $@words; return }
    }
    fail 'bm: not found; install it again, or take its block out of rc.elv'
}

# --- Recording

fn __bm_locate {
    var variables = [
#each LOCATION_VARIABLES
        $E:@NAME@
#end
    ]
    if (not-eq $variables $located) {
        set located store = $variables ''
        set _ store config = (__bm_run locate --shell elvish 2>&- | from-terminated "\x00")
    }
}

# Elvish cannot tell the time without a process, so the daemon dates these records.
fn __bm_append {|kind origin place|
    set from = ''
    if (__bm_is_private) { return }
    set from = $place
    try {
        __bm_locate
        if (not-eq $store '') { print (str:join "\x00" ['' bm1 $kind '' $session $origin $place $config "\x1e"]) >>$store/journal/moves }
    } catch { }
}

fn __bm_record {
    if (not-eq $pwd $last) {
        __bm_append v $from $pwd
        set previous last = $last $pwd
    }
}

# --- Moving

# Gives "cd:PATH:", "pushd:PATH:" or "run::".
fn __bm_ask {|&quiet='' @words|
    __bm_record
    # Elvish shows no call stack. A file can be running only if no line is, or if the line has eval or use.
    tmp E:BM_IN_SCRIPT = (if (re:match '^$|(^|[;|{(\n])\s*(eval|use)\s' $typed) { put yes } else { put '' })
    tmp E:BM_SHIM E:BM_SHIM_VERSION E:BM_QUIET E:OLDPWD = plain 3 $quiet $previous
    __bm_run $@words | slurp
}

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

# For --cmd cd. Only a cd that would fail, and that the typed line has outside any block, looks in the history.
fn __bm_cd {|@words|
    var failure = ?(cd $@words)
    if $failure { return }
    var answer = ''
    if (and (> (count $words) 0) (re:match '^([^{]*[;\n])?\s*cd\s+["'']?'(re:quote (to-string $words[0])) $typed)) {
        try { set answer = (__bm_ask &quiet=yes jump $@words) } catch { }
    }
    if (eq $answer '') { fail $failure }
    __bm_go $answer
}

# --- Tab

fn __bm_offer {|verb @words|
    var line = (str:trim-suffix (repr $@words | slurp) "\n")
    try {
        __bm_run complete elvish $verb $line 2>&- | from-terminated "\x00" | each {|offer|
            var label text = (str:split &max=2 "\t" $offer)
            set has-offered = $true
            edit:complex-candidate $text &display=$label &code-suffix=(if (str:has-suffix $text /) { put '' } else { put ' ' })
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
        if $has-offered { each {|_| put $true } } else { $theirs $word }
        set has-offered = $false
    }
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
    var is-free = (or (not (has-key $edit:insert:binding $key)) (str:contains $edit:insert:binding[$key][def] __bm_widget))
    var is-ours = (or $is-free (not-eq '@KEY_CHOSEN@' ''))
    if $is-ours { set edit:insert:binding[$key] = { __bm_widget } }
    put $is-ours
}

# --- Loading

# MEANING is what `resolve` says of the name, which it can tell only outside a function.
fn __bm_define {|name meaning only-if-free was-ours moves @verb|
    if (has-value [(str:split ' ' $E:BM_COMMANDS)] $name) { return }
    if (and (not $was-ours) (or (str:has-prefix $meaning '$') (has-external $name)) (not-eq $name cd)) {
        if (not-eq $only-if-free '') { return }
        set replaced = [$@replaced $name]
    }
    var run complete = $__bm_run~ {|@words| __bm_offer (str:join ' ' $verb) $@words }
    if (not-eq $moves '') { set run = $__bm_jump~ }
    if (eq $name cd) {
        var theirs = $edit:complete-filename~
        if (has-key $edit:completion:arg-completer cd) { set theirs = $edit:completion:arg-completer[cd] }
        set run complete = $__bm_cd~ {|@words| __bm_complete_cd $theirs $@words }
    }
    # The error is thrown anew, so that its traceback is not the shim's.
    edit:add-var $name'~' {|@words|
        var outcome = ?($run $@verb $@words)
        if (not $outcome) { fail $outcome[reason] }
    }
    set edit:completion:arg-completer[$name] = $complete
    if (not (str:has-prefix $name __zoxide_z)) { set E:BM_COMMANDS = (str:trim-space $E:BM_COMMANDS' '$name) }
}

# By now the rest of rc.elv has run.
fn __bm_first_prompt {|meaning-of-bm|
    if (__bm_is_private) { set opened from = '' '' }
    __bm_install_matcher
    var observed = ['defined '$E:BM_COMMANDS 'ours '$E:BM_COMMANDS 'replaced '(str:join ' ' $replaced)]
    if (str:has-prefix $meaning-of-bm '$') { set observed = [$@observed 'hidden bm'] }
#if KEY
    set E:BM_KEY = '@KEY_NAME@'
    set observed = [$@observed 'key '$E:BM_KEY (if (__bm_bind '@KEY@') { put 'bind __bm_widget' })]
#end
#if SECOND_KEY
    nop (__bm_bind '@SECOND_KEY@')
#end
    try { set E:BM_CLASHES = (__bm_run inspect elvish @FLAGS@ -- $@observed) } catch { }
}

# Loading again starts another session, and the hooks of this one then do nothing.
fn __bm_start {|meaning-of-bm|
    if (str:has-prefix $E:BM_HOOK $pid'.') { set opened = '' }
    set E:BM_SESSION E:BM_HOOK E:BM_COMMANDS E:BM_CLASHES E:BM_KEY = $session '' '' '' ''
    set edit:completion:arg-completer[bm] = {|@words| __bm_offer bm $@words }
    # Each load has a namespace of its own, so the stand-in for zoxide finds this one through the editor's table of completers.
    set edit:completion:arg-completer[__bm_define] = $__bm_define~
    set edit:after-readline = [$@edit:after-readline {|line|
        set typed = $line
        if (and (eq $E:BM_SESSION $session) (not-eq $opened '') (re:match '\S' $line)) {
            __bm_append o '' $opened
            set opened = ''
        }
    }]
    set edit:before-readline = [$@edit:before-readline {
        set typed = ''
        if (eq $E:BM_SESSION $session) {
            if (eq $E:BM_HOOK '') { __bm_first_prompt $meaning-of-bm }
            __bm_record
            set E:BM_HOOK = $session':'$pwd
        }
    }]
}

var ours = [(if (has-key $edit:completion:arg-completer bm) { str:split ' ' $E:BM_COMMANDS })]
if (or (eq '@STAND_IN@' '') (not (has-key $edit:completion:arg-completer __bm_define))) { __bm_start (resolve bm) }
var define~ = $edit:completion:arg-completer[__bm_define]
#if TAKES_CD
define cd '' '' $false yes
#end
#each COMMANDS
define '@NAME@' (resolve '@NAME@') '@IF_FREE@' (has-value $ours '@NAME@') '@MOVES@' @VERB@
#end
#if STAND_IN
define __zoxide_z '' '' $true yes jump --known
define __zoxide_zi '' '' $true yes pick --known
#end
