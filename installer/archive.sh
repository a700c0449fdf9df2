#!/usr/bin/env bash
# Builds a release archive, which installs and runs without .NET, and prints its path.
set -euo pipefail

runtimes='linux-x64 linux-arm64 osx-x64 osx-arm64 win-x64 win-arm64'

usage() {
    cat <<TEXT
usage: archive.sh [--runtime RID] [OUTPUT_DIR]

  --runtime RID  one of: $runtimes (default: this machine)
  OUTPUT_DIR     where the archive and its .sha256 go (default: artifacts/release)
TEXT
}

fail() {
    echo "archive: $2" >&2
    exit "$1"
}

choose_runtime() {
    [[ -n $1 ]] || fail 2 "--runtime needs one of: $runtimes"
    [[ $1 != *' '* && " $runtimes " == *" $1 "* ]] || fail 2 "unknown runtime: $1; use one of: $runtimes"
    runtime=$1
}

# FOLDER, in the current directory, becomes FOLDER.zip.
make_zip() {
    if command -v zip >/dev/null; then
        zip -qr "$1.zip" "$1"
    elif command -v pwsh >/dev/null; then
        pwsh -NoProfile -Command "Compress-Archive $1 $1.zip" >&2
    else
        fail 1 "an archive for Windows needs zip or pwsh; install one"
    fi
}

checksum() {
    if command -v sha256sum >/dev/null; then sha256sum "$1"; else shasum -a 256 "$1"; fi
}

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
runtime='' output=''
while (($#)); do
    case $1 in
    --runtime)
        choose_runtime "${2-}"
        shift
        ;;
    --runtime=*) choose_runtime "${1#*=}" ;;
    -h | --help) usage && exit ;;
    -*) fail 2 "unknown flag: $1; see archive.sh --help" ;;
    *)
        [[ -z $output ]] || fail 2 "too many arguments: $1; see archive.sh --help"
        output=$1
        ;;
    esac
    shift
done

output=${output:-$here/../artifacts/release}
mkdir -p "$output"
output=$(cd "$output" && pwd)
version=$(sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' "$here/../Directory.Build.props")
this_machine=$(uname -s | tr '[:upper:]' '[:lower:]')-$(uname -m)
name=bookmarks-$version-${runtime:-$this_machine}

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
cd "$stage"
"$here/build.sh" --portable-libc "$name/program" "$runtime"
cp -R "$here"/../{README.md,LICENSE,docs} "$name/"

if [[ -e $name/program/bm.exe ]]; then
    archive=$name.zip
    cp "$here/install.ps1" "$name/"
    make_zip "$name"
else
    archive=$name.tar.gz
    cp "$here"/{install.sh,bookmarks.service,bookmarks.plist} "$name/"
    tar -czf "$archive" "$name"
fi

checksum "$archive" >"$archive.sha256"
mv -f "$archive" "$archive.sha256" "$output/"
echo "$output/$archive"
