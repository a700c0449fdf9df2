#!/usr/bin/env bash
# Runs shellcheck on the shims that the published bm writes for bash and for POSIX shells.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT
env -i HOME="$home" PATH="$PATH" artifacts/bm/bm setup --no-modify-rc --cmd cd >/dev/null 2>&1
shims=$home/.local/lib/bookmarks/shell

# A backslash before a command keeps aliases out. Variables are shared between the files, and come from bm's answers.
# The templates' comments are left out, so these cannot be excused in place: code in a string, a loop over one name, and a last cd.
shellcheck --shell bash --exclude SC1001,SC1090,SC1091,SC2034,SC2154,SC2016,SC2041,SC2164 "$shims"/{bookmarks,rest-*}.bash
shellcheck --shell sh "$shims"/bookmarks.sh
