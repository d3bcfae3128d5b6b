#!/usr/bin/env bash
# Fails if a folder of the planner includes a header of a folder that is listed after it.
set -euo pipefail
cd "$1"

rooms=(reservations links poses motion search parking plans guard dispatch)
allowed=""
status=0
for room in "${rooms[@]}"; do
  allowed+="$room/|"
  # The options and the orders are plain values, which any room may use.
  if grep -n '#include "anchorsim/planner/' "$room"/* | grep -vE "planner/(${allowed}(options|orders).hpp)" |
    grep -vE '^dispatch/.*planner/(dispatcher|rules).hpp'; then
    status=1
  fi
done
for folder in */; do
  [[ $folder == examples/ || "|$allowed" == *"|$folder|"* ]] || { echo "$folder is not listed" && status=1; }
done
exit $status
