#!/usr/bin/env bash
# Builds a release archive for this platform, which installs and runs without .NET, and prints its path.
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
output=${1:-$here/../artifacts/release}
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

"$here/build.sh" "$stage/program"
version=$("$stage/program/bm" --version)
name=bookmarks-${version#bm }-$(uname -s | tr '[:upper:]' '[:lower:]')-$(uname -m)

mkdir -p "$stage/$name" "$output"
mv "$stage/program" "$stage/$name/"
cp -R "$here"/{install.sh,bookmarks.service,bookmarks.plist} "$here"/../{README.md,LICENSE,docs} "$stage/$name/"
tar -czf "$output/$name.tar.gz" -C "$stage" "$name"
echo "$(cd "$output" && pwd)/$name.tar.gz"
