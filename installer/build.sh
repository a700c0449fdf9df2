#!/usr/bin/env bash
# Builds bm, with the files it needs, into the folder given as the only argument.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
output=${1:?usage: build.sh OUTPUT_DIR}

if ! command -v dotnet >/dev/null; then
    echo "build: dotnet is not on PATH; install the .NET 10 SDK" >&2
    exit 1
fi

publish() {
    (cd "$root" && DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 dotnet publish src/Bookmarks.Cli --configuration Release \
        --use-current-runtime --output "$output" --disable-build-servers --verbosity quiet -p:RunAnalyzers=false "$@" >&2)
}

has_linker() {
    local compiler
    for compiler in clang gcc; do
        if command -v "$compiler" >/dev/null && echo 'int main(void) { return 0; }' | "$compiler" -x c - -o "$output/probe" 2>/dev/null; then
            rm "$output/probe"
            return 0
        fi
    done
    return 1
}

mkdir -p "$output"
output=$(cd "$output" && pwd)
if has_linker; then
    publish
else
    echo "No C linker (clang or gcc) was found, so this build carries the .NET runtime instead of native code." >&2
    echo "It does the same, but each bm command starts more slowly. Install gcc and run this again for the fast one." >&2
    publish --self-contained -p:PublishAot=false -p:TieredPGO=false --artifacts-path "$root/artifacts/portable"
fi
