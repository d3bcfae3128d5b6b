#!/usr/bin/env bash
# Times `anchorsim verify` on timetables of 1,000 vehicles and up to two million waypoints.
# Usage: tools/bench/verify_scaling.sh [path of anchorsim]
set -euo pipefail

program=${1:-"$(dirname "$0")/../../build/bin/anchorsim"}
table=$(mktemp)
trap 'rm -f "$table"' EXIT

# Each vehicle wanders at its own pace in a 4 m square, and the squares are one buffer apart.
write_timetable() {
  LC_ALL=C awk -v waypoints="$1" 'BEGIN {
    srand(1)
    print "vehicle,time,x,y"
    for (v = 0; v < 1000; v++) {
      time = 0
      for (i = 0; i < waypoints / 1000; i++) {
        printf "v%d,%.3f,%.3f,%.3f\n", v, time, 5 * (v % 40) + 4 * rand(), 5 * int(v / 40) + 4 * rand()
        time += 1 + 4 * rand()
      }
    }
  }' > "$table"
}

TIMEFORMAT='%2R s, of which %2U s user and %2S s system'
for waypoints in 250000 500000 1000000 2000000; do
  write_timetable "$waypoints"
  printf '%7d waypoints: ' "$waypoints"
  { time "$program" verify "$table" --buffer 1 > /dev/null; } 2>&1
done
