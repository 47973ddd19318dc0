// The blocks of an input up to an error: which token opens each, which closes it, and how far each
// is indented. A block is anything between brackets, or from a keyword to one such as `end`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <llkrt/result.hpp>
#include <optional>
#include <string_view>
#include <vector>

#include "lib/base/ids.hpp"

namespace llk {

struct Outline {
  static constexpr std::size_t none = SIZE_MAX;

  struct Token {
    Terminal terminal;
    Span span;
    /// For a token that opens a block, the index of the closer.
    std::size_t closer = none;
    /// The indentation of its line. If the line only goes on with brackets that it has closed
    /// again, as in `b) {`, it is that of the line where they were opened.
    std::string_view indentation = {};
    bool starts_line = false;
  };

  /// The tokens before the error. After them come those of a short way to finish the input.
  std::vector<Token> tokens;
  std::size_t error = 0;

  /// The opener of the innermost block that is open at the error, or `none`.
  std::size_t open_block() const;
  /// The first token after the one at `at` that is not in a block which that one opens.
  std::size_t skip(std::size_t at) const {
    return (tokens[at].closer == none ? at : tokens[at].closer) + 1;
  }
};

/// Whether a token opens or closes blocks in a way that a reader sees: it is a bracket or a
/// keyword, and not a name or a line break.
bool is_visible_delimiter(const llkrt::Table& table, Terminal terminal);

/// It parses `before`, the tokens before the error, whose spans point into `source`.
Outline make_outline(const llkrt::Table& table, std::string_view source,
                     const llkrt::Tokens& before, std::optional<Nonterminal> start);

}  // namespace llk
