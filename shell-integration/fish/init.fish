# Bookmarks for fish. Template.cs explains the holes and the directives.
set -l __bm_kind $version
#if INSTALLED
# A package manager has put a newer bm in place. It succeeds only if it has written this file anew. Before 3.6, test has no -nt.
if not string match -qr '^([12]|3\.[0-5])\.' $version; and test '@EXE@' -nt @FOLDER@/program; and '@EXE@' refresh @FOLDER@ 2>/dev/null
    set __bm_kind outdated
end
#end
switch $__bm_kind
#if INSTALLED
case outdated
    source @FOLDER@/bookmarks.fish
#end
case '1.*' '2.*' '3.0.*' '3.1.*'
    echo "bm: not loaded: this is fish $version, and 3.2 or later is needed" >&2
case '*'
#if STAND_IN
    if not set -q __bm_core
        @CORE@
    end
    # People's own aliases and key bindings call zoxide's functions by these names.
    function __zoxide_z; __bm_jump jump --known $argv; end
    function __zoxide_zi; __bm_jump pick --known $argv; end
#else
    @CORE@
#end
#if TAKES_CD
    @ENTER@
    @CD@
    __bm_define_cd
#end
#each COMMANDS
#if IF_FREE
    __bm_is_taken @NAME@; or begin; function @NAME@ --description 'bm @VERB@'; @RUNNER@ @VERB@ $argv; end; __bm_register @NAME@ '@VERB@'; end
#else
    function @NAME@ --description 'bm @VERB@'; @RUNNER@ @VERB@ $argv; end; __bm_register @NAME@ '@VERB@'
#end
#end
    __bm_start
end
