#!/usr/bin/env bash
# Sourced by run.sh and bench.sh: installs the programs that they need.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 MSBUILDDISABLENODEREUSE=1 UseSharedCompilation=false

# shellcheck source=tests/need.sh
. tests/need.sh

publish_bm() {
    rm -rf artifacts/bm
    installer/build.sh --portable-libc artifacts/bm
}

# What the tests of other platforms and of old shells run on. The benchmarks do without.
need_emulators() {
    # The preloader keeps the addresses that Windows programs need from being given to the heap.
    need wine /usr/lib/wine/wine64:wine64 /usr/lib/wine/wine64-preloader:wine64-preloader zip unzip ruby lintian \
        qemu-aarch64:qemu-user aarch64-linux-gnu-gcc:gcc-aarch64-linux-gnu /usr/aarch64-linux-gnu/lib/crt1.o:libc6-dev-arm64-cross
    need_from_conda bash=4.4.18 zsh=5.6.2 fish=2.7.1 fish=3.1.2 fish=3.2.2 nushell=0.100.0 nushell=0.110.0 elvish=0.21.0
}

need zsh fish elvish xonsh tcsh ksh dash busybox curl wget dpkg-deb:dpkg \
    tmux zoxide autojump shellcheck strace gcc git python3 node:nodejs npm man:man-db script:bsdutils unshare:util-linux \
    /usr/include/stdio.h:libc6-dev \
    /usr/share/zsh-autosuggestions/zsh-autosuggestions.zsh:zsh-autosuggestions \
    /usr/share/zsh-syntax-highlighting/zsh-syntax-highlighting.zsh:zsh-syntax-highlighting \
    /usr/share/bash-completion/bash_completion:bash-completion \
    /usr/lib/python3/dist-packages/prompt_toolkit:python3-prompt-toolkit

PATH=$PATH:$PWD/artifacts/tools
command -v pwsh >/dev/null || dotnet tool install PowerShell --version 7.6.10 --tool-path artifacts/tools
if ! command -v nu >/dev/null; then
    npm install --silent --prefix artifacts/nushell nushell@0.115.1
    mkdir -p artifacts/tools
    # The package's own nu is a wrapper that starts node.
    ln -sf "$PWD"/artifacts/nushell/node_modules/@nushell/*/bin/nu artifacts/tools/nu
fi
[[ -d artifacts/node/node_modules/vscode-jsonrpc ]] || npm install --silent --prefix artifacts/node vscode-jsonrpc@8.2.1
: "${DOTNET_ROOT:=$(dirname "$(readlink -f "$(command -v dotnet)")")}"
export DOTNET_ROOT
