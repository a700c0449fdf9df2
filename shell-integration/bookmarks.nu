# Bookmarks for Nushell. `bm init nushell` prints this file, then a call of __bm_load and the aliases that name the main commands.
# The settings and the state are in $env.__bm, which as a record is not handed to other programs.

# --- Recording

def __bm_variable [name: string]: nothing -> string {
    $env | get --optional $name | default '' | into string
}

def __bm_is_private []: nothing -> bool {
    not $nu.is-interactive or $env.__bm.records? == '' or (__bm_variable BM_PRIVATE) not-in ['' '0']
}

def __bm_is_absolute [path: string]: nothing -> bool {
    $path =~ '^(/|[A-Za-z]:)'
}

def __bm_home []: nothing -> string {
    $env.HOME? | default ('~' | path expand --no-symlink)
}

# Follows the variables as bm would, each time: they may have changed since loading.
def __bm_folder []: nothing -> string {
    if (__bm_variable BM_DATA_DIR) != '' {
        $env.BM_DATA_DIR
    } else if (__bm_is_absolute (__bm_variable XDG_DATA_HOME)) {
        $env.XDG_DATA_HOME | path join bookmarks
    } else {
        (__bm_home) + $env.__bm.data | path join bookmarks
    }
}

def __bm_config []: nothing -> string {
    if (__bm_variable BM_CONFIG) != '' {
        $env.BM_CONFIG | path expand --no-symlink
    } else if (__bm_is_absolute (__bm_variable XDG_CONFIG_HOME)) {
        $env.XDG_CONFIG_HOME | path join bookmarks config.toml
    } else {
        __bm_home | path join .config bookmarks config.toml
    }
}

# A root shell may have kept the user's HOME.
def __bm_has_own_journal [store: string]: nothing -> bool {
    let journal = $store | path join journal
    if not ($journal | path exists) { return false }
    $nu.os-info.name == windows or (ls --long --directory $journal).0.user == (whoami)
}

# bm is asked only where there is no journal in the usual place. A store that then goes away was moved, and is not made again.
def --env __bm_locate [] {
    let folder = __bm_folder
    if $folder == $env.__bm.folder { return }
    $env.__bm.folder = $folder
    $env.__bm.store = ''
    if (__bm_is_absolute $folder) and not ($folder | path join hosts | path exists) and (__bm_has_own_journal $folder) {
        $env.__bm.store = $folder
    } else {
        $env.__bm.store = ^$env.__bm.exe locate | complete | get stdout | str trim --right --char "\n"
    }
}

def --env __bm_append [kind: string, from: string, to: string] {
    if (__bm_is_private) {
        $env.__bm.from = ''
        return
    }
    $env.__bm.from = $to
    try {
        __bm_locate
        if $env.__bm.store != '' {
            let fields = ['' bm1 $kind (date now | format date %s) $env.__bm.session $from $to (__bm_config) "\u{1e}"]
            $fields | str join (char nul) | save --raw --append ($env.__bm.store | path join journal moves)
        }
    }
}

def --env __bm_record_opening [] {
    if $env.__bm.opened == '' { return }
    __bm_append o '' $env.__bm.opened
    $env.__bm.opened = ''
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
    if ($line | str trim) != '' { __bm_record_opening }
    # bm's help and doctor must be up to date.
    if $line =~ bm { __bm_inspect }
}

# --- Asking

# A jump from a place that was entered in private would name that place.
def __bm_privacy []: nothing -> record {
    if $env.__bm.from == '' or (__bm_is_private) { {BM_PRIVATE: '1'} } else { {} }
}

# Bare words arrive as globs, which the next program's call would expand.
def __bm_texts [words: list]: nothing -> list<string> {
    $words | each { into string }
}

def __bm_run [words: list] {
    load-env (__bm_privacy)
    ^$env.__bm.exe ...(__bm_texts $words)
}

# Gives "cd:PATH:", "pushd:PATH:" or "run::".
def __bm_ask [words: list, --as-cd]: nothing -> string {
    $env.BM_SHIM = 'plain'
    $env.BM_SHIM_VERSION = '3'
    $env.BM_QUIET = if $as_cd { 'yes' } else { '' }
    # The first prompt sets BM_HOOK, and source sets CURRENT_FILE while it runs.
    $env.BM_IN_SCRIPT = if $env.BM_HOOK? == '' or $env.CURRENT_FILE? != null { 'yes' } else { '' }
    let answer = __bm_run $words
    if ($answer | describe) == binary {
        error make --unspanned {msg: 'bm: Nushell cannot enter a directory whose name is not UTF-8'}
    }
    $answer | default ''
}

