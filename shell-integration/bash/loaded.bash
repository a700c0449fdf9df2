# The end of what is loaded on demand. A file that is empty or cut short never gets here.
# shellcheck shell=bash disable=SC1001,SC2034

function __bm_load { \builtin :; }
__bm_ready=yes
