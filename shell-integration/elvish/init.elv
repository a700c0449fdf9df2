# Bookmarks for Elvish. It compiles all code before it runs any, so the shim is a string that an older release never evaluates.
use re
eval (if (re:match '^v?0\.(\d|1[0-8])\.' $buildinfo[version]) {
    put 'echo "bm: not loaded: it needs Elvish 0.19 or later" >&2'
} else {
    put '@CORE@'
})
