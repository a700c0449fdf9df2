#!/usr/bin/env bash
# Sourced by the scripts that make a release.
# shellcheck disable=SC2034 # They use these variables.

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
version=$(sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' "$here/../Directory.Build.props")
runtimes='linux-x64 linux-arm64 osx-x64 osx-arm64 win-x64 win-arm64'
oldest_glibc=2.28
description='Jump to any directory by a few letters'

# STATUS MESSAGE
fail() {
    echo "$(basename "$0" .sh): $2" >&2
    exit "$1"
}

check_runtime() {
    [[ -n $1 ]] || fail 2 "--runtime needs one of: $runtimes"
    [[ $1 != *' '* && " $runtimes " == *" $1 "* ]] || fail 2 "unknown runtime: $1; use one of: $runtimes"
}

checksum() {
    if command -v sha256sum >/dev/null; then sha256sum "$1"; else shasum -a 256 "$1"; fi
}