# --- Moving

# cd drops escape sequences and a final line break, and takes ... for two levels up. That could lead to another directory.
def --env __bm_enter [path: string] {
    if $path !~ '[[:cntrl:]]|\.\.\.' {
        cd $path
        return
    }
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

def __bm_offers [verb: list<string>, line: string]: nothing -> list {
    try {
        __bm_run [complete nushell ($verb | str join ' ') $line]
        | complete
        | get stdout
        | lines
        | split column "\t" value display_override description
    } catch { [] }
}

# From 0.116 on, a completer's parameter must be named place, buffer or token, and that name chooses its input.
# Earlier releases pass the list of words to a command's completer, and the line to a parameter's.
def __bm_complete [verb: list<string>, place: any]: nothing -> list {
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
    {completions: (__bm_offers [cd-history] $buffer), options: {filter: false, sort: false}}
}

def __bm_complete_main [place] { __bm_complete [jump] $place }
def __bm_complete_pick [place] { __bm_complete [pick] $place }
def __bm_complete_z [place] { __bm_complete [jump --known] $place }
def __bm_complete_zi [place] { __bm_complete [pick --known] $place }
def __bm_complete_s [place] { __bm_complete [add] $place }
def __bm_complete_g [place] { __bm_complete [jump --bookmark] $place }
def __bm_complete_p [place] { __bm_complete [path] $place }
def __bm_complete_d [place] { __bm_complete [rm] $place }
def __bm_complete_l [place] { __bm_complete [list] $place }
def __bm_complete_bm [place] { __bm_complete [bm] $place }

# --- Commands

# Jump to a directory
@complete __bm_complete_main
def --env --wrapped __bm_main [...words] { __bm_jump [jump ...$words] }

# Choose a directory from a list
@complete __bm_complete_pick
def --env --wrapped __bm_pick [...words] { __bm_jump [pick ...$words] }

# Jump to a directory that was visited or bookmarked
@complete __bm_complete_z
def --env --wrapped __bm_z [...words] { __bm_jump [jump --known ...$words] }

# Choose a directory that was visited or bookmarked
@complete __bm_complete_zi
def --env --wrapped __bm_zi [...words] { __bm_jump [pick --known ...$words] }

# Save a bookmark
@complete __bm_complete_s
def --wrapped __bm_s [...words] { __bm_run [add ...$words] }

# Go to a bookmark
@complete __bm_complete_g
def --env --wrapped __bm_g [...words] { __bm_jump [jump --bookmark ...$words] }

# Print a bookmark's path
@complete __bm_complete_p
def --wrapped __bm_p [...words] { __bm_run [path ...$words] }

# Delete bookmarks
@complete __bm_complete_d
def --wrapped __bm_d [...words] { __bm_run [rm ...$words] }

# List the bookmarks
@complete __bm_complete_l
def --wrapped __bm_l [...words] { __bm_run [list ...$words] }

# --- Names

def __bm_is_ours [name: string]: nothing -> bool {
    scope aliases | any {|alias| $alias.name == $name and $alias.expansion starts-with __bm_ }
}

def __bm_is_free [name: string]: nothing -> bool {
    (which $name | is-empty) and $name not-in ($env.config.abbreviations? | default {} | columns)
}

# Nushell binds names as it parses, so only a closure from before our alias still knows what the name meant.
def __bm_was_anothers [name: string, earlier: closure]: nothing -> bool {
    let is_program = which --all $name | any {|found| $found.type == external }
    let was_unknown = view ir $earlier | str contains $"glob-pattern\(\"($name)\""
    let was_builtin = view ir $earlier | str contains '"cd"'
    if $name == cd { not $was_builtin } else { $is_program or not $was_unknown }
}

def --env __bm_inspect [] {
    let abbreviations = $env.config.abbreviations? | default {} | columns
    let lost = $env.__bm.commands | where {|name| not (__bm_is_ours $name) or $name in $abbreviations }
    let hidden = which bm | where type == custom or type == alias | get command
    $env.BM_COMMANDS = $env.__bm.commands | str join ' '
    $env.BM_CLASHES = $lost ++ $hidden | each {|name| $"lost.($name)" } | prepend $env.__bm.taken | str join ' '
}

def __bm_tell [] {
    let said = __bm_folder | path join said
    let is_news = $env.BM_CLASHES | split row ' ' | any {|clash| $clash != '' and not ($said | path join $"nu.($clash)" | path exists) }
    if $is_news { try { ^$env.__bm.exe notice } }
}

def __bm_short_names []: nothing -> list<string> {
    [s g p d l] | where {|name| $env.__bm.short != '' and $name != $env.__bm.cmd }
}

# A name can be defined on a condition only by a hook that is text. These run once, when the rest of the configuration has.
def __bm_first_hooks []: nothing -> list {
    let short = __bm_short_names | each {|name|
        {condition: {|| $env.__bm.short == force or (__bm_is_free $name) }, code: $"alias ($name) = __bm_($name)"}
    }
    let program = {
        condition: {|| which bm | all {|found| $found.path? != null and $found.type == external } }
        code: "@complete __bm_complete_bm\nextern bm []"
    }
    [...$short $program {code: {|| __bm_first_prompt }}] | insert bookmarks first
}

def --env __bm_first_prompt [] {
    $env.config.hooks.pre_prompt = $env.config.hooks.pre_prompt | where {|hook| not (__bm_is_marked $hook first) }
    if (__bm_is_private) {
        $env.__bm.opened = ''
        $env.__bm.from = ''
    }
    for name in (__bm_short_names) {
        if (__bm_is_ours $name) { $env.__bm.commands = $env.__bm.commands ++ [$name] | uniq } else { $env.__bm.taken ++= [$"skipped.($name)"] }
    }
    __bm_bind_keys
    __bm_inspect
    __bm_tell
}

def __bm_is_marked [hook: any, mark: string]: nothing -> bool {
    ($hook | describe) starts-with record and $hook.bookmarks? == $mark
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
    if ($rivals | is-not-empty) and $env.__bm.key_chosen == '' { return false }
    let event = {send: executehostcommand, cmd: __bm_widget}
    $env.config.keybindings ++= [{name: $"bookmarks ($key) ($modes.0)", modifier: $parts.0, keycode: $parts.1, mode: $modes, event: $event}]
    true
}

def --env __bm_bind_keys [] {
    if $env.__bm.key == '' { return }
    let in_emacs = __bm_bind $env.__bm.key [emacs]
    let in_vi = __bm_bind $env.__bm.vi_key [vi_insert vi_normal]
    __bm_bind $env.__bm.key_also [emacs vi_insert vi_normal]
    let is_vi = $env.config.edit_mode == vi
    $env.BM_KEY = if $is_vi { $env.__bm.vi_key_name } else { $env.__bm.key_name }
    if not (if $is_vi { $in_vi } else { $in_emacs }) { $env.__bm.taken ++= [skipped.key] }
}

# --- Loading

def --env __bm_start_session [] {
    let session = $"($nu.pid).(random int 0..32767).nu"
    $env.__bm = {
        session: $session
        last: $env.PWD # where the hook last saw this shell
        from: $env.PWD # the same, or empty if that place is private
        opened: $env.PWD # until a command has run there
        folder: ''
        store: ''
        commands: []
        taken: [] # the clashes that loading has found
    }
    load-env {BM_SESSION: $session, BM_HOOK: '', BM_CLASHES: '', BM_KEY: ''}
}

def --env __bm_install [] {
    let others = {|hooks| $hooks | default [] | where {|hook| not (__bm_is_marked $hook first) and not (__bm_is_marked $hook always) } }
    let at_prompt = {bookmarks: always, code: {|| __bm_at_prompt }}
    let before_command = {bookmarks: always, code: {|| __bm_before_command }}
    $env.config.hooks.pre_prompt = [...(do $others $env.config.hooks.pre_prompt) ...(__bm_first_hooks) $at_prompt]
    $env.config.hooks.pre_execution = [...(do $others $env.config.hooks.pre_execution) $before_command]
}

# EARLIER has, for each main command, a closure that calls what had its name before.
def --env __bm_load [settings: record, earlier: record] {
    let is_loaded = $env.__bm? != null
    if not $is_loaded { __bm_start_session }
    let names = $earlier | columns
    let took = $names | where {|name| $name not-in $env.__bm.commands and (__bm_was_anothers $name ($earlier | get $name)) }
    if $is_loaded and $settings.known != '' {
        # The stand-in for zoxide keeps the commands, the key and the recording of an earlier load.
        $env.__bm.commands = $env.__bm.commands ++ $names | uniq
        if $settings.records != '' { $env.__bm.records = $settings.records }
    } else {
        $env.__bm = $env.__bm | merge $settings
        $env.__bm.commands = $names
    }
    $env.__bm.taken = $env.__bm.taken | where $it starts-with took. | append ($took | each {|name| $"took.($name)" })
    $env.BM_COMMANDS = $env.__bm.commands | str join ' '
    __bm_install
}
