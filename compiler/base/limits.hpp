#pragma once

#include <cstdint>
#include <new>
#include <string_view>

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
  /// Megabytes of memory.
  std::uint64_t memory = 900;
  /// Nodes in the tree of a nonterminal that matches no token. The parser takes a step for each.
  std::uint64_t empty_tree = 1 << 20;
  /// Uses of templates that differ in their arguments.
  std::uint64_t instances = 10'000;
  /// Copies of one rule that writing out `%inline` rules and EBNF operators makes.
  std::uint64_t copies = 1024;
  /// Steps spent on each k that `-k auto` tries, and on each hint about another k.
  std::uint64_t lookahead_search = 2'000'000;
  /// Steps spent on showing that conflicts are ambiguities.
  std::uint64_t conflict_search = 200'000;
  /// The SAT solver's conflicts in `--minimize=exact`.
  std::uint64_t exact_search = 200'000;
};

struct NamedLimit {
  /// As `--limit` spells it.
  std::string_view name;
  std::uint64_t Limits::*member;
  /// The highest value that is safe. A higher one on the command line counts as this.
  std::uint64_t most = UINT64_MAX;
};

inline constexpr NamedLimit named_limits[] = {
    // Places in a file are 32-bit offsets.
    {"file-size", &Limits::file_size, UINT32_MAX - 1},
    // The readers recurse once for each level.
    {"nesting", &Limits::nesting, 1000},
    {"dfa-states", &Limits::dfa_states},
    {"lr-states", &Limits::lr_states},
    {"rows", &Limits::rows},
    // In bytes, with a margin, it must fit in 64 bits.
    {"memory", &Limits::memory, UINT32_MAX},
    {"empty-tree", &Limits::empty_tree},
    {"instances", &Limits::instances},
    {"copies", &Limits::copies},
    {"lookahead-search", &Limits::lookahead_search},
    {"conflict-search", &Limits::conflict_search},
    {"exact-search", &Limits::exact_search}};

/// Thrown when a pass has used up its steps or its memory. In a program that caps its heap, any
/// allocation can throw it, which is why it is a kind of std::bad_alloc.
struct OverBudget : std::bad_alloc {};

}  // namespace llk
