#!/usr/bin/env bash
# Packs a Linux bm as a Debian package, for release.sh. The package has no scripts, so installing it touches no home.
set -euo pipefail

# shellcheck source=installer/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/common.sh"

(($# == 5)) || fail 2 "usage: deb.sh UNPACKED_ARCHIVE MAN_PAGE ARCHITECTURE MAINTAINER OUTPUT_DIR"
archive=$1 manual=$2 architecture=$3 maintainer=$4 output=$5

umask 022
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
root=$stage/root

mkdir -p "$root"/{DEBIAN,usr/bin,usr/share/man/man1,usr/share/doc/bookmarks,usr/share/lintian/overrides}
install -m 755 "$archive/program/bm" "$root/usr/bin/bm"
install -m 644 "$archive/LICENSE" "$root/usr/share/doc/bookmarks/copyright"
gzip -9n <"$archive/THIRD-PARTY-NOTICES.txt" >"$root/usr/share/doc/bookmarks/THIRD-PARTY-NOTICES.txt.gz"
gzip -9n <"$manual" >"$root/usr/share/man/man1/bm.1.gz"

# To dpkg, 2.0.0~rc1 comes before 2.0.0, and 2.0.0-rc1 after it.
debian_version=$(tr - '~' <<<"$version")
printf 'bookmarks (%s) stable; urgency=medium\n\n  * Release %s.\n\n -- %s  %s\n' "$debian_version" "$version" "$maintainer" "$(date -Ru)" |
    gzip -9n >"$root/usr/share/doc/bookmarks/changelog.gz"

cat >"$root/usr/share/lintian/overrides/bookmarks" <<TEXT
# A fixed address makes each start quicker.
bookmarks: hardening-no-pie
TEXT

cat >"$root/DEBIAN/control" <<TEXT
Package: bookmarks
Version: $debian_version
Architecture: $architecture
Maintainer: $maintainer
Installed-Size: $(du -sk "$root/usr" | cut -f1)
Depends: libc6 (>= $oldest_glibc)
Section: utils
Priority: optional
Description: $description
 After installing, each user runs "bm setup" once and opens a new shell.
TEXT

# Ubuntu's default is zstd, which dpkg cannot unpack before Debian 12.
dpkg-deb --root-owner-group -Zgzip --build "$root" "$output/bookmarks_${version}_$architecture.deb" >/dev/null
