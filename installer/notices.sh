#!/usr/bin/env bash
# Prints the licences and notices of the runtime and of each library in bm, from the packages that the build has restored.
set -euo pipefail

# shellcheck source=installer/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/common.sh"

assets=$here/../artifacts/obj/Bookmarks.Cli/project.assets.json
[[ -f $assets ]] || dotnet restore "$here/../src/Bookmarks.Cli" --verbosity quiet >&2

# Prints the folder of each package that has code for bm to carry.
packages() {
    local path cache
    tr -d '\r' <"$assets" | sed -n 's|^      "path": "\([a-z0-9._-]*/[0-9][^/"]*\)",$|\1|p' | while read -r path; do
        tr -d '\r' <"$assets" | sed -n '/^  "packageFolders"/,/^  }/s|^    "\(.*\)": {}.*|\1|p' | sed 's|\\\\|/|g' | while read -r cache; do
            if [[ -d $cache$path/lib || -d $cache$path/runtimes ]]; then echo "$cache$path" && break; fi
        done
    done
}

# PACKAGE ELEMENT
field() { sed -n "s|.*<$2\( [^>]*\)\{0,1\}>\(.*\)</$2>.*|\2|p" "$1"/*.nuspec; }

heading() { printf '\n\n======== %s\n\n' "$1"; }

echo "bm contains the software below. SQLite itself is in the public domain."
printf '\nThe .NET runtime: MIT\n    Copyright (c) .NET Foundation and Contributors\n'
all=$(packages)
[[ -n $all ]] || fail 1 "no packages are named in $assets"
while read -r package; do
    licence=$(field "$package" license)
    [[ -f $here/licences/$licence ]] || fail 1 "installer/licences has no text for '$licence', the licence of $package"
    printf '%s %s: %s\n' "$(field "$package" id)" "$(field "$package" version)" "$licence"
    printf '    By %s. %s\n' "$(field "$package" authors)" "$(field "$package" copyright)"
done <<<"$all"

for text in "$here"/licences/*; do
    heading "${text##*/}" && cat "$text"
done

# The packages that are built with the runtime all carry its notices, so each text is printed once.
seen=''
while read -r package; do
    for notice in "$package"/{NOTICE,THIRD-PARTY-NOTICES.TXT,notices/*}; do
        [[ -f $notice ]] || continue
        sum=$(checksum "$notice" | cut -d' ' -f1)
        [[ $seen != *"$sum"* ]] || continue
        seen+=" $sum"
        heading "Notices of $(field "$package" id)" && tr -d '\r' <"$notice"
    done
done <<<"$all"
