# Bookmarks for fish. `bm init fish` prints this file behind its settings.

set -q __bm_exe; or set -g __bm_exe bm
set -q __bm_cmd; or set -g __bm_cmd j
set -q __bm_short; or set -g __bm_short yes
set -q __bm_key; or set -g __bm_key '\ej'
set -q __bm_key_name; or set -g __bm_key_name alt-j
set -q __bm_vi_key; or set -g __bm_vi_key '\cg'
set -q __bm_vi_key_name; or set -g __bm_vi_key_name ctrl-g
set -q __bm_data; or set -g __bm_data /.local/share

if not set -q __bm_session
    set -g __bm_session $fish_pid.(builtin random).fish
    set -g __bm_last $PWD # where the hook last saw this shell
    set -gx BM_SESSION $__bm_session
    set -gx BM_HOOK $__bm_session:$PWD
end

# Apart from the above, which an older release may have set up in this shell.
if not set -q __bm_from
    set -g __bm_from $PWD # the same as __bm_last, or empty if that place is private
    set -g __bm_opened $PWD # until a command has run there
    set -g __bm_commands
    set -g __bm_taken # the clashes that loading has found
    set -g __bm_theirs cd # what the user's own cd function is called
    set -gx BM_COMMANDS ''
    set -gx BM_CLASHES ''
    set -gx BM_KEY ''
end

set -g __bm_folder
set -g __bm_script yes
status is-interactive; and set __bm_script

# --- Recording

function __bm_is_private
    test -n "$__bm_script$fish_private_mode"; or not contains -- "$BM_PRIVATE" '' 0
end

# So that bm knows it too, when it is called by its own name.
function __bm_export_private_mode --on-variable fish_private_mode
    if test -n "$fish_private_mode" -a -z "$BM_PRIVATE"
        set -gx BM_PRIVATE fish
    else if test -z "$fish_private_mode" -a "$BM_PRIVATE" = fish
        set -e BM_PRIVATE
    end
end

function __bm_locate_config
    if set -qx BM_CONFIG; and test -n "$BM_CONFIG"
        switch $BM_CONFIG
            case '/*'
                set -g __bm_config $BM_CONFIG
            case '~/*'
                set -g __bm_config $HOME(string sub -s 2 -- $BM_CONFIG)
            case '*'
                set -g __bm_config $PWD/$BM_CONFIG
        end
    else if set -qx XDG_CONFIG_HOME; and string match -q '/*' -- "$XDG_CONFIG_HOME"
        set -g __bm_config $XDG_CONFIG_HOME/bookmarks/config.toml
    else
        set -g __bm_config "$HOME/.config/bookmarks/config.toml"
    end
end

# A variable that is set for one command ends without an event, so the next command looks again too.
function __bm_distrust_location -v HOME -v BM_DATA_DIR -v XDG_DATA_HOME -v BM_CONFIG -v XDG_CONFIG_HOME
    set -g __bm_is_located
    set -g __bm_location_may_revert yes
end

# Follows the variables as bm would.
function __bm_locate
    set -g __bm_is_located yes
    __bm_locate_config
    set -l folder $HOME$__bm_data/bookmarks
    if set -qx BM_DATA_DIR; and test -n "$BM_DATA_DIR"
        set folder $BM_DATA_DIR
    else if set -qx XDG_DATA_HOME; and string match -q '/*' -- "$XDG_DATA_HOME"
        set folder $XDG_DATA_HOME/bookmarks
    end
    test "$folder" = "$__bm_folder"; and return
    set -g __bm_folder $folder
    set -g __bm_store $folder
    test -d "$folder/hosts"; and set __bm_store /dev/null
    # A store that has been seen and then goes away was moved, and must not be made again.
    set -g __bm_asked
    test -O "$__bm_store/journal"; and set __bm_asked yes
end

# One append, and only into a journal of our own: a root shell may have kept the user's HOME.
# fish cannot tell the time without a process, so the daemon dates these records.
function __bm_append --argument-names kind from to
    if __bm_is_private
        set __bm_from ''
        return
    end
    set __bm_from $to
    set -q __bm_is_located[1]; or __bm_locate
    if not set -q __bm_asked[1]; and command -q $__bm_exe
        set __bm_asked yes
        set __bm_store (command $__bm_exe locate 2>/dev/null); or set __bm_store /dev/null
    end
    # A failed redirection cannot be silenced in fish, so it must not be tried.
    set -l journal $__bm_store/journal
    if test -O "$journal" -a -w "$journal" -a \( -w "$journal/moves" -o ! -e "$journal/moves" \)
        builtin printf '\0bm1\0%s\0\0%s\0%s\0%s\0%s\0\036' $kind $__bm_session "$from" $to $__bm_config 2>/dev/null >>$journal/moves
    end
