#!/usr/bin/env bash
# usage: run_page.sh PAGE.md PROGRAM_FOLDER
#
# Runs the page's `sh` blocks as a reader would: in order, in one shell, in a scratch folder with a
# copy of the examples. Stops at the first command that fails, and names its line.
set -euo pipefail

page=$(realpath "$1")
programs=$(realpath "$2")
root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

mkdir "$scratch/work"
for folder in scenarios plugins; do
  if [[ -d $root/$folder ]]; then cp -r "$root/$folder" "$scratch/work"; fi
done

# Prose becomes empty lines, so that the script's line numbers are the page's.
awk '/^ *```/ { inside = !inside; run = inside && /^ *```sh *$/; indent = index($0, "`"); $0 = "" }
     { print run ? substr($0, indent) : "" }' "$page" >"$scratch/commands"

cat >"$scratch/prologue" <<'END'
set -eo pipefail
trap 'echo "$PAGE:$LINENO: exit code $?" >&2' ERR
END

cd "$scratch/work"
PAGE=$page PATH=$programs:$PATH \
  bash -c 'source ../prologue; source ../commands' </dev/null
