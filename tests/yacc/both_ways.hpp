// Builds one program twice, with Bison and with llk-tables, so that Bison's can judge ours.
#pragma once

#include <gtest/gtest.h>

#include "tests/support/shell.hpp"

namespace llk::test {

/// Defines `yacc`, and `c99`, `c_gnu` and `cxx`, which compile and link. Put it before a script.
/// Bison is spared `$html`, which needs xsltproc, and `$quick` spares ours explaining conflicts.
inline std::string yacc_tools(bool ours) {
  std::string flags;
  if (ours) flags += LLK_BUILD_FLAGS;
  return std::string(ours ? "html=--html quick=--limit=conflict-search=1\n" : "") +
         "set -e\nyacc() { " + (ours ? "llk-tables --format=yacc" : "bison") +
         " \"$@\"; }\nflags='" + flags + "'\n" + R"(
    with() { "$@" -I"$SOURCE/runtime/include" $flags -x none "$BUILD/lib/libllkrt.a" -lstdc++ -lm; }
    strict='-Wall -Wextra -Wpedantic -Wshadow -Wundef -Werror'
    c_gnu() { with ')" LLK_C_COMPILER R"(' "$@"; }
    c99() { c_gnu -std=c99 $strict "$@"; }
    cxx() { with ')" LLK_CXX_COMPILER R"(' -std=c++11 $strict -x c++ "$@"; }
  )";
}

class BothWays {
 public:
  void write(const std::string& name, std::string_view bytes) const {
    bisons.write(name, bytes);
    ours.write(name, bytes);
  }

  ::testing::AssertionResult build(const std::string& script) const {
    for (const Folder* folder : {&bisons, &ours}) {
      const Ran ran = folder->run(yacc_tools(folder == &ours) + script);
      if (ran.code == 0) continue;
      return ::testing::AssertionFailure() << (folder == &ours ? "ours: " : "Bison's: ") << ran.err;
    }
    return ::testing::AssertionSuccess();
  }

  /// Gives ours. A trace's lines about LR states are left out of the comparison.
  Ran expect_same(const std::string& command, std::string_view input = "") const {
    const std::string filtered = "set -o pipefail; { { " + command +
                                 "; } 2>&1 >&3 | sed -E '/^(Entering state|Stack now|Stack "
                                 "size|LAC:|Constructing)/d' >&2; } 3>&1";
    const Ran wanted = bisons.run(filtered, input);
    Ran got = ours.run(filtered, input);
    EXPECT_EQ(got.out, wanted.out) << input;
    EXPECT_EQ(got.err, wanted.err) << input;
    EXPECT_EQ(got.code, wanted.code) << input;
    return got;
  }

  Folder bisons;
  Folder ours;
};

}  // namespace llk::test
