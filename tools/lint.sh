#!/usr/bin/env bash
# Installs the linters and runs them: all, or those named. Reports every finding before it fails.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source tools/setup.sh

# on_files PATHSPEC... -- COMMAND...: runs the command on the project's files that match, if any.
on_files() {
  local pathspecs=()
  while [[ $1 != -- ]]; do pathspecs+=("$1") && shift; done
  shift
  git ls-files -z --cached --others --exclude-standard -- "${pathspecs[@]}" |
    xargs --null --no-run-if-empty "$@"
}

lint_format() { on_files '*.cpp' '*.hpp' '*.ts' -- clang-format --dry-run --Werror; }

lint_shell() { on_files '*.sh' .ci/run -- shellcheck --external-sources; }

lint_python() {
  local failed=0
  on_files '*.py' '*.pyi' -- black --check --diff --quiet --line-length 100 || failed=1
  on_files '*.py' -- flake8 --max-line-length 100 --extend-ignore E203 || failed=1
  on_files '*.py' '*.pyi' ':!tests' -- mypy --strict --cache-dir build/mypy || failed=1
  return $failed
}

# Prints a line for each import among the TypeScript files in a folder: the importer and the module.
typescript_imports() {
  local file module
  while read -r file; do
    sed -nE "s/.*(from|import) ?\(?'(\.[^']*)'.*/\2/p" "$file" | while read -r module; do
      echo "$file $(realpath --canonicalize-missing --relative-to . "${file%/*}/$module.ts")"
    done
  done < <(find "$1" -name '*.ts')
}

# Debian's ESLint cannot parse TypeScript, so it reads what the compiler makes of it.
lint_typescript() {
  local web=framework/report/web
  rm -rf build/typescript
  # tsort fails if the imports form a circle, and names its files. Imports of types count too.
  typescript_imports $web | tsort >/dev/null || return 1
  tsc --project $web --outDir build/typescript &&
    NODE_PATH=/usr/share/nodejs eslint --no-eslintrc --config $web/eslint.json --format unix \
      build/typescript
}

# What the build compiles, largest first, then any source that it leaves out. Most are unity files,
# so each library header is parsed a few times rather than once for every source; the header filter
# in .clang-tidy brings out the findings in the sources that they include.
translation_units() {
  local units
  mapfile -t units < <(jq --raw-output '.[].file' build/compile_commands.json |
    grep -v '/generated/' | sort --unique)
  ls -S "${units[@]}"
  comm -23 <(on_files '*.cpp' -- realpath | sort) \
    <({ printf '%s\n' "${units[@]}" && sed -n 's/^#include "\(\/.*\)"$/\1/p' "${units[@]}"; } |
      xargs --delimiter '\n' realpath | sort)
}

lint_cpp() {
  configure -DANCHORSIM_TESTS=ON -DANCHORSIM_UNITY=ON || return 1
  # Compiler warnings are the build's to report, with the compiler that it uses.
  translation_units |
    xargs --delimiter '\n' --max-args 1 --max-procs "$(job_count)" \
      clang-tidy -p build --quiet --config-file .clang-tidy --extra-arg=-w
}

all=(format shell python typescript cpp)
(($# > 0)) || set -- "${all[@]}"
for linter in "$@"; do
  if [[ " ${all[*]} " != *" $linter "* ]]; then
    echo "usage: tools/lint.sh [LINTER...], from: ${all[*]}" >&2
    exit 2
  fi
done

install_packages build test lint

failures=()
for linter in "$@"; do
  say "Linting: $linter"
  "lint_$linter" || failures+=("$linter")
done
if ((${#failures[@]} > 0)); then
  say "Lint failed: ${failures[*]}"
  exit 1
fi
