// The surest way to judge a hint is to follow it: to edit the text and parse it again. Each such
// trial reads the whole text, so together they have a budget in proportion to its size.
#pragma once

#include <cstdint>
#include <llkrt/parser.hpp>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lib/base/ids.hpp"

namespace llk {

/// The stretch of `source` with the edits made, which are in order and lie within it.
std::string edited_text(std::string_view source, Span stretch,
                        std::span<const llkrt::TextEdit> edits);

class TextTrials {
 public:
  static constexpr std::uint64_t accepted = UINT64_MAX;

  /// `source` must outlive this.
  TextTrials(const llkrt::Table& table, std::string_view source, std::optional<Nonterminal> start);

  /// The offset in the source of the first error that is left after these edits and the adopted
  /// ones, or `accepted`. Nothing if edits overlap, or if the budget is spent.
  std::optional<std::uint64_t> reach(std::span<const llkrt::TextEdit> edits);
  /// Makes the edits a part of all later trials.
  void adopt(std::span<const llkrt::TextEdit> edits);
  /// Pays for reading so many bytes. Returns false if the budget does not allow that.
  bool spend(std::uint64_t bytes);

 private:
  std::string_view source_;
  llkrt::Parser parser_;
  std::vector<llkrt::TextEdit> adopted_;
  std::uint64_t budget_;
};

}  // namespace llk