end

function __bm_record --on-variable PWD
    set BM_HOOK $__bm_session:$PWD
    if test "$PWD" = "$__bm_last"; or status is-command-substitution
        return
    end
    set __bm_opened
    __bm_append v "$__bm_from" $PWD
    set __bm_last $PWD
end

function __bm_preexec --on-event fish_preexec --argument-names line
    set -g __bm_typing yes
    set -g __bm_pending
    set -q __bm_location_may_revert[1]; and set __bm_is_located
    set -g __bm_location_may_revert
    # Key bindings are loaded after the first prompt's event, and bm's help and doctor must be up to date.
    if set -q __bm_opened[1]; or string match -q '*bm*' -- "$line"
        __bm_inspect
        __bm_tell
    end
    set -q __bm_opened[1]; and __bm_append o '' $__bm_opened
    set __bm_opened
end

# --- Asking

function __bm_require
    command -q $__bm_exe; and return
    builtin echo "bm: not found: $__bm_exe; install it again, or take its block out of config.fish" >&2
    return 127
end

# A jump from a place that was entered in private would name that place.
function __bm_asks_in_private
    test -z "$__bm_from"; or __bm_is_private
end

function __bm_run
    __bm_require; or return
    __bm_asks_in_private; and set -lx BM_PRIVATE 1
    set -lx --path CDPATH $CDPATH
    command $__bm_exe $argv
end

# Sets the caller's $answer to "cd:PATH:", "pushd:PATH:" or "run::". To pipe a function's output would cost fish a thread.
function __bm_ask --no-scope-shadowing
    __bm_require; or return
    __bm_asks_in_private; and set -lx BM_PRIVATE 1
    set -lx BM_SHIM plain
    set -lx --path CDPATH $CDPATH
    set -lx OLDPWD $dirprev[-1]
    test "$__fish_cd_direction" = next; and set OLDPWD $dirnext[-1]
    command $__bm_exe $argv | read -z answer
    return $pipestatus[1]
end

# --- Moving

# fish's own cd, which keeps its history of directories, under a name that no alias can have taken.
function __bm_own_cd
    if not functions -q __bm_stock_cd
        begin
            status get-file functions/cd.fish 2>/dev/null; or string collect <$__fish_data_dir/functions/cd.fish
        end | string replace -r '^function cd\b' 'function __bm_stock_cd' | source
    end
    __bm_stock_cd $argv
end

# Whatever the language, a frame's first line has the function's name in its first quotes.
function __bm_is_running --argument-names name
    status stack-trace | string match -qr "^[^'\"\s][^'\"]*['\"]\Q$name\E['\"]"
end

# To fish an alias is a function too.
function __bm_is_alias --argument-names name
    functions --details --verbose $name | string match -q 'alias *'
end

# cd as it would be without us: the user's own function, or fish's.
function __bm_enter
    if functions --details $__bm_theirs | string match -q -- "$__fish_data_dir/functions/cd.fish"
        $__bm_theirs $argv
    else if functions -q $__bm_theirs; and not __bm_is_running $__bm_theirs; and not __bm_is_alias $__bm_theirs
        $__bm_theirs $argv
    else
        __bm_own_cd $argv
    end
end

function __bm_go --argument-names answer
    string match -qr '(?s)^(?<verb>cd|pushd):(?<target>.*):\z' -- "$answer"; or return 0
    set -l from $PWD
    # Exported, or the functions that are called would not see it.
    set -lx __bm_target $target
    # A user's function may well end with a test that fails.
    __bm_enter $target; or test "$PWD" = "$target"; or return
    set -e __bm_target
    test $verb = pushd; and set -g dirstack $from $dirstack
    functions -q bm_after_jump; and not __bm_is_running bm_after_jump; and bm_after_jump
    return 0
end

function __bm_jump
    # The user's cd function has handed our own destination back to us.
    if set -q __bm_target; and test "$argv[-1]" = "$__bm_target"
        __bm_own_cd $__bm_target
        return
    end
    set -l answer
    __bm_ask $argv; or return
    if test "$answer" = run::
        __bm_run $argv
    else
        __bm_go $answer
    end
