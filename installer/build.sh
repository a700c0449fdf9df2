#!/usr/bin/env bash
# Builds bm, with the files it needs, into a folder: for this machine, or for the runtime identifier given.
# With --portable-libc first, a native build for Linux is linked against glibc 2.28 instead of this machine's.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
portable_libc=''
if [[ ${1-} == --portable-libc ]]; then portable_libc=yes && shift; fi
output=${1:?usage: build.sh [--portable-libc] OUTPUT_DIR [RUNTIME]}
runtime=${2-}

fail() {
    echo "build: $1" >&2
    exit 1
}

this_runtime() {
    local system=linux processor=x64
    case $(uname -s) in
    Linux) [[ $(ldd --version 2>&1) != *musl* ]] || system=linux-musl ;;
    Darwin) system=osx ;;
    MINGW* | MSYS* | CYGWIN*) system=win ;;
    esac
    case $(uname -m) in
    aarch64 | arm64) processor=arm64 ;;
    esac
    echo "$system-$processor"
}

publish() {
    (
        cd "$root"
        export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1
        dotnet publish src/Bookmarks.Cli --configuration Release --output "$output" --disable-build-servers --verbosity quiet \
            -p:RunAnalyzers=false "$@" >&2
    )
}

publish_with_runtime() {
    publish --self-contained -p:PublishAot=false -p:TieredPGO=false "$@"
}

has_visual_cpp() {
    local finder
    finder="$(printenv 'ProgramFiles(x86)')/Microsoft Visual Studio/Installer/vswhere.exe"
    [[ -x $finder && -n $("$finder" -products '*' -requires 'Microsoft.VisualStudio.Component.VC.Tools.*' -property installationPath) ]]
}

has_linker() {
    local compiler
    if [[ $(this_runtime) == win-* ]]; then
        has_visual_cpp
        return
    fi
    for compiler in clang gcc; do
        if command -v "$compiler" >/dev/null && echo 'int main(void) { return 0; }' | "$compiler" -x c - -o "$output/probe" 2>/dev/null; then
            rm "$output/probe"
            return 0
        fi
    done
    return 1
}

build_for_this_machine() {
    if [[ -n ${BM_SYSROOT-} ]] && has_linker; then
        CROSS_GCC=gcc publish --use-current-runtime -p:CppCompilerAndLinker="$root/installer/cc-cross" -p:ObjCopyName=objcopy
    elif has_linker; then
        publish --use-current-runtime
    else
        echo "No C linker (clang or gcc) was found, so this build carries the .NET runtime instead of native code." >&2
        echo "It does the same, but each bm command starts more slowly. Install gcc and run this again for the fast one." >&2
        publish_with_runtime --use-current-runtime --artifacts-path "$root/artifacts/portable"
    fi
}

# TRIPLE, then arguments for dotnet.
cross_link() {
    export CROSS_GCC=$1-gcc
    command -v "$CROSS_GCC" >/dev/null || fail "$runtime needs $CROSS_GCC; on Debian, install gcc-${1//_/-}"
    publish -p:CppCompilerAndLinker="$root/installer/cc-cross" -p:ObjCopyName="$1-objcopy" "${@:2}"
}

# Native code can be made for another processor, but not for another system.
build_for_another_machine() {
    local target=(--runtime "$runtime" --artifacts-path "$root/artifacts/cross/$runtime")
    case $(this_runtime):$runtime in
    linux-x64:linux-arm64) cross_link aarch64-linux-gnu "${target[@]}" ;;
    linux-arm64:linux-x64) cross_link x86_64-linux-gnu "${target[@]}" ;;
    osx-*:osx-*) publish "${target[@]}" ;;
    *) publish_with_runtime -p:PublishReadyToRun=true "${target[@]}" ;;
    esac
}

use_portable_libc() {
    local wanted=${runtime:-$(this_runtime)}
    [[ $(this_runtime) == linux-* && ($wanted == linux-x64 || $wanted == linux-arm64) ]] || return 0
    if BM_SYSROOT=$("$root/installer/sysroot.sh" "$wanted"); then
        export BM_SYSROOT
        # The SDK would not link again for a change of the C library alone.
        [[ ! -d $root/artifacts ]] || find "$root/artifacts" -path '*/Bookmarks.Cli/*/native/bm' -delete
    else
        echo "This build needs this machine's C library or a later one." >&2
    fi
}

command -v dotnet >/dev/null || fail "dotnet is not on PATH; install the .NET 10 SDK"
mkdir -p "$output"
output=$(cd "$output" && pwd)
[[ -z $portable_libc ]] || use_portable_libc
if [[ -z $runtime || $runtime == "$(this_runtime)" ]]; then
    build_for_this_machine
else
    build_for_another_machine
fi
