// Many edits let a parse go on equally far. This says which of them the author most likely meant.
//
// By Bayes' rule, that depends on two things: how natural the edited tokens are, and how easily one
// slips from those to what was typed. A TokenModel of the input itself gives the first. For the
// second we assume that people often forget a closing bracket or a comma, type a token twice or
// misspell a keyword, and seldom write a wholly different token. Both are measured as *costs*:
// negative logarithms of probabilities, which add up.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "runtime/src/recover/lookalikes.hpp"
#include "runtime/src/recover/token_model.hpp"
#include "runtime/src/scan/scan_types.hpp"
#include "runtime/src/steer/coming_tokens.hpp"

namespace llk {

/// How far before the offending token a ranked edit may lie.
inline constexpr std::size_t most_tokens_back = 8;
/// How many tokens before that are learnt from.
inline constexpr std::size_t tokens_remembered = 4096;

/// Some of the input's tokens. `spans` is empty if it has none.
struct TokenRun {
  Ahead terminals;
  std::span<const Span> spans;
};

/// Tokens that give way to others at one place.
struct Change {
  /// The first token that goes, or the one before which the others are put.
  PassedToken next;
  /// Whether the token before it was made by layout, so that `next` starts a line.
  bool follows_made = false;
  std::size_t removed = 0;
  std::span<const Terminal> inserted = {};
  std::optional<Lookalike::Kind> likeness = std::nullopt;
};

class Ranking {
 public:
  /// `before` are the tokens before `coming`, in order, and `text` is null unless it holds them
  /// all. `counts` is filled in if it is empty and turns out to be needed. Otherwise it must come
  /// from a Ranking near this place. All arguments must outlive this.
  Ranking(const TableData& table, const TokenRoles& roles, std::span<const TokenRun> before,
          const ComingTokens& coming, std::size_t offender, const TextChunk* text,
          std::shared_ptr<const TokenCounts>& counts);

  /// What `count` tokens from the coming one at `at` on may have been meant as.
  std::vector<Lookalike> lookalikes(std::size_t at, std::size_t count) const;

  /// `(` and `)`, which are forgotten together. Empty if the language lacks them.
  std::span<const Terminal> empty_brackets() const { return roles_.round_brackets; }

  struct Rating {
    double cost;
    /// See Repair::offset.
    std::optional<std::uint64_t> offset = std::nullopt;
  };
  Rating rate(const Change& change);

 private:
  std::vector<WrittenToken> written(std::size_t tokens_before, std::size_t coming_tokens) const;
  const TokenModel& model();
  std::size_t place_of(std::size_t at) const;
  bool is_unwritten(Terminal terminal) const;
  double cost_of_forgetting(std::span<const Terminal> tokens) const;
  double cost_of_slip(const Change& change);
  double change_in_surprise(std::size_t place, std::size_t removed,
                            std::span<const Terminal> inserted, LineBreak first, LineBreak after);

  const TableData& table_;
  const TokenRoles& roles_;
  std::span<const TokenRun> before_;
  const ComingTokens& coming_;
  std::size_t offender_;
  const TextChunk* text_;
  std::shared_ptr<const TokenCounts>& counts_;

  /// The tokens round the error, and the place among them of the first coming one.
  std::vector<WrittenToken> near_;
  std::size_t first_coming_ = 0;
  std::optional<TokenModel> model_;
};

}  // namespace llk
