#!/usr/bin/env bash
# usage: header_digest.sh SOURCE_FOLDER
#
# In a copy of the headers, an ordinary build must give a new digest after an edit of any header that
# a plugin includes, and must keep the digest after an edit of a private one.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/anchorsim"
cp -r "$1"/{models,planner,plugins,framework} "$1/tools/cmake/PublicHeaders.cmake" "$scratch/anchorsim"
cd "$scratch"
cat >anchorsim/CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.22)
project(digest NONE)
include(PublicHeaders.cmake)
END
cmake -S anchorsim -B build >/dev/null
generated=build/include/header_digest

# digest_after_edit HEADER
digest_after_edit() {
  echo "// An edit." >>"$1"
  # File times are coarse, and the build sees only an edit that is later than its own files.
  until [[ $1 -nt marker ]]; do touch "$1"; done
  cmake --build build >/dev/null
  touch marker
  cat $generated/anchorsim/plugins/header_digest.hpp
}

touch marker
before=$(cat $generated/anchorsim/plugins/header_digest.hpp)
[[ $(digest_after_edit anchorsim/plugins/elf_file.hpp) == "$before" ]]

mapfile -t headers < <(c++ -std=c++20 -MM -I . -I $generated -x c++ anchorsim/plugins/plugin.hpp |
  tr ' ' '\n' | grep '^anchorsim/')
[[ " ${headers[*]} " == *" anchorsim/planner/rules.hpp "* ]]
for header in "${headers[@]}"; do
  after=$(digest_after_edit "$header")
  if [[ $after == "$before" ]]; then
    echo "an edit of $header left the digest as it was"
    exit 1
  fi
  before=$after
done
echo "${#headers[@]} headers each changed the digest"
