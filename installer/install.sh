#!/usr/bin/env bash
set -euo pipefail

usage() {
    cat <<'TEXT'
usage: install.sh [--prefix DIR] [--no-modify-rc] [--as-zoxide] [--uninstall]

  --prefix DIR    install DIR/bin/bm and DIR/lib/bookmarks (default: ~/.local)
  --no-modify-rc  leave the shells' rc files alone, and print the lines to add
  --as-zoxide     also link DIR/bin/zoxide, for editors and file managers that call it
  --uninstall     remove all of that; bookmarks and history stay
TEXT
}

fail() {
    echo "install: $2" >&2
    exit "$1"
}

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
prefix=$HOME/.local rc_flag='' as_zoxide='' uninstall=''
while (($#)); do
    case $1 in
    --prefix)
        [[ -n ${2-} ]] || fail 2 "--prefix needs a directory"
        prefix=$2
        shift
        ;;
    --prefix=?*) prefix=${1#*=} ;;
    --no-modify-rc) rc_flag=$1 ;;
    --as-zoxide) as_zoxide=yes ;;
    --uninstall) uninstall=yes ;;
    -h | --help) usage && exit ;;
    *) fail 2 "unknown flag: $1; see install.sh --help" ;;
    esac
    shift
done

[[ $OSTYPE != msys* && $OSTYPE != cygwin* ]] || fail 1 "on Windows, run install.ps1 with pwsh; it sets up this shell too"

case $prefix in
/*) ;;
\~ | \~/*) prefix=$HOME${prefix#?} ;;
*) prefix=$PWD/$prefix ;;
esac
lib=$prefix/lib/bookmarks manual=$prefix/share/man/man1/bm.1 target=../lib/bookmarks/bm
[[ ! -e $HOME || -O $HOME ]] || fail 1 "$HOME belongs to another user; run this without sudo"

is_ours() { [[ -L $1 && $(readlink "$1") == "$target" ]]; }

if [[ -n $uninstall ]]; then
    [[ -x $lib/bm ]] || { echo "Nothing is installed in $prefix. If you installed with --prefix, give it again." && exit; }
    "$lib/bm" setup --remove --prefix "$prefix" ${rc_flag:+"$rc_flag"} || true
    "$lib/bm" daemon stop || true
    for link in "$prefix/bin/bm" "$prefix/bin/zoxide"; do
        if is_ours "$link"; then rm "$link"; fi
    done
    rm -rf "$lib" "$manual"
    echo "Removed bm from $prefix. Your bookmarks and history are kept. Open a new shell to leave its commands behind."
    exit
fi

for name in bm ${as_zoxide:+zoxide}; do
    [[ ! -e $prefix/bin/$name ]] || is_ours "$prefix/bin/$name" || fail 1 "$prefix/bin/$name is another program; move it away first"
done

# A release archive has the program beside this script.
built=$here/program
if [[ -d $built ]] && ! trouble=$("$built/bm" --version 2>&1); then
    fail 1 "this archive does not run on this machine ($(uname -sm)): ${trouble%%$'\n'*}"
fi
mkdir -p "$lib" "$prefix/bin" "$(dirname "$manual")" || fail 1 "cannot write to $prefix; choose another --prefix"

if [[ ! -d $built ]]; then
    built=$(mktemp -d)
    trap 'rm -rf "$built"' EXIT
    echo "Building bm, which takes a minute or two the first time."
    "$here/build.sh" "$built"
fi

# By rename, so that a running bm never sees half a file, and only what differs.
place() {
    cmp -s "$1" "$2" && return
    cp "$1" "$2.new"
    mv -f "$2.new" "$2"
    changed=yes
}

changed=''
for file in "$built"/*; do
    [[ $file == */bm ]] || place "$file" "$lib/${file##*/}"
done
place "$built/bm" "$lib/bm"
# The daemon hands over when it sees this file change, which in a build that carries the runtime is only a launcher.
[[ -z $changed ]] || touch "$lib/bm"
for file in "$lib"/*; do
    if [[ -f $file && ! -e $built/${file##*/} ]]; then rm "$file"; fi
done
for name in bm ${as_zoxide:+zoxide}; do
    is_ours "$prefix/bin/$name" || ln -sf "$target" "$prefix/bin/$name"
done
"$lib/bm" manual | cmp -s - "$manual" || "$lib/bm" manual >"$manual"

if [[ -n $changed ]]; then
    echo "Installed $("$lib/bm" --version) as $prefix/bin/bm"
else
    echo "$("$lib/bm" --version) is already installed as $prefix/bin/bm"
fi
[[ -z $as_zoxide ]] || echo "$prefix/bin/zoxide now stands in for zoxide"
"$lib/bm" setup --prefix "$prefix" ${rc_flag:+"$rc_flag"}
