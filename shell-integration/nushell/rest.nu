# The settings and the state are in $env.__bm, which as a record is not handed to other programs.

def __bm_is_private []: nothing -> bool {
    not $nu.is-interactive or not $env.__bm.records or ($env.BM_PRIVATE? | default '' | into string) not-in ['' '0']
}

# bm is run by its path, so PATH matters only once that file is gone.
def __bm_run [words: list] {
    let program = if ('@EXE@' | path exists) { '@EXE@' } else { which --all bm | get path | where ($it | path type) in [file symlink] | get --optional 0 }
    if $program == null { error make --unspanned {msg: 'bm: not found; install it again, or take its block out of config.nu'} }
    # A jump from a place that was entered in private would name that place.
    if $env.__bm.from == '' or (__bm_is_private) { $env.BM_PRIVATE = '1' }
    # Bare words arrive as globs, which this call would expand.
    ^$program ...($words | each { into string })
}

# --- Recording

def --env __bm_locate [] {
    let variables = [
#each LOCATION_VARIABLES
        $env.@NAME@?
#end
    ]
    if $variables == $env.__bm.located? { return }
    let fields = __bm_run [locate --shell nushell] | complete | get stdout | split row (char nul)
    $env.__bm = $env.__bm | merge {located: $variables, store: $fields.1?, config: $fields.2?}
}

def --env __bm_append [kind: string, from: string, to: string] {
    $env.__bm.from = ''
    if (__bm_is_private) { return }
    $env.__bm.from = $to
    let status = $env.LAST_EXIT_CODE?
    try {
        __bm_locate
        let fields = ['' bm1 $kind (date now | format date %s) $env.__bm.session $from $to $env.__bm.config "\u{1e}"]
        if $env.__bm.store != null { $fields | str join (char nul) | save --raw --append ($env.__bm.store | path join journal moves) }
    }
    $env.LAST_EXIT_CODE = $status
}

def --env __bm_record [] {
    if $env.PWD == $env.__bm.last { return }
    __bm_append v $env.__bm.from $env.PWD
    $env.__bm.last = $env.PWD
}

def --env __bm_at_prompt [] {
    __bm_record
    $env.BM_HOOK = $"($env.__bm.session):($env.PWD)"
}

def --env __bm_before_command [] {
    let line = commandline
    if ($line | str trim) != '' and $env.__bm.opened != '' {
        __bm_append o '' $env.__bm.opened
        $env.__bm.opened = ''
    }
    # bm's help and doctor must be up to date.
    if $line =~ bm { __bm_inspect }
}

# --- Moving

# Gives "cd:PATH:", "pushd:PATH:" or "run::".
def __bm_ask [words: list, --as-cd]: nothing -> string {
    load-env {BM_SHIM: plain, BM_SHIM_VERSION: '3', BM_QUIET: (if $as_cd { 'yes' } else { '' })}
    # The first prompt sets BM_HOOK, and source sets CURRENT_FILE while it runs.
    $env.BM_IN_SCRIPT = if $env.BM_HOOK? == '' or $env.CURRENT_FILE? != null { 'yes' } else { '' }
    let answer = __bm_run $words
    if ($answer | describe) == binary {
        error make --unspanned {msg: 'bm: Nushell cannot enter a directory whose name is not UTF-8'}
    }
    $answer | default ''
}

# cd drops escape sequences and a final line break, and takes ... for two levels up. That could lead to another directory.
def --env __bm_enter [path: string] {
    if $path !~ '[[:cntrl:]]|\.\.\.' { return (cd $path) }
    let guarded = $path + '/'
    let landing = try { do { cd $guarded; $env.PWD } }
    if $landing != $path { error make --unspanned {msg: 'bm: Nushell cannot enter that directory, since its cd would change the name'} }
    cd $guarded
}

def --env __bm_go [answer: string] {
    let found = $answer | parse --regex '(?s)^(?<verb>cd|pushd):(?<path>.*):$' | get --optional 0
    if $found == null { return }
    __bm_enter $found.path
    if $found.verb == pushd { print --stderr 'bm: nothing was pushed, since this shell has no stack of directories' }
    __bm_record
    if $env.bm_after_jump? != null { do --env $env.bm_after_jump | print }
}

def --env __bm_jump [words: list] {
    __bm_record
    let answer = __bm_ask $words
    if $answer == 'run::' { __bm_run $words } else { __bm_go $answer }
}

# Whether this part of the source is a command of the line that was just entered, rather than of a definition or a file.
def __bm_is_typed [span: record]: nothing -> bool {
    let entry = view files | where filename =~ '^(repl_)?entry #\d+$' | last 1 | get --optional 0
    $entry != null and $entry.start <= $span.start and $span.end <= $entry.end
}

# In a directory that was deleted, cd is the only command about paths that works, and its error cannot be caught.
def __bm_is_stranded []: nothing -> bool {
    let here = $env.PWD
    cd /
    not ($here | path exists)
}

