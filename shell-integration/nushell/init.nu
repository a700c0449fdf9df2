# Bookmarks for Nushell, which drops all of config.nu if a sourced file does not parse. So an older release must not see the shim.
#if INSTALLED
const __bm_is_too_old = ((version).minor? == null or ((version).major == 0 and (version).minor < 110))
if $__bm_is_too_old { print --stderr 'bm: not loaded: it needs Nushell 0.110 or later' }
const __bm_no_file = if $nu.os-info.name == windows { null } else { '/dev/null' }
source (if $__bm_is_too_old or not (@REST_FILE@ | path exists) { $__bm_no_file } else { @REST_FILE@ })
#else
#if TOO_OLD
print --stderr 'bm: not loaded: it needs Nushell 0.110 or later'
#else
@REST@
#end
#end
