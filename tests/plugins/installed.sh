#!/usr/bin/env bash
# usage: installed.sh BUILD_FOLDER
#
# Installs the build, builds the example rules outside the tree against that installation, and runs
# them with the installed program, which must also find its own Python bridge.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# Naming the one component keeps the install_manifest.txt of a real installation as it is.
cmake --install "$1" --component Unspecified --prefix "$scratch/prefix" >/dev/null
cd "$scratch"
cp -r prefix/share/anchorsim/examples rules
cmake -S rules -B rules/build -DCMAKE_PREFIX_PATH="$scratch/prefix" >/dev/null
cmake --build rules/build

# run_with ASSIGNMENT ANCHOR ORDERING PLUGIN...
run_with() {
  local arguments=(--set "planner={assignment: $1, anchor: $2, ordering: $3}") plugin
  for plugin in "${@:4}"; do arguments+=(--plugin "$plugin"); done
  prefix/bin/anchorsim run prefix/share/anchorsim/scenarios/warehouse.yaml --json \
    --set demands.generate.count=40 "${arguments[@]}" >result.json
  grep '"delivered": 40,' result.json
  grep '"violations": 0,' result.json
}

run_with round-robin near-pickup busiest-first rules/build/*.so

# The manual's other way to build a plugin, with the headers alone.
c++ -std=c++20 -O2 -shared -fPIC -I prefix/include rules/round_robin.cpp -o by_hand.so
run_with round-robin nearest priority by_hand.so

if [[ -e $1/lib/anchorsim/python_bridge.so ]]; then
  run_with batches spread-out least-slack rules/*.py
else
  echo "SKIPPED: the Python examples, as this build has no bridge"
fi
