#!/usr/bin/env bash
# Installs what is missing, builds the program, simulates a warehouse and writes its report.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source tools/setup.sh

if (($# > 0)); then
  echo "usage: tools/demo.sh" >&2
  exit 2
fi

install_packages build

say "Building build/bin/anchorsim"
# The tests are not built here, but they stay on offer wherever their packages are installed.
tests=ON
[[ -z $(missing_packages test) ]] || tests=OFF
configure -DANCHORSIM_TESTS=$tests
cmake --build build --parallel "$(job_count)" --target anchorsim

mkdir -p build/demo
for name in warehouse site; do
  say "Simulating scenarios/$name.yaml"
  build/bin/anchorsim run "scenarios/$name.yaml" --force \
    -o "build/demo/$name.db" --report "build/demo/$name.html"
done

printf '\nOpen the report in a browser: %s\n' "$PWD/build/demo/site.html"
printf 'The same building with ideal vehicles: %s\n' "$PWD/build/demo/warehouse.html"
