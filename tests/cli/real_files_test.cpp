// The shipped languages on files from Debian's packages.
#include <gtest/gtest.h>

#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

/// How many of the packages' files with such names are accepted; -1 if any is not.
int accepted_files(const std::string& language, const std::string& packages,
                   const std::string& pattern) {
  const Ran ran = Folder().run(
      "set -eo pipefail; n=0; dpkg -L " + packages + " | grep -E '" + pattern +
      "' | while read -r file; do case $file in *.gz) n=$((n+1)); zcat $file >$n; echo $n;; *) "
      "[ -d $file ] || echo $file;; esac; done | xargs llk-parse -j 2 --json \"$BUILD/tables/" +
      language + ".llk\" | grep -c '^{\"accepted\":true'");
  EXPECT_EQ(ran.err, "");
  return ran.code == 0 ? std::stoi(ran.out) : -1;
}

TEST(RealFiles, Json) { EXPECT_GE(accepted_files("json", "iso-codes", "\\.json$"), 16); }

TEST(RealFiles, Dot) {
  EXPECT_GE(accepted_files("dot", "graphviz-doc", "\\.(gv|dot)(\\.gz)?$"), 63);
}

TEST(RealFiles, Lua) {
  EXPECT_GE(accepted_files("lua", "nmap-common lua-penlight luarocks", "\\.(lua|nse)$"), 880);
}

}  // namespace
}  // namespace llk::test
