# What fish loads at start: the session, the hooks, and stubs for the rest.
# fish 2 must be able to parse the parts that load at start, so that it can say that it is too old.

set -g __bm_exe '@EXE@'
set -g __bm_records '@RECORDS@'
set -g __bm_flags @FLAGS@
#if INSTALLED
set -g __bm_rest @REST_FILE@
#else
set -g __bm_rest '@REST@'
#end

if not set -q __bm_session
    set -g __bm_session $fish_pid.(builtin random).fish
    set -g __bm_last $PWD # where the hook last saw this shell
    set -g __bm_replaced # the main commands whose names were in use
    set -gx BM_SESSION $__bm_session
    set -gx BM_HOOK $__bm_session:$PWD
    for name in @MAIN_NAMES@
        if functions -q $name; or command -q $name
            set -a __bm_replaced $name
        end
    end
end

# Apart from the above, which an older release may have set up in this shell.
if not set -q __bm_from
    set -g __bm_from $PWD # the same as __bm_last, or empty if that place is private
    set -g __bm_opened $PWD # until a command has run there
    set -g __bm_commands
    set -g __bm_theirs cd # the name of the user's own cd function
    set -gx BM_COMMANDS ''
    set -gx BM_CLASHES ''
    set -gx BM_KEY ''
end

set -g __bm_core yes
set -g __bm_located # the key of the location in use
set -g __bm_is_located
status is-interactive; or set __bm_records ''

function __bm_jump
    __bm_load; and __bm_jump $argv
end

function __bm_run
    __bm_load; and __bm_run $argv
end

function __bm_widget
    __bm_load; and __bm_widget
end

# Loads the rest, whose last line says that all was read. Otherwise a stub, which then calls itself, would never end.
function __bm_load
    set -g __bm_ready
#if INSTALLED
    # A later setup may have removed the file, or a tool has copied the functions without their variables.
    test ! -r "$__bm_rest" -a -r @FOLDER@/bookmarks.fish; and source @FOLDER@/bookmarks.fish
    test -f "$__bm_rest"; and source $__bm_rest 2>/dev/null
    set -q __bm_ready[1]; or __bm_fail "the shell's files are gone; run 'bm setup', or install bm again"
#else
    builtin printf %s $__bm_rest | source
    set -q __bm_ready[1]; or __bm_fail "this shell has not loaded bm; in a script, use 'bm jump --sure'"
#end
end

function __bm_fail
    builtin echo "bm: $argv" >&2
    return 127
end

# bm is run by its path, so PATH matters only once that file is gone.
function __bm_find_program
    test -x "$__bm_exe"; or set -g __bm_exe (command -s bm); or __bm_fail 'not found; install it again, or take its block out of config.fish'
end

# So that bm knows it too, when it is called by its own name.
function __bm_export_private_mode --on-variable fish_private_mode
    if test -n "$fish_private_mode" -a -z "$BM_PRIVATE"
        set -gx BM_PRIVATE fish
    else if test -z "$fish_private_mode" -a "$BM_PRIVATE" = fish
        set -e BM_PRIVATE
    end
end

# FILE KEY. Runs the assignments that bm has cached for the key, or fails. A root shell must not run another user's file.
function __bm_recall --argument-names file key
    set -g __bm_found
    test -O "$file" -a -r "$file"; and source $file $key 2>/dev/null
    set -q __bm_found[1]
end

# A variable that is set for one command ends without an event, so the next command looks again too.
function __bm_distrust_location -v HOME -v BM_DATA_DIR -v XDG_DATA_HOME -v BM_CONFIG -v XDG_CONFIG_HOME
    set -g __bm_is_located
    set -g __bm_location_may_revert yes
end

# Sets $__bm_folder, $__bm_store and $__bm_config. They are looked up again when a variable that bm reads has changed.
function __bm_locate
    set __bm_is_located yes
    set -l key "bm1:$hostname:$HOME"
    for name in BM_DATA_DIR XDG_DATA_HOME BM_CONFIG XDG_CONFIG_HOME
        set -qx $name; and test -n "$$name"; and set key "$key:$name=$$name"
    end
    test "$key" = "$__bm_located"; and return
    set __bm_located $key
#if INSTALLED
    set -l cache @FOLDER@/locations.fish
    __bm_recall $cache $key; and test -O "$__bm_store/journal"; and return
#else
    set -l cache ''
    set -g __bm_found
    set argv $key
    @LOCATION@
    set -q __bm_found[1]; and test -O "$__bm_store/journal"; and return
