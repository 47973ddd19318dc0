#include "runtime/src/parse/trivia.hpp"

#include <utility>

namespace llk {
namespace {

struct TriviaMarks {
  explicit TriviaMarks(const TableData& table) : is_trivia(table.terminals.size()) {
    for (const Terminal each : table.sections.trivia.terminals) is_trivia[index(each)] = true;
  }
  std::vector<bool> is_trivia;
};

}  // namespace

TriviaFilter::TriviaFilter(const LoadedTable& table) {
  if (table.data.sections.trivia.terminals.empty()) return;
  is_trivia_ = &table.derived.get<TriviaMarks>(table.data).is_trivia;
}

std::size_t TriviaFilter::remove_each(Terminal* terminals, Span* spans, std::size_t count) {
  std::size_t kept = 0;
  for (std::size_t at = 0; at < count; ++at) {
    if ((*is_trivia_)[index(terminals[at])]) {
      if (is_holding_ && spans != nullptr) held_.push_back({terminals[at], spans[at]});
      continue;
    }
    terminals[kept] = terminals[at];
    if (spans != nullptr) spans[kept] = spans[at];
    ++kept;
  }
  return kept;
}

std::span<const llkrt::TriviaToken> TriviaFilter::take_before(std::uint64_t offset) {
  if (held_.empty()) return {};
  held_.drop_front(std::exchange(given_, 0));
  while (given_ < held_.size() && held_[given_].span.begin < offset) ++given_;
  return held_.view().first(given_);
}

}  // namespace llk
