#!/usr/bin/env bash
# Runs the benchmarks behind docs/reference/performance.md. Arguments choose among: opening powershell shells question preview daemon discovery soak million.
set -euo pipefail

# shellcheck source=tests/prepare.sh
. "$(dirname "${BASH_SOURCE[0]}")/prepare.sh"

publish_bm
need_from_conda zoxide=0.9.9
dotnet publish tests/Bookmarks.EmptyProgram --verbosity quiet --output artifacts/empty-program
PATH=$PWD/artifacts/conda/zoxide-0.9.9/bin:$PWD/artifacts/empty-program:$PATH

dotnet run --project tests/Bookmarks.Benchmarks --configuration Release -- "$PWD/artifacts/bm" "$@"
