#include "tools/lsp/language/analysis.hpp"

#include <algorithm>

namespace llk::lsp {
namespace {

/// Up to this size, all the work takes only a few milliseconds.
constexpr std::size_t small_text = 128 << 10;
/// One key can cause any number of errors, as the first quote of a long string does.
constexpr std::uint64_t most_quick_new_errors = 5;
/// A tenth of the library's default. A longer search seldom ends in a repair that convinces.
constexpr std::uint64_t most_repair_work = 50'000;

}  // namespace

Analysis::Analysis(llkrt::Table table, std::optional<llkrt::Nonterminal> start, const Text& text)
    : table_(std::move(table)),
      text_(text),
      start_(start.value_or(table_.start_symbols()[0])),
      chooses_start_(!start),
      builders_{llkrt::TreeBuilder(table_), llkrt::TreeBuilder(table_)} {}

void Analysis::text_has_changed() {
  tree_.reset();
  advice_.reset();
  highlights_.reset();
  has_complete_parse_ = false;
  has_complete_advice_ = false;
}

llkrt::Options Analysis::options() const {
  return {.start = start_,
          .recover = true,
          .max_repair_work = most_repair_work,
          .rank_repairs = true,
          .always_repair = true};
}

void Analysis::build_tree(std::uint64_t max_errors) {
  llkrt::Options limited = options();
  limited.max_errors = max_errors;
  llkrt::Parser parser(table_, limited);
  tree_.reset();
  builders_[0].reset();
  parser.listen(builders_[0].listener());
  result_ = parser.parse(text_.bytes());
  tree_ = builders_[0].finish(result_, text_.bytes());
}

void Analysis::try_other_starts(std::uint64_t max_errors) {
  const llkrt::Nonterminal tried = start_;
  std::size_t fewest = result_.errors.size();
  for (const llkrt::Nonterminal other : table_.start_symbols()) {
    if (other == tried || fewest == 0) continue;
    llkrt::Options trial = options();
    trial.start = other;
    trial.max_errors = fewest;
    const std::size_t errors = llkrt::Parser(table_, trial).parse(text_.bytes()).errors.size();
    if (errors < fewest) start_ = other;
    fewest = std::min(fewest, errors);
  }
  if (start_ != tried) build_tree(max_errors);
}

void Analysis::parse(Effort effort) {
  if (has_complete_parse_ || (tree_ && effort == Effort::quick)) return;
  const std::uint64_t most = options().max_errors;
  const std::uint64_t max_errors = effort == Effort::quick && best_tree_
                                       ? std::min(most, fewest_errors_ + most_quick_new_errors)
                                       : most;
  const std::size_t errors_before = result_.errors.size();
  build_tree(max_errors);
  if (chooses_start_ && result_.errors.size() > errors_before) try_other_starts(max_errors);
  has_complete_parse_ = max_errors == most || result_.errors.size() < max_errors;

  if (result_.errors.size() > fewest_errors_) return;
  fewest_errors_ = result_.errors.size();
  best_tree_ = tree_;
  std::swap(builders_[0], builders_[1]);
}

const std::vector<llkrt::Advice>& Analysis::advice(Effort effort) {
  if (text_.bytes().size() <= small_text) effort = Effort::thorough;
  if (advice_ && (has_complete_advice_ || effort == Effort::quick)) return *advice_;
  parse(effort);
  // Given the source, `advise` parses it several times more.
  const std::string_view source = effort == Effort::thorough ? text_.bytes() : "";
  has_complete_advice_ = effort == Effort::thorough || result_.errors.empty();
  return advice_.emplace(llkrt::advise(
      table_, result_, {.source = source, .start = start_, .max_repair_work = most_repair_work}));
}

const llkrt::Tree& Analysis::tree() {
  parse(Effort::thorough);
  return tree_.value();
}

const llkrt::Tree& Analysis::best_tree() {
  parse(Effort::thorough);
  return best_tree_.value();
}

const std::vector<llkrt::Highlight>& Analysis::highlights() {
  return highlights_ ? *highlights_ : highlights_.emplace(llkrt::highlight(tree()));
}

}  // namespace llk::lsp
