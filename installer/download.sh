#!/bin/sh
# Downloads the release of bm for this machine, checks it, and runs the installer inside it.
# The braces make the shell read to the end before it runs anything, so a script that is cut short does nothing.
{
    set -eu

    # release.sh fills these in. Without checksums, they are read from SHA256SUMS at the base URL.
    base_url=''
    version=''
    checksums=''

    usage() {
        echo "usage: download.sh [--base-url URL] [--prefix DIR] [--no-modify-rc] [--as-zoxide] [--uninstall]"
        echo
        echo "  --base-url URL  the folder that serves the release${base_url:+ (default: $base_url)}"
        echo
        echo "The other flags go to the release's install.sh."
    }

    fail() {
        printf 'download: %s\n' "$2" >&2
        exit "$1"
    }

    has() { command -v "$1" >/dev/null; }

    this_runtime() {
        case $(uname -s) in
        Linux) system=linux ;;
        Darwin) system=osx ;;
        MINGW* | MSYS* | CYGWIN*) fail 1 "on Windows, run download.ps1 in PowerShell; it sets up this shell too" ;;
        *) fail 1 "there is no release for $(uname -s)" ;;
        esac
        case $(uname -m) in
        x86_64 | amd64) processor=x64 ;;
        aarch64 | arm64) processor=arm64 ;;
        *) fail 1 "there is no release for $(uname -m) processors" ;;
        esac
        # Under Rosetta, uname reports an Intel processor.
        if [ $system = osx ] && [ "$(sysctl -n hw.optional.arm64 2>/dev/null)" = 1 ]; then processor=arm64; fi
        case $(ldd --version 2>&1) in
        *musl*) fail 1 "there is no release for musl, as on Alpine; build it from the source with installer/install.sh" ;;
        esac
        echo "$system-$processor"
    }

    # Saves a file of the release in the temporary folder.
    fetch() {
        if has curl; then
            trouble=$(curl -fsSL -o "$folder/$1" "$base_url/$1" 2>&1) && return
        else
            wget -q -t 2 -O "$folder/$1" "$base_url/$1" 2>/dev/null && return
            trouble="wget ended with status $?"
        fi
        fail 1 "cannot download $base_url/$1 ($trouble); nothing was changed"
    }

    hash_of() {
        if has sha256sum; then sha256sum; else shasum -a 256; fi <"$1" | cut -d' ' -f1
    }

    # Leaves only the installer's flags in "$@".
    remaining=$#
    while [ "$remaining" -gt 0 ]; do
        case $1 in
        --base-url)
            [ "$remaining" -ge 2 ] || fail 2 "--base-url needs a URL"
            base_url=$2
            shift
            remaining=$((remaining - 1))
            ;;
        --base-url=*) base_url=${1#*=} ;;
        -h | --help) usage && exit ;;
        *) set -- "$@" "$1" ;;
        esac
        shift
        remaining=$((remaining - 1))
    done

    base_url=${base_url%/}
    [ -n "$base_url" ] || fail 2 "this copy is not part of a release; give --base-url URL"
    has curl || has wget || fail 1 "this needs curl or wget; install one"
    has sha256sum || has shasum || fail 1 "this needs sha256sum or shasum; install one"
    has bash || fail 1 "the installer needs bash; install it"
    runtime=$(this_runtime)

    folder=$(mktemp -d)
    trap 'rm -rf "$folder"' EXIT
    trap 'exit 1' HUP INT TERM

    if [ -z "$checksums" ]; then
        fetch SHA256SUMS
        checksums=$(cat "$folder/SHA256SUMS")
    fi
    entry=$(printf '%s\n' "$checksums" | grep -E "^[0-9a-f]{64} [ *]bookmarks-[0-9A-Za-z.+-]+-$runtime\.tar\.gz\$" | head -n 1)
    [ -n "$entry" ] || fail 1 "the release${version:+ $version} at $base_url has no archive for $runtime"
    expected=${entry%% *}
    archive=${entry##*[ *]}

    fetch "$archive"
    [ "$(hash_of "$folder/$archive")" = "$expected" ] || fail 1 "$base_url/$archive does not match its checksum; nothing was changed"
    tar -xzof "$folder/$archive" -C "$folder"
    bash "$folder/${archive%.tar.gz}/install.sh" "$@" </dev/null
}
