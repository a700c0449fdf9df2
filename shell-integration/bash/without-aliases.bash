# Keeps the user's aliases from changing the code that follows. Its last line puts the option back.
__bm_aliases=-u
if \builtin shopt -q expand_aliases; then __bm_aliases=-s; fi
\builtin shopt -u expand_aliases
