// Grammars and inputs on which every kind of parser must agree with the table.
#pragma once

#include <optional>

#include "tests/support/compiled.hpp"

namespace llk::test {

/// A file of tests/views/grammars.
std::string view_grammar(const std::string& name);

/// The user's rules in the order of their completion, or nothing for a rejected input.
using Outcome = std::optional<std::vector<unsigned>>;

struct ViewCase {
  std::string text;
  Compiled compiled;
  std::vector<std::pair<Sentence, Outcome>> inputs;
};

/// The papers' grammars, Lua, and random ones of five kinds, `each` of a kind: LL(k), LL(k) but not
/// strong, any, any with precedence, and any with two tokens of lookahead. All have a table.
std::vector<ViewCase> view_cases(unsigned each);

}  // namespace llk::test