end

# Each frame has one line that is not indented. At the prompt they are this function, __bm_cd and cd.
function __bm_is_typed
    set -q __bm_typing; or return
    status stack-trace | string match -rv '^\s|^$' | count | read -l depth
    test $depth = 3
end

# Whether cd would find the folder by itself.
function __bm_is_reachable --argument-names folder
    contains -- "$folder" '' - -h --help; and return
    for place in $folder $CDPATH/$folder
        test -d "$place"; and return
    end
    return 1
end

# For --cmd cd. Only a cd that was typed at the prompt, and that would fail, looks in the history.
function __bm_cd
    set -l answer
    set -l words $argv
    test "$words[1]" = --; and set -e words[1]
    if not __bm_is_typed; or not command -q $__bm_exe
        __bm_enter $argv
    else if not set -q words[2]; and __bm_is_reachable "$words"
        __bm_enter $argv
    else if BM_QUIET=yes __bm_ask jump $argv
        __bm_go $answer
    else
        __bm_enter $argv
    end
end

# --- Tab

# Whether Tab itself is asking, at the end of a word that can be erased a character at a time.
function __bm_can_erase
    status is-interactive; and test (status current-command) != complete; or return
    test (status stack-trace | string match -r '^\S.*[\'"]' | count) = 2; or return
    set -l word (commandline -t)
    set -l before_cursor (commandline -ct)
    test "$word" = "$before_cursor"; and not string match -qr '\p{M}' -- "$word"
end

# fish drops offers that lack the typed word, as a match by accent does. The word is then erased, and Tab pressed again.
function __bm_complete --argument-names verb
    set -l offers $__bm_pending
    set -g __bm_pending
    if not set -q offers[1]; and command -q $__bm_exe
        set -l line (commandline -cp | string collect)
        set -l erase
        test $verb != cd-history; and __bm_can_erase; and set erase erase
        set offers (__bm_run complete fish $verb "$line" $erase 2>/dev/null | string split0)
    end
    if test "$offers[1]" = \t
        set __bm_pending $offers[2..]
        commandline -f (commandline -t | string split '' | string replace -r . backward-delete-char) complete
    else if set -q offers[1]
        string join0 -- $offers | string split0
    end
end

# The history is offered only where cd's own completion has nothing.
function __bm_complete_cd
    __fish_complete_cd | string length -q; or __bm_complete cd-history
end

# --- Names

function __bm_note --argument-names clash
    contains $clash $__bm_taken; or set -a __bm_taken $clash
end

function __bm_add_command --argument-names name
    contains $name $__bm_commands; or set -a __bm_commands $name
    set BM_COMMANDS "$__bm_commands"
end

function __bm_define --argument-names name runner verb
    builtin echo "function $name --description 'bm $verb'; $runner $verb \$argv; end" | source
    complete -e -c $name
    complete -c $name -f -k -a "(__bm_complete '$verb')"
    __bm_add_command $name
end

# A function that leads on to ours hides nothing.
function __bm_is_anothers --argument-names name
    if functions -q $name
        not functions $name | string match -qr "__bm_|command $name\b"
    else
        test $name != bm; and command -q $name
    end
end

function __bm_define_main --argument-names name
    if not contains $name $__bm_commands; and __bm_is_anothers $name
        __bm_note took.$name
    end
    __bm_define $argv
end

function __bm_define_short --argument-names name
    if test -z "$__bm_short" -o "$name" = "$__bm_cmd"
        return
    else if test $__bm_short = force
        abbr -q $name; and abbr -e $name
        __bm_define $argv
    else if not abbr -q $name; and not __bm_is_anothers $name
        __bm_define $argv
    else if not contains $name $__bm_commands
        __bm_note skipped.$name
    end
end

function __bm_define_short_names
    __bm_define_short s __bm_run add
    __bm_define_short g __bm_jump 'jump --bookmark'
    __bm_define_short p __bm_run path
    __bm_define_short d __bm_run rm
    __bm_define_short l __bm_run list
end

# The cd that is there lives on under another name. Ours stands alone, because tools copy it to other shells.
function __bm_define_cd
    if __bm_is_alias cd
        __bm_note took.cd
    else if functions -q cd; and not functions cd | string match -q '*__bm_cd*'
        functions -e __bm_their_cd
        functions -c cd __bm_their_cd
    end
    set __bm_theirs __bm_their_cd
    function cd --description 'Change directory'
        if set -q __bm_theirs; and functions -q __bm_cd
            __bm_cd $argv
        else
            builtin cd $argv
        end
    end
    if not contains cd $__bm_commands
        complete -c cd -k -a '(__bm_complete_cd)'
    end
    __bm_add_command cd
