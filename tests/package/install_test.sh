#!/usr/bin/env bash
# Installs the build in $1 into a scratch folder, moves it, and uses it as an outsider would.
# tests/plugins/installed.sh does the same for the example rules and the Python bridge.
set -euo pipefail
here=$(dirname "$(realpath "${BASH_SOURCE[0]}")")
build=$(realpath "$1")
cmake=${CMAKE:-cmake}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

step() { echo "== $*"; }

# Naming the one component keeps the install_manifest.txt of a real installation as it is.
"$cmake" --install "$build" --component Unspecified --prefix "$scratch/first" >/dev/null
mv first "moved prefix"
prefix="$scratch/moved prefix"
share=$prefix/share/anchorsim
anchorsim=$prefix/bin/anchorsim
scenario=$share/scenarios/warehouse.yaml

# build_outside SOURCE NAME [CMAKE_OPTION...]: builds a copy of a project in NAME/build.
build_outside() {
  cp -r "$1" "$2"
  "$cmake" -S "$2" -B "$2/build" --log-level=WARNING --no-warn-unused-cli \
    -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_BUILD_TYPE=None "${@:3}"
  "$cmake" --build "$2/build"
}

step "No installed CMake file points into the checkout or the build"
if grep -rF -e "$(realpath "$here/../..")/" -e "$build/" --include '*.cmake' "$prefix"; then exit 1; fi

step "Each header compiles alone, with only our headers and the standard library's"
if grep -rE '^#include' "$prefix/include" | grep -vE '#include ("anchorsim/.*"|<[a-z_]+>)$'; then
  exit 1
fi
find "$prefix/include" -name '*.hpp' -print0 |
  xargs --null "${CXX:-c++}" -std=c++20 -fsyntax-only -w -I "$prefix/include" -x c++-header

step "The program runs an installed scenario and writes a report"
"$anchorsim" run "$scenario" -o run.db --report run.html
test -s run.html
test -s "$share/scenario.schema.json"

step "The planner's example builds without the simulator's dependencies"
build_outside "$share/planner-example" planner \
  -DCMAKE_DISABLE_FIND_PACKAGE_{PkgConfig,yaml-cpp,pugixml,Boost}=ON
planner/build/controller

step "An outside program loads, simulates and verifies"
build_outside "$here/consumer" consumer
consumer/build/consumer "$scenario" | grep -E '^[1-9][0-9]* demands, 0 violations$'
