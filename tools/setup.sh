# shellcheck shell=bash
# What the scripts share: installing packages and configuring a build. Source it from the root.

say() { printf '\n== %s\n' "$*" >&2; }

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

# packages GROUP...: the names that tools/packages.txt lists for those groups.
packages() {
  local group
  for group in "$@"; do
    awk -v group="$group" '$1 == group { print $2 }' tools/packages.txt
  done
}

# missing_packages GROUP...: those that are not installed. Without dpkg, all of them.
missing_packages() {
  local name
  for name in $(packages "$@"); do
    dpkg-query --show --showformat='${db:Status-Status}\n' "$name" 2>/dev/null |
      grep -x installed >/dev/null || echo "$name"
  done
}

# install_packages GROUP...
install_packages() {
  local missing apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
  mapfile -t missing < <(missing_packages "$@")
  ((${#missing[@]} > 0)) || return 0
  if ! has_apt; then
    say "There is no apt here. The build needs what Debian calls: ${missing[*]}"
    return 0
  fi
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      say "There is no sudo here. As root, run: apt-get install ${missing[*]}"
      return 1
    fi
    apt=(sudo "${apt[@]}")
  fi
  say "Installing ${missing[*]}"
  # One unreachable source fails the update, while the others may have all that is needed.
  "${apt[@]}" update || true
  "${apt[@]}" install --yes --no-install-recommends "${missing[@]}"
}

# configure [CMAKE_OPTION...]: sets up build/. One that is there keeps its generator and options,
# unless it was never finished or was made for a checkout in another place.
configure() {
  local generator=() source_dir=""
  if [[ -f build/CMakeCache.txt && (-f build/build.ninja || -f build/Makefile) ]]; then
    source_dir=$(sed -n 's/^CMAKE_HOME_DIRECTORY:INTERNAL=//p' build/CMakeCache.txt)
  fi
  if [[ ! $source_dir -ef . ]]; then
    rm -rf build/CMakeCache.txt build/CMakeFiles build/build.ninja build/Makefile
    if command -v ninja >/dev/null; then generator=(-G Ninja); fi
  fi
  cmake -S . -B build --log-level=WARNING "${generator[@]}" "$@"
}

# How many jobs to run at once: one a core, but no more than one for each 2 GB of memory.
job_count() {
  local cores room
  cores=$(nproc)
  room=$(awk '$1 == "MemTotal:" { print int($2 / 2000000 + 0.5) }' /proc/meminfo)
  room=$((room < 1 ? 1 : room))
  echo "${CMAKE_BUILD_PARALLEL_LEVEL:-$((cores < room ? cores : room))}"
}
