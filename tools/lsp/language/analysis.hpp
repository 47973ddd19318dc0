#pragma once

#include <array>
#include <llkrt/advice.hpp>
#include <llkrt/editor.hpp>
#include <optional>
#include <string_view>
#include <vector>

#include "tools/lsp/protocol/service.hpp"

namespace llk::lsp {

/// What is known of one document's present text. Each part is worked out when it is first needed,
/// and always from the whole text.
class Analysis {
 public:
  /// Without a `start`, the start symbol is the one under which the text has the fewest errors.
  Analysis(llkrt::Table table, std::optional<llkrt::Nonterminal> start, const Text& text);

  void text_has_changed();

  /// With Effort::quick, a large text gets no notes, and its parse may stop after a few new errors.
  const std::vector<llkrt::Advice>& advice(Effort effort);
  bool has_complete_advice() const { return has_complete_advice_; }
  /// That of the last call of `advice` or `tree`.
  const llkrt::Result& result() const { return result_; }

  const llkrt::Tree& tree();
  /// The tree of the latest version that had the fewest errors. It is `tree()` if no version had
  /// fewer than the present one.
  const llkrt::Tree& best_tree();
  const std::vector<llkrt::Highlight>& highlights();

  /// For any other parse of the text.
  llkrt::Options options() const;

 private:
  void parse(Effort effort);
  void build_tree(std::uint64_t max_errors);
  void try_other_starts(std::uint64_t max_errors);

  llkrt::Table table_;
  const Text& text_;
  llkrt::Nonterminal start_;
  bool chooses_start_;

  /// A builder uses the memory of its last tree again if that is gone. So one builds, while the
  /// other's tree is kept as the best.
  std::array<llkrt::TreeBuilder, 2> builders_;
  std::optional<llkrt::Tree> tree_;
  std::optional<llkrt::Tree> best_tree_;
  std::size_t fewest_errors_ = SIZE_MAX;

  llkrt::Result result_;
  bool has_complete_parse_ = false;
  std::optional<std::vector<llkrt::Advice>> advice_;
  bool has_complete_advice_ = false;
  std::optional<std::vector<llkrt::Highlight>> highlights_;
};

}  // namespace llk::lsp
