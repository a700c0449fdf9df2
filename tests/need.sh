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
