// Builds one program with Bison and with llk-tables, in both of its forms, so that Bison's can
// judge ours.
#pragma once

#include <gtest/gtest.h>

#include "tests/support/shell.hpp"

namespace llk::test {

/// Defines `yacc`, and `c99`, `c_gnu` and `cxx`, which compile and link. Put it before a script.
/// Bison is spared `$html`, which needs xsltproc, and `$quick` spares ours explaining conflicts.
inline std::string yacc_tools(bool ours, const std::string& form = "auto") {
  std::string flags;
  if (ours) flags += LLK_BUILD_FLAGS;
  return std::string(ours ? "html=--html quick=--limit=conflict-search=1\n" : "") +
         "set -e\nyacc() { " + (ours ? "llk-tables --form=" + form + " --format=yacc" : "bison") +
         " \"$@\"; }\nflags='" + flags + "'\n" + R"(
    with() { "$@" $flags -lm; }
    strict='-Wall -Wextra -Wpedantic -Wshadow -Wundef -Werror'
    c_gnu() { with ')" LLK_C_COMPILER R"(' "$@"; }
    c99() { c_gnu -std=c99 $strict "$@"; }
    cxx() { with ')" LLK_CXX_COMPILER R"(' -std=c++11 $strict -x c++ "$@"; }
  )";
}

/// Defines `explaining`, and `link`, which compiles and links with libllkrt but without a path to
/// its headers.
inline const std::string explain_tools = R"(set -e
  flags='-Wall -Wextra -Wpedantic -Wshadow -Wundef -Werror )" LLK_BUILD_FLAGS R"('
  explaining() { llk-tables --format=yacc --limit=conflict-search=1 --explain-errors "$@"; }
  link() { ')" LLK_C_COMPILER R"(' $flags -std=c99 "$@" "$BUILD/lib/libllkrt.a" -lstdc++ -lm; }
  link_cxx() { ')" LLK_CXX_COMPILER R"(' $flags -x c++ "$@" -x none "$BUILD/lib/libllkrt.a"; }
)";

class BothWays {
 public:
  void write(const std::string& name, std::string_view bytes) const {
    bisons.write(name, bytes);
    ours.write(name, bytes);
    bytecode.write(name, bytes);
  }

  ::testing::AssertionResult build(const std::string& script) const {
    for (const Folder* folder : {&bisons, &ours, &bytecode}) {
      const std::string form = folder == &ours ? "direct" : "bytecode";
      const Ran ran = folder->run(yacc_tools(folder != &bisons, form) + script);
      if (ran.code == 0) continue;
      return ::testing::AssertionFailure()
             << (folder == &bisons ? "Bison" : form) << ": " << ran.err;
    }
    return ::testing::AssertionSuccess();
  }

  /// Gives ours. A trace's lines about LR states are left out of the comparison.
  Ran expect_same(const std::string& command, std::string_view input = "") const {
    const std::string filtered = "set -o pipefail; { { " + command +
                                 "; } 2>&1 >&3 | sed -E '/^(Entering state|Stack now|Stack "
                                 "size|LAC:|Constructing)/d' >&2; } 3>&1";
    const Ran wanted = bisons.run(filtered, input);
    Ran got;
    for (const Folder* folder : {&bytecode, &ours}) {
      SCOPED_TRACE(folder == &ours ? "direct" : "bytecode");
      got = folder->run(filtered, input);
      EXPECT_EQ(got.out, wanted.out) << input;
      EXPECT_EQ(got.err, wanted.err) << input;
      EXPECT_EQ(got.code, wanted.code) << input;
    }
    return got;
  }

  Folder bisons;
  /// As direct code.
  Folder ours;
  Folder bytecode;
};

}  // namespace llk::test
