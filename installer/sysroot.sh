#!/usr/bin/env bash
# Prints the folder of glibc 2.28 for a Linux runtime. A bm that is linked against it runs on every later glibc too.
# It comes from conda-forge, and is kept in $BM_SYSROOTS, by default artifacts/conda.
set -euo pipefail

case ${1-} in
linux-x64) package=sysroot_linux-64 triple=x86_64-conda-linux-gnu ;;
linux-arm64) package=sysroot_linux-aarch64 triple=aarch64-conda-linux-gnu ;;
*) echo "usage: sysroot.sh linux-x64|linux-arm64" >&2 && exit 2 ;;
esac

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
prefix=${BM_SYSROOTS:-$root/artifacts/conda}/$package-2.28
if [[ ! -d $prefix/$triple/sysroot ]]; then
    command -v micromamba >/dev/null || { echo "sysroot: micromamba is not on PATH; it fetches glibc 2.28" >&2 && exit 1; }
    micromamba create --yes --quiet --prefix "$prefix" --channel conda-forge "$package=2.28" >&2
fi
echo "$prefix/$triple/sysroot"
