#!/usr/bin/env bash
# Installs a release archive into a temporary home, and jumps with bm and with j. On Windows, run it in Git Bash.
set -euo pipefail

# shellcheck source=installer/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/common.sh"

[[ $# == 1 && -f $1 ]] || fail 2 "usage: smoke-test.sh ARCHIVE"
archive=$1

# WHAT PATTERN ACTUAL
expect() {
    local actual
    actual=$(tr -d '\r' <<<"$3" | tr '\134' /)
    # shellcheck disable=SC2053 # It is a pattern.
    [[ $actual == $2 ]] || fail 1 "$1 printed '$actual', not '$2'"
    echo "ok: $1"
}

clean_up() {
    cd /
    [[ -z $bm ]] || "$bm" daemon stop >/dev/null 2>&1 || true
    rm -rf "$scratch" || true
}

bm=''
scratch=$(mktemp -d)
trap clean_up EXIT
if [[ $archive == *.zip ]]; then scratch=$(cygpath --mixed --long-name "$scratch"); fi

unset ZDOTDIR "${!XDG_@}" "${!BM_@}"
export HOME=$scratch/home BM_DATA_DIR=$scratch/data
prefix=$HOME/.local
unpacked=$scratch/$(basename "${archive%.zip}" .tar.gz)
mkdir -p "$HOME"/work/{shop,garden,library}

if [[ $archive == *.zip ]]; then
    unzip -q "$archive" -d "$scratch"
    # PowerShell's profile is not below HOME on Windows.
    pwsh -NoProfile -File "$unpacked/install.ps1" -Prefix "$prefix" -NoModifyRc
    bm=$prefix/lib/bookmarks/bm.exe
else
    tar -xzf "$archive" -C "$scratch"
    "$unpacked/install.sh"
    bm=$prefix/bin/bm
fi
[[ ! -e $unpacked/program/bm.dll ]] || fail 1 "this archive carries the .NET runtime instead of native code"
rm -rf "$unpacked"
cd "$HOME"

expect 'bm --version' "*$version*" "$("$bm" --version)"
"$bm" daemon start
"$bm" visit "$HOME/work/shop"
expect 'a jump to a visited folder' '*/work/shop' "$("$bm" jump sho)"
"$bm" add mark "$HOME/work/garden"
"$bm" daemon stop
expect 'a bookmark after a restart' '*/work/garden' "$("$bm" path mark)"

case $OSTYPE in
msys* | cygwin*)
    PATH=$(cygpath "$prefix/lib/bookmarks"):$PATH
    arrived=$(pwsh -NoProfile -Command 'bm init powershell | Out-String | Invoke-Expression; j sho; (Get-Location).Path')
    ;;
darwin*) arrived=$(zsh -c '. ~/.zshrc; j sho; pwd') ;;
*) arrived=$(bash -c '. ~/.bashrc; j sho; pwd') ;;
esac
expect 'j in a shell' '*/work/shop' "$arrived"
