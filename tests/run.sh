#!/usr/bin/env bash
# Runs every test. --quick runs only those that need no published executable and no shell.
# Other arguments go to `dotnet test`, as in --filter PickerTests.
set -euo pipefail

if [[ ${1-} == --quick ]]; then
    cd "$(dirname "${BASH_SOURCE[0]}")/.."
    export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1
    shift
    filter='FullyQualifiedName~Bookmarks.Tests.InProcess.'
    # dotnet test takes only one filter.
    if [[ ${1-} == --filter && $# -ge 2 ]]; then
        filter="$filter&($2)"
        shift 2
    fi
    set -- --filter "$filter" "$@"
    dotnet build tests/Bookmarks.Tests --configuration Release --verbosity quiet -p:RunAnalyzers=false
else
    # shellcheck source=tests/prepare.sh
    . "$(dirname "${BASH_SOURCE[0]}")/prepare.sh"
    need_emulators
    if ((EUID != 0)); then
        echo "tests: not root, so the tests that mount or need a second user are skipped; under CI they fail instead" >&2
    fi
    dotnet build Bookmarks.sln --configuration Release --verbosity quiet
fi

log=artifacts/test.log status=0
dotnet test tests/Bookmarks.Tests --configuration Release --no-build "$@" | tee "$log" || status=$?
sed -nE 's/.*Failed: +([0-9]+), Passed: +([0-9]+), Skipped: +([0-9]+).*/\2 passed, \1 failed, \3 skipped/p' "$log"
exit "$status"
