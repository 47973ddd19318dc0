# shellcheck shell=bash
# Sourced by the other scripts: goes to the project's root and defines `need`.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# Installs those of the given Debian packages that are missing.
need() {
  if ! command -v dpkg-query >/dev/null; then
    echo "note: this is not Debian; make sure that you have the like of: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "Installing ${missing[*]}" >&2
  # An unreachable third-party source must not stop an install that does not need it.
  "${as_root[@]}" apt-get update -qq || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
}

need_build_tools() {
  need g++ cmake ninja-build nlohmann-json3-dev libspdlog-dev libfmt-dev libcli11-dev libcadical-dev
}

# Slim images leave out /usr/share/doc, where some packages keep the examples that we read.
need_examples() {
  local package=$1 folder=$2 as_root=()
  need "$package"
  [[ -n $(find "$folder" -type f -print -quit 2>/dev/null) ]] && return
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --reinstall \
    -o 'Dpkg::Options::=--path-include=/usr/share/doc/*' "$package" >/dev/null
}

# The real files that tables/python and tables/javascript are tried on.
python_packages=(libpython3.11-stdlib libpython3.11-testsuite)
javascript_packages=(node-typescript node-acorn node-lodash libjs-jquery)

need_test_tools() {
  need_build_tools
  need libgtest-dev flex libfl-dev git make pkgconf binutils file groff-base dpkg-dev python3 python3-jsonschema \
    chromium neovim graphviz iso-codes nmap-common lua-penlight luarocks
  need nodejs "${python_packages[@]}" "${javascript_packages[@]}"
  need_examples bison /usr/share/doc/bison/examples
  need_examples graphviz-doc /usr/share/doc/graphviz/examples
}

need_bench_tools() {
  need_build_tools
  need libbenchmark-dev libsimdjson-dev libtree-sitter-dev bison flex lemon re2c time
}

# Lists the files of some packages whose names match a pattern. Links would count a file twice.
files_of() {
  local file
  dpkg -L "${@:2}" | grep -E "$1" | LC_ALL=C sort | while read -r file; do
    if [[ -f $file && ! -L $file ]]; then echo "$file"; fi
  done
}
