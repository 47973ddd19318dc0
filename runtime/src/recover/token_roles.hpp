#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/src/table/loaded_table.hpp"
#include "runtime/src/table/vocabulary.hpp"

namespace llk {

/// What ranking assumes of a language's tokens, beyond its Vocabulary.
struct TokenRoles {
  explicit TokenRoles(const LoadedTable& table);

  /// The terminal that has this fixed text.
  std::optional<Terminal> spelled(std::string_view text) const;

  const Vocabulary& vocabulary;
  /// The one text that a terminal has. It is empty if there are many, as for a name.
  IdVector<Terminal, std::string> texts;
  /// A guess at each terminal's share of a typical input.
  IdVector<Terminal, double> usual_frequencies;
  /// Whether it only closes or separates, as `')'`, `','` and `then` do. People often forget these.
  IdVector<Terminal, bool> is_punctuation;
  /// `(` and `)`, which are also forgotten together; or nothing if the language lacks them.
  std::vector<Terminal> round_brackets;
};

}  // namespace llk