end

function __bm_inspect
    set -l clashes $__bm_taken
    for name in bm $__bm_commands
        if abbr -q $name; or __bm_is_anothers $name
            set -a clashes lost.$name
        end
    end
    set -l mode default
    __bm_is_vi; and set mode insert
    if test -n "$BM_KEY"; and not bind --user -M $mode | string match -q '*__bm_widget*'
        set -a clashes skipped.key
    end
    set BM_CLASHES "$clashes"
end

function __bm_tell
    __bm_locate
    for clash in (string split -n ' ' -- $BM_CLASHES)
        test -e "$__bm_folder/said/fish.$clash"; and continue
        command -q $__bm_exe; and command $__bm_exe notice
        return
    end
end

# By now the rest of config.fish has run.
function __bm_first_prompt --on-event fish_prompt
    functions -e __bm_first_prompt
    if __bm_is_private
        set __bm_opened
        set __bm_from ''
    end
    test $__bm_cmd = cd; and __bm_define_cd
    test "$__bm_short" = force; and __bm_define_short_names
    __bm_inspect
    __bm_tell
end

# --- The hotkey

function __bm_widget
    set -l answer
    if commandline | string match -qr '\S'
        set -l choice (__bm_run pick --below-prompt --quote fish); and commandline -i -- $choice
    else if __bm_ask pick --below-prompt
        # Between two prompts, where what the jump prints is not painted over.
        function __bm_arrive --on-event fish_prompt --inherit-variable answer
            functions -e __bm_arrive
            __bm_go $answer
        end
        commandline -f execute
    end
    commandline -f repaint
end

function __bm_is_vi
    string match -qr '_(vi|hybrid)_' -- "$fish_key_bindings"
end

# ACTION is "bind" or "unbind". fish 3 takes the key's spelling, and later ones its name.
function __bm_change_key --argument-names action name spelling
    set -l key $name
    if string match -q '3.*' $version
        set key (string unescape -- $spelling)
        test $name = ctrl-space; and set key -k nul
    end
    for mode in default insert
        set -l binding (bind --user -M $mode $key 2>/dev/null)
        if test $action = unbind
            string match -q '*__bm_widget' -- $binding ''; and bind -e -M $mode $key
        else if test -n "$__bm_key_chosen" -o -z "$binding"
            bind -M $mode $key __bm_widget
        end
    end
end

# The two styles of editing share a mode, so the keys follow each change of style.
function __bm_bind_keys
    set -g __bm_key_bindings $fish_key_bindings
    if __bm_is_vi
        __bm_change_key unbind $__bm_key_name $__bm_key
        __bm_change_key bind $__bm_vi_key_name $__bm_vi_key
        set BM_KEY $__bm_vi_key_name
    else
        test "$BM_KEY" = $__bm_vi_key_name; and __bm_change_key unbind $__bm_vi_key_name $__bm_vi_key
        __bm_change_key bind $__bm_key_name $__bm_key
        set BM_KEY $__bm_key_name
    end
    test -z "$__bm_key_also"; or __bm_change_key bind $__bm_key_also $__bm_key_also
end

# --- Loading

__bm_export_private_mode
__bm_locate
# fish ships completions for another tool's j, which would erase ours. An empty j.fish there hides them.
if test $__bm_cmd = j -a -O "$__bm_folder/fish"; and not contains $__bm_folder/fish $fish_complete_path
    set -gp fish_complete_path $__bm_folder/fish
end

if test $__bm_cmd = cd
    __bm_define_cd
else
    __bm_define_main $__bm_cmd __bm_jump (string trim "jump $__bm_known")
end
__bm_define_main {$__bm_cmd}i __bm_jump (string trim "pick $__bm_known")
__bm_define_short_names
complete -e -c bm
complete -c bm -f -k -a '(__bm_complete bm)'
set BM_CLASHES "$__bm_taken"

if test -n "$__bm_key"; and status is-interactive
    __bm_bind_keys
    # fish 4 changes the variable without an event.
    function __bm_follow_key_bindings --on-variable fish_key_bindings --on-event fish_prompt
        test "$fish_key_bindings" = "$__bm_key_bindings"; or __bm_bind_keys
    end
end
