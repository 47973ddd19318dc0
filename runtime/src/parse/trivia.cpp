#include "runtime/src/parse/trivia.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace llk {
namespace {

struct TriviaMarks {
  explicit TriviaMarks(const TableData& table) : is_trivia(table.terminals.size()) {
    for (const Terminal each : table.sections.trivia.terminals) is_trivia[index(each)] = 1;
  }
  std::vector<std::uint8_t> is_trivia;
};

}  // namespace

TriviaFilter::TriviaFilter(const LoadedTable& table) {
  if (table.data.sections.trivia.terminals.empty()) return;
  is_trivia_ = table.derived.get<TriviaMarks>(table.data).is_trivia.data();
}

std::size_t TriviaFilter::remove_each(Terminal* terminals, Span* spans, std::size_t count) {
  const auto next_trivia = [&](std::size_t from) -> std::size_t {
    const auto is_trivia = [marks = is_trivia_](Terminal each) { return marks[index(each)] != 0; };
    return std::find_if(terminals + from, terminals + count, is_trivia) - terminals;
  };
  std::size_t kept = next_trivia(0);
  for (std::size_t at = kept; at < count;) {
    if (is_holding_ && spans != nullptr) held_.push_back({terminals[at], spans[at]});
    const std::size_t from = at + 1;
    at = next_trivia(from);
    std::copy(terminals + from, terminals + at, terminals + kept);
    if (spans != nullptr) std::copy(spans + from, spans + at, spans + kept);
    kept += at - from;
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
