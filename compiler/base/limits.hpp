#pragma once

#include <cstdint>

namespace llk {

/// A bound on each thing that can grow while compiling. They count work and size, not seconds, so
/// a grammar meets the same ones on every machine. `--limit` spells the names with hyphens.
struct Limits {
  /// Bytes in a grammar or lexer file.
  std::uint64_t file_size = 64 << 20;
  /// Depth of groups in a rule or a regular expression.
  std::uint64_t nesting = 200;
  /// States of the lexer's automaton.
  std::uint64_t dfa_states = 30'000;
  /// States of the LR automaton that arbitrates conflicts.
  std::uint64_t lr_states = 200'000;
  /// Rows of a table.
  std::uint64_t rows = 1'000'000;
  /// Megabytes of rows and lookahead sets.
  std::uint64_t memory = 900;
  /// Steps spent on each k that `-k auto` tries, and on each hint about another k.
  std::uint64_t lookahead_search = 2'000'000;
  /// Steps spent on showing that conflicts are ambiguities.
  std::uint64_t conflict_search = 200'000;
  /// The SAT solver's conflicts in `--minimize=exact`.
  std::uint64_t exact_search = 200'000;
};

}  // namespace llk
