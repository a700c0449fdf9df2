#!/usr/bin/env bash
# Writes every file of a release, and prints their paths. If a step fails, it writes none.
set -euo pipefail

# shellcheck source=installer/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/common.sh"

usage() {
    cat <<TEXT
usage: release.sh --base-url URL [--runtime RID]... [--from DIR] [--maintainer NAME] [OUTPUT_DIR]

  --base-url URL     the address of the folder that will serve these files
  --runtime RID      one of: $runtimes (default: all, or all that are in DIR)
  --from DIR         take the archives that archive.sh wrote to DIR, instead of building them
  --maintainer NAME  the Maintainer of the .deb (default: The Bookmarks authors)
  OUTPUT_DIR         where the files go (default: artifacts/release)
TEXT
}

# FLAG VALUE
set_option() {
    [[ -n $2 ]] || fail 2 "$1 needs a value; see release.sh --help"
    case $1 in
    --base-url) base_url=${2%/} ;;
    --runtime)
        check_runtime "$2"
        [[ "$chosen " == *" $2 "* ]] || chosen+=" $2"
        ;;
    --from) from=$2 ;;
    --maintainer) maintainer=$2 ;;
    esac
}

archive_of() {
    if [[ $1 == win-* ]]; then echo "bookmarks-$version-$1.zip"; else echo "bookmarks-$version-$1.tar.gz"; fi
}

hash_of() { checksum "$files/$(archive_of "$1")" | cut -d' ' -f1; }

program_of() { echo "$stage/bookmarks-$version-$1/program"; }

is_chosen() { [[ "$chosen " == *" $1 "* ]]; }

choose_all_runtimes() {
    local runtime
    for runtime in $runtimes; do
        if [[ -z $from || -f $from/$(archive_of "$runtime") ]]; then chosen+=" $runtime"; fi
    done
    [[ -n $chosen ]] || fail 1 "$from has no archive of version $version; build them with archive.sh --runtime RID"
}

copy_archive() {
    local archive
    archive=$from/$(archive_of "$1")
    [[ -f $archive && -f $archive.sha256 ]] || fail 1 "$archive or its .sha256 is missing; build them with archive.sh --runtime $1"
    cp "$archive" "$files/"
    [[ $(hash_of "$1") == "$(cut -d' ' -f1 "$archive.sha256")" ]] || fail 1 "$archive does not match its .sha256; copy or build it again"
}

# RUNTIME, and its processor as readelf names it.
check_linux_program() {
    local program needed newest
    tar -xzf "$files/$(archive_of "$1")" -C "$stage"
    program=$(program_of "$1")
    [[ $(ls "$program") == bm ]] || fail 1 "bm for $1 is not one native file; build it on Linux, with gcc"
    [[ $(readelf --file-header "$program/bm") == *"$2"* ]] || fail 1 "bm for $1 was built for another processor"

    needed=$(readelf --wide --version-info "$program/bm" | sed -n 's/.*Name: GLIBC_\([0-9][0-9.]*\).*/\1/p')
    newest=$(printf '%s\n' "$oldest_glibc" "$needed" | sort -V | tail -n 1)
    [[ $newest == "$oldest_glibc" ]] || fail 1 "bm for $1 needs glibc $newest, not $oldest_glibc; build it with micromamba on PATH"
}

# bm prints its own man page, which is the same for every runtime.
write_manual() {
    local runtime
    for runtime in $chosen; do
        if HOME=$stage "$(program_of "$runtime")/bm" manual >"$stage/bm.1" 2>/dev/null; then return; fi
    done
    fail 1 "the man page of a .deb comes from a Linux bm that runs here; add this machine's --runtime"
}

# RUNTIME ARCHITECTURE
write_deb() {
    is_chosen "$1" || return 0
    [[ -s $stage/bm.1 ]] || write_manual
    "$here/deb.sh" "$(program_of "$1")/.." "$stage/bm.1" "$2" "$maintainer" "$files"
}

write_checksums() (
    cd "$files"
    for file in bookmarks*; do
        checksum "$file" | tee "$file.sha256"
    done >SHA256SUMS
)

# RUNTIME, and its processor as Homebrew names it.
formula_download() {
    is_chosen "$1" || return 0
    cat <<TEXT
    on_$2 do
      url "$base_url/$(archive_of "$1")"
      sha256 "$(hash_of "$1")"
    end
TEXT
}

# The first part of a runtime, and that system as Homebrew names it.
formula_system() {
    [[ $chosen == *" $1-"* ]] || return 0
    printf '\n  on_%s do\n' "$2"
    formula_download "$1-arm64" arm
    formula_download "$1-x64" intel
    echo '  end'
}

