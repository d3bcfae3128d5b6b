#!/usr/bin/env bash
# Stands before the compiler, and takes an object from the build in $BUILT if that has it. pip then
# configures, links and packs as it always does, in seconds.
set -euo pipefail
words=("$@") object="" dependencies=/dev/null
for ((i = 1; i < $#; ++i)); do
  case ${words[i - 1]} in
    -o) object=${words[i]} ;;
    -MF) dependencies=${words[i]} ;;
  esac
done
# Make, unlike Ninja, compiles in each target's own folder.
top=$PWD
until [[ -f $top/CMakeCache.txt || $top == / ]]; do top=$(dirname "$top"); done
earlier=${BUILT:?}${PWD#"$top"}/$object
[[ -f $earlier ]] || exec "$@"
cp "$earlier" "$object"
echo "$object:" >"$dependencies"