#end
    set -g __bm_folder /dev/null
    set -g __bm_store /dev/null
    __bm_find_program 2>/dev/null; and command $__bm_exe locate --shell fish --cache $cache 2>/dev/null | source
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
    # A failed redirection cannot be silenced in fish, so it must not be tried.
    set -l journal $__bm_store/journal
    if test -O "$journal" -a -w "$journal" -a \( -w "$journal/moves" -o ! -e "$journal/moves" \)
        builtin printf '\0bm1\0%s\0\0%s\0%s\0%s\0%s\0\036' $kind $__bm_session "$from" $to $__bm_config 2>/dev/null >>$journal/moves
    end
end

function __bm_is_private
    not contains -- "$__bm_records$fish_private_mode:$BM_PRIVATE" yes: yes:0
end

# A command counts once, for where it ends: fish cannot date a record, so bm could not tell which folders it only passed through.
function __bm_on_cd --on-variable PWD
    set BM_HOOK $__bm_session:$PWD
    set -q __bm_in_command[1]; or __bm_record
end

function __bm_postexec --on-event fish_postexec
    set -g __bm_in_command
    __bm_record
end

function __bm_record
    set BM_HOOK $__bm_session:$PWD
    if test "$PWD" = "$__bm_last"; or status is-command-substitution
        return
    end
    set __bm_opened
    __bm_append v "$__bm_from" $PWD
    set __bm_last $PWD
end

function __bm_preexec --on-event fish_preexec --argument-names line
    set -g __bm_pending
    set -g __bm_in_command yes
    set -q __bm_location_may_revert[1]; and set __bm_is_located
    set -g __bm_location_may_revert
    # Key bindings are loaded after the first prompt's event, and bm's help and doctor must be up to date.
    if not set -q __bm_typing; or string match -qr '\bbm( doctor| .*help| -h|$)' -- "$line"
        __bm_inspect
    end
    set -g __bm_typing yes
    set -q __bm_opened[1]; and __bm_append o '' $__bm_opened
    set __bm_opened
end

# NAME VERB. Notes a command of ours, and gives it Tab.
function __bm_register --argument-names name verb
    complete -e -c $name
    complete -c $name -f -k -a "(__bm_load 2>/dev/null; and __bm_complete '$verb')"
    contains $name bm $__bm_commands; or set -a __bm_commands $name
    set BM_COMMANDS "$__bm_commands"
end

function __bm_is_taken --argument-names name
    abbr -q $name; or functions -q $name; or command -q $name
end

# Prints what bm judges clashes by, in the format of Observation.cs.
function __bm_observe
    builtin printf '%s\n' "flags $__bm_flags" "defined $__bm_commands" "replaced $__bm_replaced"
    abbr -q @NAMES@; and builtin printf 'abbr %s\n' (abbr --list)
    set -q __bm_key_mode; and builtin echo "key $BM_KEY"; and bind --user -M $__bm_key_mode $__bm_key_bound
    functions --details --verbose cd
    functions @NAMES@
end

# Sets BM_CLASHES. bm runs only if what is observed has changed. It prints assignments, and tells the user of any clash that is new.
function __bm_inspect
    set -q __bm_is_located[1]; or __bm_locate
    set -lx BM_OBSERVED (__bm_observe 2>/dev/null | string collect)
    __bm_recall $__bm_folder/said/fish $BM_OBSERVED; and return
    __bm_find_program 2>/dev/null; and command $__bm_exe inspect fish $__bm_flags --cache $__bm_folder/said/fish | source
end

# By now the rest of config.fish has run, and may have taken names that must be ours.
function __bm_first_prompt --on-event fish_prompt
    functions -e __bm_first_prompt
    if __bm_is_private
        set __bm_opened
        set __bm_from ''
    end
#each FORCED
    abbr -q @NAME@; and abbr -e @NAME@
    function @NAME@ --description 'bm @VERB@'; @RUNNER@ @VERB@ $argv; end; __bm_register @NAME@ '@VERB@'
#end
#if TAKES_CD
    __bm_define_cd
#end
    status is-interactive; and __bm_inspect
end

function __bm_start
    __bm_export_private_mode
    __bm_register bm bm
    __bm_locate
    # fish ships completions for another tool's j, which would erase ours. An empty j.fish there hides them.
    if contains j $__bm_commands; and test -O "$__bm_folder/fish"; and not contains $__bm_folder/fish $fish_complete_path
        set -gp fish_complete_path $__bm_folder/fish
    end
end

#if KEY
@HOTKEY@
#end