formula() {
    cat <<TEXT
class Bookmarks < Formula
  desc "$description"
  homepage "$base_url"
  version "$version"
  license "MIT"
TEXT
    formula_system osx macos
    formula_system linux linux
    cat <<'TEXT'

  def install
    libexec.install Dir["program/*"]
    doc.install "THIRD-PARTY-NOTICES.txt"
    bin.install_symlink libexec/"bm"
    (man1/"bm.1").write Utils.safe_popen_read(libexec/"bm", "manual")
  end

  def caveats
    "Run `bm setup`, then open a new shell."
  end

  test do
    assert_match version.to_s, shell_output("#{bin}/bm --version")
  end
end
TEXT
}

# RUNTIME, and its architecture as Scoop names it.
manifest_download() {
    is_chosen "$1" || return 0
    cat <<TEXT
        "$2": {
            "url": "$base_url/$(archive_of "$1")",
            "hash": "$(hash_of "$1")",
            "extract_dir": "bookmarks-$version-$1"
        },
TEXT
}

# Scoop does not update a program that is running, as the daemon is. So the shells use a copy, which an update replaces.
manifest() {
    local downloads
    downloads=$(manifest_download win-x64 64bit && manifest_download win-arm64 arm64)
    cat <<TEXT
{
    "version": "$version",
    "description": "$description",
    "homepage": "$base_url",
    "license": "MIT",
    "architecture": {
${downloads%,}
    },
    "bin": "program\\\\bm.exe",
    "post_install": "if (Test-Path ~/.local/lib/bookmarks/bm.exe) { & (Join-Path \$dir program/bm.exe) setup --install --prefix ~/.local }",
    "notes": "Run 'bm setup --install', then open a new shell."
}
TEXT
}

# Both download scripts begin with three empty strings, spelled as their language spells a variable.
fill_in() {
    local checksums
    checksums=$(grep -E '\.(tar\.gz|zip)$' "$files/SHA256SUMS" | sed '$!s/$/\\/')
    sed -E \
        -e "s#^( *(base_url=|[$]releaseUrl = ))''#\1'$base_url'#" \
        -e "s#^( *(version=|[$]version = ))''#\1'$version'#" \
        -e "s#^( *(checksums=|[$]checksums = ))''#\1'$checksums'#" \
        "$here/$1" >"$files/$1"
}

base_url='' chosen='' from='' maintainer='The Bookmarks authors' output=''
while (($#)); do
    case $1 in
    --base-url | --runtime | --from | --maintainer)
        set_option "$1" "${2-}"
        shift
        ;;
    --base-url=* | --runtime=* | --from=* | --maintainer=*) set_option "${1%%=*}" "${1#*=}" ;;
    -h | --help) usage && exit ;;
    -*) fail 2 "unknown flag: $1; see release.sh --help" ;;
    *)
        [[ -z $output ]] || fail 2 "too many arguments: $1; see release.sh --help"
        output=$1
        ;;
    esac
    shift
done

# These characters need no quoting in sh, PowerShell, Ruby or JSON.
plain_url='^https?://[A-Za-z0-9._~:/%+=-]+$'
[[ -n $base_url ]] || fail 2 "--base-url is required; see release.sh --help"
[[ $base_url =~ $plain_url ]] || fail 2 "--base-url must be http:// or https://, then only letters, digits and ._~:/%+=-"
[[ $maintainer != *$'\n'* ]] || fail 2 "--maintainer must be one line"
[[ -n $chosen ]] || choose_all_runtimes
if [[ $chosen == *linux-* ]]; then
    command -v dpkg-deb >/dev/null || fail 1 "a release for Linux needs dpkg-deb; install dpkg"
    command -v readelf >/dev/null || fail 1 "a release for Linux needs readelf; install binutils"
fi

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
files=$stage/files
mkdir "$files"

for runtime in $chosen; do
    if [[ -n $from ]]; then
        copy_archive "$runtime"
    else
        "$here/archive.sh" --runtime "$runtime" "$files" >/dev/null
        rm "$files"/*.sha256
    fi
    case $runtime in
    linux-x64) check_linux_program "$runtime" X86-64 ;;
    linux-arm64) check_linux_program "$runtime" AArch64 ;;
    esac
done

write_deb linux-x64 amd64
write_deb linux-arm64 arm64
write_checksums
if [[ $chosen == *linux-* || $chosen == *osx-* ]]; then formula >"$files/bookmarks.rb"; fi
if [[ $chosen == *win-* ]]; then manifest >"$files/bookmarks.json"; fi
fill_in download.sh
fill_in download.ps1
chmod +x "$files/download.sh"

output=${output:-$(dirname "$here")/artifacts/release}
mkdir -p "$output"
for file in "$files"/*; do
    mv -f "$file" "$output/"
    echo "$output/${file##*/}"
done
