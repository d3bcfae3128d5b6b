#!/usr/bin/env bash
# Builds the libFuzzer targets in build-fuzz/ and runs them, one at a time, from the seeds in
# tests/fuzz/seeds/. Once a finding is fixed, keep its input there as "found-<what it was>".
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source tools/setup.sh

seconds=${1:-60}
mapfile -t readers < <(ls tests/fuzz/seeds)
if [[ ! $seconds =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: tools/fuzz.sh [SECONDS_EACH [READER...]], from: ${readers[*]}" >&2
  exit 2
fi
if (($# > 1)); then readers=("${@:2}"); fi

install_packages build test fuzz
cmake --preset fuzz --log-level=WARNING
cmake --build build-fuzz --parallel "$(job_count)" --target "${readers[@]/#/fuzz_}"

failures=()
for reader in "${readers[@]}"; do
  work=build-fuzz/work/$reader
  mkdir -p "$work/corpus"
  if "build-fuzz/bin/fuzz_$reader" -max_total_time="$seconds" -timeout=30 -max_len=8192 \
    -artifact_prefix="$work/" "$work/corpus" "tests/fuzz/seeds/$reader" >"$work/log" 2>&1; then
    echo "$reader: $(grep '^Done' "$work/log")"
  else
    echo "$reader: FAILED, see $work/log"
    failures+=("$reader")
  fi
done
((${#failures[@]} == 0))
