# shellcheck shell=bash
# Sourced by the scripts that read Debian's packages without installing them: does what packages.sh
# does, and defines `unpack`.

# shellcheck source=scripts/packages.sh
source "$(dirname "${BASH_SOURCE[0]}")/packages.sh"
need dpkg-dev xz-utils bzip2

downloads=$PWD/build/corpus-download
mkdir -p "$downloads"/{lists/partial,cache,sources}
private_apt=(apt-get -qq -o "Dir::Etc::SourceList=$downloads/sources.list"
  -o "Dir::Etc::SourceParts=$downloads/sources" -o "Dir::State::Lists=$downloads/lists"
  -o "Dir::Cache=$downloads/cache" -o "APT::Sandbox::User=$(id -un)")
lists_are_fresh=0

# Makes a private list with the machine's own Debian archive, as both deb and deb-src. The security
# archive is left out: it drops a version as soon as the next one appears.
update_lists() {
  ((lists_are_fresh)) && return
  # shellcheck disable=SC2016
  apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE) $(COMPONENT)' \
    'Created-By: Packages' | grep -E '/debian/? [^ ]+ main$' | sort -u |
    sed 's/.*/deb &\ndeb-src &/' >"$downloads/sources.list"
  "${private_apt[@]}" update
  lists_are_fresh=1
}

# Downloads a package, of the kind `binary` or `source`, and replaces a folder with its files.
unpack() {
  local kind=$1 package=$2 folder=$3
  update_lists
  rm -rf "$downloads/package" "$folder"
  mkdir -p "$downloads/package" "$(dirname "$folder")"
  (
    cd "$downloads/package"
    if [[ $kind == binary ]]; then
      "${private_apt[@]}" download "$package"
      dpkg-deb -x ./*.deb tree
    else
      "${private_apt[@]}" source --only-source --download-only "$package" >/dev/null
      dpkg-source -q --no-check -x ./*.dsc tree >/dev/null
    fi
  )
  mv "$downloads/package/tree" "$folder"
  rm -rf "$downloads/package"
}
