#!/usr/bin/env bash
# Builds a release archive, which installs and runs without .NET, and prints its path.
set -euo pipefail

# shellcheck source=installer/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/common.sh"

usage() {
    cat <<TEXT
usage: archive.sh [--runtime RID] [--program DIR] [OUTPUT_DIR]

  --runtime RID  one of: $runtimes (default: this machine)
  --program DIR  pack the bm that build.sh wrote to DIR, instead of building one
  OUTPUT_DIR     where the archive and its .sha256 go (default: artifacts/release)
TEXT
}

choose_runtime() {
    check_runtime "$1"
    runtime=$1
}

choose_program() {
    [[ -n $1 && (-f $1/bm || -f $1/bm.exe) ]] || fail 2 "--program needs a folder that holds bm"
    program=$(cd "$1" && pwd)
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

runtime='' program='' output=''
while (($#)); do
    case $1 in
    --runtime)
        choose_runtime "${2-}"
        shift
        ;;
    --runtime=*) choose_runtime "${1#*=}" ;;
    --program)
        choose_program "${2-}"
        shift
        ;;
    --program=*) choose_program "${1#*=}" ;;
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
this_machine=$(uname -s | tr '[:upper:]' '[:lower:]')-$(uname -m)
name=bookmarks-$version-${runtime:-$this_machine}

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
cd "$stage"
if [[ -n $program ]]; then
    mkdir "$name"
    cp -R "$program/." "$name/program"
else
    "$here/build.sh" --portable-libc "$name/program" "$runtime"
fi
cp -R "$here"/../{README.md,LICENSE,docs} "$name/"
"$here/notices.sh" >"$name/THIRD-PARTY-NOTICES.txt"

if [[ -e $name/program/bm.exe ]]; then
    archive=$name.zip
    cp "$here/install.ps1" "$name/"
    make_zip "$name"
else
    archive=$name.tar.gz
    cp "$here"/{install.sh,bookmarks.service,bookmarks.plist} "$name/"
    # Without this, tar on macOS adds a ._ file for each file that has extended attributes.
    COPYFILE_DISABLE=1 tar -czf "$archive" "$name"
fi

checksum "$archive" >"$archive.sha256"
mv -f "$archive" "$archive.sha256" "$output/"
echo "$output/$archive"
