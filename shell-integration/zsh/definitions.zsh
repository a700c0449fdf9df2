# Defines the commands, and starts the shim.
#if TAKES_CD
@ENTER@
@CD@
__bm_define_cd
#end
#each COMMANDS
#if IF_FREE
\builtin whence @NAME@ >/dev/null 2>&1 ||
#end
{ function @NAME@ { @RUNNER@ @VERB@ "$@"; }; __bm_register @NAME@ '@VERB@'; }
#end
#if STAND_IN
# People's own aliases and key bindings call zoxide's functions by these names.
function __zoxide_z { __bm_jump jump --known "$@"; }
function __zoxide_zi { __bm_jump pick --known "$@"; }
#end
__bm_start
