#!/usr/bin/env bash
# Builds bm, unless this is a release archive, and has it install itself.
[ -n "${BASH_VERSION-}" ] || exec bash "$0" "$@"
set -euo pipefail

usage() {
    cat <<'TEXT'
usage: install.sh [--prefix DIR] [--no-modify-rc] [--as-zoxide] [--uninstall]

  --prefix DIR    install DIR/bin/bm and DIR/lib/bookmarks (default: as last time, or ~/.local)
  --no-modify-rc  leave the shells' rc files alone, and print the lines to add
  --as-zoxide     also link DIR/bin/zoxide, for editors and file managers that call it
  --uninstall     remove all of that; bookmarks and history stay
TEXT
}

fail() {
    echo "install: $2" >&2
    exit "$1"
}

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
prefix='' rc_flag='' as_zoxide='' uninstall=''
while (($#)); do
    case $1 in
    --prefix)
        [[ -n ${2-} ]] || fail 2 "--prefix needs a directory"
        prefix=$2
        shift
        ;;
    --prefix=?*) prefix=${1#*=} ;;
    --no-modify-rc) rc_flag=$1 ;;
    --as-zoxide) as_zoxide=$1 ;;
    --uninstall) uninstall=yes ;;
    -h | --help) usage && exit ;;
    *) fail 2 "unknown flag: $1; see install.sh --help" ;;
    esac
    shift
done

[[ $OSTYPE != msys* && $OSTYPE != cygwin* ]] || fail 1 "on Windows, run install.ps1 in PowerShell; it sets up this shell too"

[[ ! -e $HOME || -O $HOME ]] || fail 1 "$HOME belongs to another user; run this without sudo"

# A release archive has the program beside this script.
program=$here/program/bm installed=${prefix:-$HOME/.local}/lib/bookmarks/bm
if [[ -d $here/program ]]; then
    trouble=$("$program" --version 2>&1) || fail 1 "this archive does not run on this machine ($(uname -sm)): ${trouble%%$'\n'*}"
elif [[ -n $uninstall ]] && "$installed" uninstall --help >/dev/null 2>&1; then
    program=$installed
else
    built=$(mktemp -d)
    trap 'rm -rf "$built"' EXIT
    echo "Building bm, which takes a minute or two the first time."
    "$here/build.sh" "$built"
    program=$built/bm
fi

if [[ -n $uninstall ]]; then set -- uninstall; else set -- setup --install ${as_zoxide:+"$as_zoxide"}; fi
"$program" "$@" ${prefix:+--prefix "$prefix"} ${rc_flag:+"$rc_flag"}
