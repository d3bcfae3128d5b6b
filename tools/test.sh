#!/usr/bin/env bash
# Installs what is missing, builds everything and runs the tests.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source tools/setup.sh

usage="usage: tools/test.sh [--all] [--sanitize]
  --all       add the tests that need Slurm, Chromium, pandas, dpkg-dev and pip
  --sanitize  build in build-sanitize/ with ASan and UBSan, and with warnings as errors"

groups=(build test)
selection=(--label-exclude '^(slurm|browser|packaging)$')
folder=build
for argument in "$@"; do
  case $argument in
    --all) groups+=(all) selection=() ;;
    --sanitize) folder=build-sanitize ;;
    -h | --help) echo "$usage" && exit 0 ;;
    *) echo "$usage" >&2 && exit 2 ;;
  esac
done

install_packages "${groups[@]}"

say "Building in $folder/"
if [[ $folder == build ]]; then
  configure -DANCHORSIM_TESTS=ON
else
  cmake --preset sanitize --log-level=WARNING -DANCHORSIM_WERROR=ON
fi
cmake --build $folder --parallel "$(job_count)"

say "Testing"
status=0
ctest --test-dir $folder --parallel "$(job_count)" --output-on-failure --no-tests=error \
  "${selection[@]}" || status=$?

# CTest hides the output of a test that passes, and with it what that test left out.
sed -n '/^Command: \|^Skip regular/d; s/^.*\(SKIPPED: \)/\1/p' \
  $folder/Testing/Temporary/LastTest.log | sort --unique
if ((${#selection[@]} > 0)); then
  echo "SKIPPED: the Slurm, browser and packaging tests; --all adds them"
fi
exit $status