def __bm_is_reachable [words: list]: nothing -> bool {
    ($words | length) <= 1 and ($words | all {|word| $word == '-' or ($word | path exists) })
}

# Change directory. Only a cd that was typed at the prompt, and that would fail, looks in the history.
def --env __bm_cd [
    --physical (-P) # Resolve symbolic links before processing ..
    ...words: directory@__bm_complete_cd # The directory, or words that find one
] {
    let is_plain = $physical or (__bm_is_stranded) or (__bm_is_reachable $words)
    if not $is_plain and (__bm_is_typed (metadata $words).span) {
        __bm_record
        let answer = try { __bm_ask --as-cd [jump -- ...$words] } catch { '' }
        if $answer != '' { return (__bm_go $answer) }
    }
    match [$physical $words] {
        [_ []] => { cd }
        [true [$path]] => { cd --physical $path }
        [false [$path]] => { cd $path }
        _ => { error make --unspanned {msg: $"cd: no match: ($words | str join ' ')"} }
    }
}

# --- Tab

def __bm_offers [verb: string, line: string]: nothing -> list {
    let printed = try { __bm_run [complete nushell $verb $line] | complete | get stdout } catch { '' }
    $printed | lines | split column "\t" value display_override description
}

# From 0.116 on, a completer's parameter must be named place, buffer or token, and that name chooses its input.
# Earlier releases pass the list of words to a command's completer, and the line to a parameter's.
def __bm_complete [verb: string, place: any]: nothing -> list {
    let words = if ($place | describe) starts-with record { $place.command } else { $place }
    __bm_offers $verb ($words | str join ' ')
}

# Whether cd's own completion has something for this word.
def __bm_has_own_offers [word: string]: nothing -> bool {
    if $word == '' or $word =~ '^[~$-]|[/\\]' { return true }
    let folders = ls --all | get name | where {|name| ($name | path expand | path type) == dir }
    $folders | any {|name| $name | str starts-with --ignore-case $word }
}

# The history is offered only where cd's own completion has nothing. Null leaves the word to Nushell.
def __bm_complete_cd [buffer: string] {
    let word = $buffer | str replace --regex '(?s)^.*\bcd\s+((-P|--physical)\s+)?["\x27`]?' ''
    if (__bm_has_own_offers $word) { return null }
    {completions: (__bm_offers cd-history $buffer), options: {filter: false, sort: false}}
}

def __bm_complete_bm [place] { __bm_complete bm $place }

# --- Commands. Each has a name of our own, and an alias leads to it.

#each COMMANDS
def __bm_complete_command_@NAME@ [place] { __bm_complete '@VERB@' $place }
# bm @VERB@
@complete __bm_complete_command_@NAME@
def --env --wrapped __bm_command_@NAME@ [...words] { @RUNNER@ [@VERB@ ...$words] }
#end
#if STAND_IN
def --env --wrapped __zoxide_z [...words] { __bm_jump [jump --known ...$words] }
def --env --wrapped __zoxide_zi [...words] { __bm_jump [pick --known ...$words] }
#end

def __bm_abbreviations []: nothing -> list<string> {
    $env.config.abbreviations? | default {} | columns
}

def __bm_is_ours [name: string]: nothing -> bool {
    scope aliases | any {|alias| $alias.name == $name and $alias.expansion starts-with __bm_ }
}

# Has bm judge the clashes, if what is observed has changed.
def --env __bm_inspect [] {
    let hidden = which bm | where type == custom or type == alias | get command | append (__bm_abbreviations)
    let ours = $env.BM_COMMANDS | split row ' ' | where {|name| __bm_is_ours $name }
    let observed = [[defined $env.BM_COMMANDS] [ours ...$ours] [hidden ...$hidden] [replaced ...$env.__bm.replaced] ...$env.__bm.key_report]
    if $observed == $env.__bm.observed? { return }
    $env.__bm.observed = $observed
    let lines = $observed | each { str join ' ' }
    $env.BM_CLASHES = do { try { __bm_run [inspect nushell ...$env.__bm.flags '--' ...$lines] | str trim } catch { '' } }
}

# --- The hotkey

def --env __bm_widget [] {
    try {
        if (commandline | str trim) == '' {
            __bm_go (__bm_ask [pick --below-prompt])
        } else {
            # bm answers with the new line and its part before the cursor, each ended by 0x1f.
            let before = commandline | split chars --grapheme-clusters | take (commandline get-cursor) | str join
            let fields = __bm_run [pick --below-prompt --edit nushell '--' (commandline) $before] | split row (char unit_separator)
            let cursor = $fields.1 | str length --grapheme-clusters
            commandline edit --replace $fields.0
            commandline set-cursor $cursor
        }
    }
}

