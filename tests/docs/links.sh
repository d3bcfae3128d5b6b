#!/usr/bin/env bash
# usage: links.sh PAGE.md...
#
# Checks that each link between the pages leads to a file, and to a heading if it names one.
set -euo pipefail

# The headings of a page, as they are written in a link.
fragments() {
  sed -n 's/^#\+ //p' "$1" | tr '[:upper:] ' '[:lower:]-' | tr -cd 'a-z0-9_\n-'
}

broken=0
for page in "$@"; do
  while read -r link; do
    file=${link%%#*}
    target=$(dirname "$page")/${file:-$(basename "$page")}
    if [[ ! -e $target ]] ||
      { [[ $link == *#* ]] && ! grep -qxF -- "${link#*#}" <(fragments "$target"); }; then
      echo "$page: $link leads nowhere"
      broken=1
    fi
  done < <(grep -oP '\]\(\K(?!https?:)[^)]+' "$page")
done
exit $broken
