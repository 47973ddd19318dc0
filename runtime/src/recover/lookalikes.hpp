// What an author may have meant by a text: a keyword that is spelled nearly so, or this language's
// way to write what another language writes so.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "runtime/src/recover/token_roles.hpp"

namespace llk {

struct Lookalike {
  /// From the most likely mistake to the least.
  enum class Kind : std::uint8_t {
    synonym,      ///< `!=` for `~=`
    misspelling,  ///< `whlie` for `while`
    neighbour,    ///< `]` for `)`
  };
  Kind kind;
  /// One, two as in `else if`, or none for a word that this language does without.
  std::vector<Terminal> terminals;
};

/// `typed` is the text of one token, or of two with at most a blank between them.
std::vector<Lookalike> find_lookalikes(const TokenRoles& roles, std::string_view typed);

}  // namespace llk
