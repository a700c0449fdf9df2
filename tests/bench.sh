#!/usr/bin/env bash
# Runs the benchmarks behind docs/performance.md. Arguments choose among: shells question daemon discovery soak million.
set -euo pipefail

# shellcheck source=tests/prepare.sh
. "$(dirname "${BASH_SOURCE[0]}")/prepare.sh"

dotnet run --project tests/Bookmarks.Benchmarks --configuration Release -- "$PWD/artifacts/bm" "$@"
