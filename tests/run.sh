#!/usr/bin/env bash
# Runs every test against the published executable. Arguments go to `dotnet test`, as in --filter PickerTests.
set -euo pipefail

# shellcheck source=tests/prepare.sh
. "$(dirname "${BASH_SOURCE[0]}")/prepare.sh"

if ((EUID != 0)); then
    echo "tests: not root, so the tests that mount or need a second user are skipped; under CI they fail instead" >&2
fi
dotnet build Bookmarks.sln --configuration Release --verbosity quiet

log=artifacts/test.log status=0
dotnet test tests/Bookmarks.Tests --configuration Release --no-build "$@" | tee "$log" || status=$?
sed -nE 's/.*Failed: +([0-9]+), Passed: +([0-9]+), Skipped: +([0-9]+).*/\2 passed, \1 failed, \3 skipped/p' "$log"
exit "$status"