# KEY is "MODIFIER KEYCODE". Gives whether it now opens the picker.
def --env __bm_bind [key: string, modes: list<string>]: nothing -> bool {
    if $key == '' { return false }
    let parts = $key | split row ' '
    let rivals = $env.config.keybindings | where {|binding|
        let is_same_key = $"($binding.modifier) ($binding.keycode)" =~ ('(?i)^' + $key + '$')
        $is_same_key and ($binding.name? | default '') !~ '^bookmarks ' and ([$binding.mode] | flatten | any {|mode| $mode in $modes })
    }
    if ($rivals | is-not-empty) and '@KEY_CHOSEN@' == '' { return false }
    let event = {send: executehostcommand, cmd: __bm_widget}
    $env.config.keybindings ++= [{name: $"bookmarks ($key) ($modes.0)", modifier: $parts.0, keycode: $parts.1, mode: $modes, event: $event}]
    true
}

# --- Loading

def --env __bm_note [name: string] {
    $env.BM_COMMANDS = $env.BM_COMMANDS | split row ' ' | append $name | uniq | str join ' ' | str trim
}

# Nushell binds names as it parses, so only a closure from before our alias still knows what the name meant.
def --env __bm_note_main [name: string, earlier: closure] {
    let code = view ir $earlier
    let was_free = if $name == cd { $code has '"cd"' } else { $code has $"glob-pattern\(\"($name)\"" and (which --all $name | all { $in.type != external }) }
    if not $was_free and $name not-in ($env.BM_COMMANDS | split row ' ') { $env.__bm.replaced ++= [$name] }
    __bm_note $name
}

def __bm_without [hooks: any, marks: list<string>]: nothing -> list {
    $hooks | default [] | where {|hook| not (($hook | describe) starts-with record and $hook.bookmarks? in $marks) }
}

# By now the rest of the configuration has run.
def --env __bm_first_prompt [] {
    $env.config.hooks.pre_prompt = __bm_without $env.config.hooks.pre_prompt [first]
    if (__bm_is_private) { $env.__bm = $env.__bm | merge {opened: '', from: ''} }
#if KEY
    let in_emacs = __bm_bind '@KEY@' [emacs]
    let in_vi = __bm_bind '@VI_KEY@' [vi_insert vi_normal]
    __bm_bind '@SECOND_KEY@' [emacs vi_insert vi_normal]
    let is_vi = $env.config.edit_mode == vi
    $env.BM_KEY = if $is_vi { '@VI_KEY_NAME@' } else { '@KEY_NAME@' }
    $env.__bm.key_report = [[key $env.BM_KEY] [bind (if (if $is_vi { $in_vi } else { $in_emacs }) { '__bm_widget' } else { '' })]]
#end
    __bm_inspect
}

def --env __bm_start [] {
    if $env.__bm? == null {
        # last is where the hook last saw this shell. from is the same, or empty if that place is private.
        # opened is the same until a command has run there.
        $env.__bm = {session: $"($nu.pid).(random int 0..32767).nu", last: $env.PWD, from: $env.PWD, opened: $env.PWD}
        load-env {BM_SESSION: $env.__bm.session, BM_HOOK: '', BM_COMMANDS: '', BM_CLASHES: '', BM_KEY: ''}
    }
    $env.__bm = {replaced: [], key_report: []} | merge $env.__bm | merge {flags: [@FLAGS@], records: ('@RECORDS@' != '')}

    # A name can be defined on a condition only by a hook that is text. These run once.
    let first = [
#each COMMANDS
#if IS_SHORT
        {
            condition: {|| '@IF_FREE@' == '' or (__bm_is_ours '@NAME@') or ((which '@NAME@' | is-empty) and '@NAME@' not-in (__bm_abbreviations)) }
            code: "alias @NAME@ = __bm_command_@NAME@; __bm_note @NAME@"
        }
#end
#end
        {condition: {|| which bm | all {|found| $found.path? != null and $found.type == external } }, code: "@complete __bm_complete_bm\nextern bm []"}
        {code: {|| __bm_first_prompt }}
    ] | insert bookmarks first
    let at_prompt = {bookmarks: always, code: {|| __bm_at_prompt }}
    let before_command = {bookmarks: always, code: {|| __bm_before_command }}
    $env.config.hooks.pre_prompt = [...(__bm_without $env.config.hooks.pre_prompt [first always]) ...$first $at_prompt]
    $env.config.hooks.pre_execution = [...(__bm_without $env.config.hooks.pre_execution [always]) $before_command]
}

# The stand-in for zoxide keeps the commands, the key and the recording of an earlier load.
if '@STAND_IN@' == '' or $env.__bm?.flags? == null { __bm_start }
# The closures never run. Without --help, they would not parse if an earlier command of that name requires an argument.
#if TAKES_CD
__bm_note_main cd {|| cd --help }
alias cd = __bm_cd
#end
#each COMMANDS
#if !IS_SHORT
__bm_note_main '@NAME@' {|| @NAME@ --help }
alias @NAME@ = __bm_command_@NAME@
#end
#end
