#!/usr/bin/env bash
# Sourced by run.sh and bench.sh: installs the programs that they need, and publishes bm to artifacts/bm.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 MSBUILDDISABLENODEREUSE=1 UseSharedCompilation=false

missing=()
for need in zsh fish tmux zoxide shellcheck strace gcc git python3 man:man-db script:bsdutils unshare:util-linux; do
    command -v "${need%:*}" >/dev/null || missing+=("${need#*:}")
done
[[ -r /usr/share/bash-completion/bash_completion ]] || missing+=(bash-completion)
[[ -r /usr/include/stdio.h ]] || missing+=(libc6-dev)
if ((${#missing[@]})); then
    command -v apt-get >/dev/null || { echo "tests: install these first: ${missing[*]}" >&2 && exit 1; }
    as_root=(env DEBIAN_FRONTEND=noninteractive)
    ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -y -qq "${missing[@]}"
fi

PATH=$PATH:$PWD/artifacts/tools
command -v pwsh >/dev/null || dotnet tool install PowerShell --version 7.6.10 --tool-path artifacts/tools
: "${DOTNET_ROOT:=$(dirname "$(readlink -f "$(command -v dotnet)")")}"
export DOTNET_ROOT

installer/build.sh artifacts/bm
