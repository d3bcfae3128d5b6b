#!/usr/bin/env bash
# usage: install.sh prefix|deb|pip BUILD_FOLDER PYTHON
#
# Installs the package in one way, and runs the demo with it from a clean environment outside the
# checkout. Its metrics must be those of the program.
set -euo pipefail
here=$(dirname "$(realpath "${BASH_SOURCE[0]}")")
root=$(realpath "$here/../..")
build=$(realpath "$2")
python=$3
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

require() { command -v "$1" >/dev/null || { echo "SKIPPED: $2, as there is no $1" && exit 0; }; }
clean() { env -i PATH=/usr/bin:/bin HOME="$scratch/home" "$@"; }

cp "$root"/scenarios/{warehouse,site}.yaml "$root/plugins/examples/least_slack.py" .
for name in warehouse site; do "$build/bin/anchorsim" run $name.yaml --json >$name.json; done

# runs_demo [VARIABLE=VALUE...] PYTHON
runs_demo() {
  clean "$@" - "$scratch" <<'END'
import json, pathlib, sys
import anchorsim

package = pathlib.Path(anchorsim.__file__).parent
assert package.is_relative_to(sys.argv[1]), package
assert (package / "py.typed").exists() and (package / "_core.pyi").exists()
for name in ("warehouse", "site"):
    run, expected = anchorsim.run(f"{name}.yaml"), json.load(open(f"{name}.json"))
    assert {**run.metrics, "wall": 0} == {**expected, "wall": 0}, (run.metrics, expected)
    print(package, run)
assert len(run.table("demands")["id"]) == expected["demands"] and "<html" in run.html()
END
}

runs_plugin() {
  clean "$1" run warehouse.yaml --json --plugin least_slack.py --set planner.ordering=least-slack \
    --set demands.generate.count=20 | grep '"delivered": 20,'
}

install_prefix() {
  "$python" -m venv --without-pip venv
  for prefix in venv home/.local; do
    # Naming the one component keeps the install_manifest.txt of a real installation as it is.
    cmake --install "$build" --component Unspecified --prefix "$scratch/$prefix" >/dev/null
  done
  runs_demo venv/bin/python
  runs_demo "$python"
}

install_deb() {
  require dpkg-shlibdeps "the Debian package"
  require file "the Debian package"
  cpack --config "$build/CPackConfig.cmake" -B "$scratch/cpack" -D CPACK_DEBIAN_COMPRESSION_TYPE=gzip
  dpkg-deb --field cpack/anchorsim_*.deb Depends | grep 'python3 (>= 3'
  dpkg-deb --extract cpack/anchorsim_*.deb root
  # Debian's Python has this folder on its path, under the real root.
  runs_demo PYTHONPATH="$scratch/root/usr/lib/python3/dist-packages" "$python"
  runs_plugin root/usr/bin/anchorsim
}

install_pip() {
  require micromamba "pip install"
  require git "pip install"
  local version tools=$build/pip-tools source
  version=$("$python" -c 'import sys; print("%d.%d" % sys.version_info[:2])')
  [[ -d $tools/lib/python$version/site-packages/scikit_build_core ]] ||
    micromamba create --quiet --yes --prefix "$tools" --channel conda-forge \
      scikit-build-core pip "python=$version"

  # A repository of the files as they are now, committed or not.
  mkdir repository
  tar -C "$root" -c CMakeLists.txt README.md pyproject.toml docs framework models planner plugins \
    python scenarios tools | tar -C repository -x
  git -C repository init --quiet
  git -C repository add .
  git -C repository -c user.name=test -c user.email=test@localhost commit --quiet --message test

  for source in "$root" "git+file://$scratch/repository"; do
    rm -rf venv
    "$python" -m venv --without-pip venv
    BUILT=$build PYTHONPATH=$tools/lib/python$version/site-packages \
      venv/bin/python -m pip install --quiet --no-index --no-build-isolation --no-cache-dir "$source" \
      --config-settings "cmake.define.CMAKE_CXX_COMPILER_LAUNCHER=$here/reuse_object.sh" \
      --config-settings "cmake.define.ANCHORSIM_UNITY=$(sed -n 's/^ANCHORSIM_UNITY:BOOL=//p' \
        "$build/CMakeCache.txt")"
    runs_demo venv/bin/python
    runs_plugin venv/bin/anchorsim
  done
}

"install_$1"
