#pragma once

#include "tests/support/bison.hpp"
#include "tests/support/compiled.hpp"

namespace llk::test {

struct Agreement {
  std::size_t accepted = 0;
  std::size_t rejected = 0;
  /// The first input on which verdict, offending token or reductions differ, and how.
  std::string difference;
};

/// On `count` generated sentences and as many damaged ones.
Agreement compare_with_bison(const Compiled& compiled, const BisonParser& bison, std::size_t count);

/// Empty if the grammar compiled, or was refused only for what docs/grammars.md lists: an empty
/// language, or a cycle that the parser would go round. Else the messages.
std::string unlisted_refusal(const Compiled& compiled);

}  // namespace llk::test
