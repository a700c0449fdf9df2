#!/usr/bin/env bash
# Installs a release archive into a temporary home, and runs the shell contract there: record, jump, ask, Tab, bookmarks,
# a moved folder, upgrade and uninstall. On Windows, run it in Git Bash.
# Each SHELL is bash, zsh, pwsh or powershell, with or without a path.
set -euo pipefail

# shellcheck source=installer/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/common.sh"

[[ $# -ge 1 && -f $1 ]] || fail 2 "usage: smoke-test.sh ARCHIVE [SHELL...]"
archive=$1
shift
(($#)) || set -- bash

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
    tmux -S "$scratch/tmux" kill-server 2>/dev/null || true
    "$bm" daemon stop >/dev/null 2>&1 || true
    rm -rf "$scratch" || true
}

# FLAG... PowerShell's profiles are not below HOME on Windows, so they are left alone there.
install() {
    if [[ $archive == *.zip ]]; then
        powershell -NoProfile -ExecutionPolicy Bypass -File "$unpacked/install.ps1" -Prefix "$prefix" -NoModifyRc "${@/#--uninstall/-Uninstall}"
    else
        "$unpacked/install.sh" ${1+"$@"}
    fi
}

# LINE... Runs the lines in a new interactive $shell, with a prompt after each, and prints the directory at the end.
session() {
    case ${shell##*/} in
    powershell) powershell -NoProfile -ExecutionPolicy Bypass -Command "$(in_powershell windows.ps1 "$@")" ;;
    pwsh) pwsh -NoProfile -Interactive -Command "$(in_powershell ps1 "$@")" ;;
    *) printf '%s\n' ". '$shims/bookmarks.${shell##*/}'" "$@" 'pwd' | "$shell" -i ;;
    esac 2>>"$scratch/messages"
}

# EXTENSION LINE...
in_powershell() {
    # shellcheck disable=SC2016 # It is PowerShell.
    printf '%s; $null = prompt; ' ". '$shims/bookmarks.$1'" "${@:2}" && echo '$PWD.Path'
}

# PATTERN KEY... Presses the keys in the terminal, and waits until it shows the pattern.
press() {
    local deadline=$((SECONDS + 20))
    tmux -S "$scratch/tmux" send-keys "${@:2}"
    # shellcheck disable=SC2053 # It is a pattern.
    until [[ $(tmux -S "$scratch/tmux" capture-pane -p -J) == $1 ]]; do
        ((SECONDS < deadline)) || fail 1 "$shell never showed '$1': $(tmux -S "$scratch/tmux" capture-pane -p)"
        sleep 0.1
    done
}

ask_and_complete_in_a_terminal() {
    tmux -S "$scratch/tmux" -f /dev/null new-session -d -x 200 "$shell -i"
    press '*loaded-2*' ". '$shims/bookmarks.${shell##*/}'; echo loaded-\$((1 + 1))" Enter
    press '*Which*esc cancel*' "j $id-api" Enter
    press '*> 2 *' Down
    press "*/$id-api*ready-2*" Enter "echo ready-\$((1 + 1))" Enter
    press "*j *$id/shop/*" "j $id sho" Tab
    tmux -S "$scratch/tmux" kill-server
    echo "ok: a question and Tab in $shell"
}

# Windows has no tmux, so there the question is only provoked, and the completer is called directly.
ask_and_complete_without_a_terminal() {
    session "j --sure $id-api" >/dev/null
    expect "an unsure jump in $shell" "*not sure: Which $id-api*" "$(cat "$scratch/messages")"
    local line="j $id sho" tab
    tab="(TabExpansion2 '$line' ${#line}).CompletionMatches.CompletionText"
    [[ $shell != *bash ]] || tab="COMP_LINE='$line' COMP_POINT=${#line}; __bm_complete j sho; echo \"\${COMPREPLY[0]}\""
    expect "Tab in $shell" "*/$id/shop/*" "$(session "$tab")"
}

run_contract() {
    local id=in-${shell##*/} work
    work=$HOME/work/$id
    mkdir -p "$work"/{shop,{one,two}/"$id-api"} "$work/caf"$'\303\251'/garden
    session "cd '$work/shop'" "cd '$HOME'" >/dev/null
    expect "a visit in $shell" "*/$id/shop" "$("$bm" query --known "$id" shop)"
    expect "a jump in $shell" "*/$id/shop" "$(session "j $id sho")"
    expect "a bookmark in $shell" "*/garden" "$(session "j $id garden" "j -s $id" "cd '$HOME'" "j $id")"
    mv "$work"/caf* "$work/moved"
    expect "a moved folder in $shell" "*/moved/garden" "$(session "j $id")"
    if [[ $shell == *bash || $shell == *zsh ]] && command -v tmux >/dev/null; then
        ask_and_complete_in_a_terminal
    else
        ask_and_complete_without_a_terminal
    fi
}

bm=false
scratch=$(mktemp -d)
trap clean_up EXIT
if [[ $archive == *.zip ]]; then scratch=$(cygpath --mixed --long-name "$scratch"); fi

# A jump asks nobody while CI is set.
unset CI ZDOTDIR "${!XDG_@}" "${!BM_@}"
export HOME=$scratch/home USERPROFILE=$scratch/home BM_DATA_DIR=$scratch/data
prefix=$HOME/.local
shims=$prefix/lib/bookmarks/shell
unpacked=$scratch/$(basename "${archive%.zip}" .tar.gz)
mkdir -p "$HOME"
if [[ $archive == *.zip ]]; then
    unzip -q "$archive" -d "$scratch"
    bm=$prefix/lib/bookmarks/bm.exe
else
    tar -xzf "$archive" -C "$scratch"
    bm=$prefix/bin/bm
fi
[[ ! -e $unpacked/program/bm.dll ]] || fail 1 "this archive carries the .NET runtime instead of native code"

cd "$HOME"
install
expect 'bm --version' "*$version*" "$("$bm" --version)"
for shell in "$@"; do run_contract; done

# The daemon runs, and one installed file is as if of another build.
"$bm" daemon start
echo outdated >"$shims/bookmarks.bash"
install >/dev/null
for shell in "$@"; do expect "a bookmark in $shell after an upgrade" "*/moved/garden" "$(session "j in-${shell##*/}")"; done

install --uninstall
[[ ! -e $bm && ! -e $shims && ! -e $HOME/.bashrc ]] || fail 1 "uninstalling left files in $HOME"
echo "ok: uninstalling"
