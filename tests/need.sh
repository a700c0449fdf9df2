#!/usr/bin/env bash
# Sourced by prepare.sh and .ci/run.

# Installs the Debian packages for what is missing. Each argument is PROGRAM, PROGRAM:PACKAGE or /FILE:PACKAGE.
need() {
    local wanted missing=() as_root=(env DEBIAN_FRONTEND=noninteractive)
    for wanted; do
        command -v "${wanted%:*}" >/dev/null || [[ $wanted == /* && -e ${wanted%:*} ]] || missing+=("${wanted#*:}")
    done
    ((${#missing[@]})) || return 0

    command -v apt-get >/dev/null || { echo "tests: install these first: ${missing[*]}" >&2 && exit 1; }
    ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# Installs each PACKAGE=VERSION of conda-forge into artifacts/conda/PACKAGE-VERSION, unless it is there.
need_from_conda() {
    local wanted prefix
    for wanted; do
        prefix=$PWD/artifacts/conda/${wanted/=/-}
        [[ ! -d $prefix/conda-meta ]] || continue
        command -v micromamba >/dev/null || { echo "tests: install micromamba first; it fetches $wanted" >&2 && exit 1; }
        micromamba create --yes --quiet --prefix "$prefix" --channel conda-forge "$wanted"
    done
}
