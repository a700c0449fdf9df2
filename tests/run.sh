#!/usr/bin/env bash
# Runs the tests, in one of three tiers. Other arguments go to `dotnet test`, as in --filter PickerTests.
#   --quick    what runs in process, and a syntax check of each shim
#   (default)  that, and the published bm in real shells
#   --release  that, and the archives, packages, other platforms and old shells
set -euo pipefail

step() { printf '[%d:%02d] %s\n' $((SECONDS / 60)) $((SECONDS % 60)) "$1"; }

# Copies the output of `dotnet test`, but replaces its line for each passed test with a count:
# after every 50 tests, or sooner if 30 seconds have gone by. Ends with the totals.
show_progress() {
    local line passed=0 failed=0 skipped=0 shown=0 shown_at=$SECONDS
    while IFS= read -r line; do
        case $line in
            '  Passed Bookmarks.'*) passed=$((passed + 1)) ;;
            '  Failed Bookmarks.'*) failed=$((failed + 1)) && echo "$line" ;;
            '  Skipped Bookmarks.'*) skipped=$((skipped + 1)) && echo "$line" ;;
            # xunit's own lines repeat each failure. Only its fatal errors appear nowhere else.
            '[xUnit.net '*) [[ $line != *'FATAL ERROR'* && $line != *'Cleanup Failure'* && $line != *Catastrophic* ]] || echo "$line" ;;
            *) printf '%s\n' "$line" ;;
        esac
        local finished=$((passed + failed + skipped))
        if ((finished >= shown + 50 || (finished > shown && SECONDS >= shown_at + 30))); then
            step "$finished tests done, $failed of them failed"
            shown=$finished shown_at=$SECONDS
        fi
    done
    echo "$passed passed, $failed failed, $skipped skipped"
}

tier=default
case ${1-} in --quick | --release) tier=${1#--} && shift ;; esac
case $tier in
quick) filter='FullyQualifiedName~Bookmarks.Tests.InProcess.' ;;
default) filter='Tier!=release' ;;
release) filter='FullyQualifiedName~Bookmarks.Tests.' ;;
esac
# dotnet test takes only one filter.
if [[ ${1-} == --filter && $# -ge 2 ]]; then
    filter="$filter&($2)"
    shift 2
fi

step "Installing missing programs"
# shellcheck source=tests/prepare.sh
. "$(dirname "${BASH_SOURCE[0]}")/prepare.sh"
if [[ $tier == release ]]; then need_emulators; fi

if [[ $tier != quick ]]; then
    step "Publishing bm"
    publish_bm
    if ((EUID != 0)); then
        echo "tests: not root, so the tests that mount or need a second user are skipped; under CI they fail instead" >&2
    fi
fi

step "Building the tests"
dotnet build tests/Bookmarks.Tests --configuration Release --verbosity quiet --disable-build-servers -p:RunAnalyzers=false

step "Running the tests; the full output goes to artifacts/test.log"
dotnet test tests/Bookmarks.Tests --configuration Release --no-build --logger 'console;verbosity=normal' --filter "$filter" "$@" |
    tee artifacts/test.log | show_progress
