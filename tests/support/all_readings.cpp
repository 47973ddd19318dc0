#include "tests/support/all_readings.hpp"

#include <map>
#include <tuple>

#include "compiler/grammar/shape.hpp"

namespace llk::test {
namespace {

using ReadingSet = std::set<std::vector<llkrt::Event>>;

struct TooManyReadings {};

class ReadingLister {
 public:
  ReadingLister(const Grammar& grammar, std::span<const Terminal> input)
      : grammar_(grammar), shortest_(find_shortest(grammar)), input_(input) {}

  const ReadingSet& of_symbol(Symbol symbol, std::size_t begin, std::size_t end) {
    const std::tuple key(symbol.bits(), begin, end);
    if (const auto known = known_.find(key); known != known_.end()) return known->second;
    ReadingSet all;
    if (symbol.is_terminal()) {
      if (end == begin + 1 && input_[begin] == symbol.terminal()) all.insert({llkrt::Event::token});
      return known_[key] = all;
    }
    for (const Rule rule : grammar_.nonterminals[symbol.nonterminal()].rules) {
      for (std::vector<llkrt::Event> events : of_symbols(grammar_.rules[rule].right, begin, end)) {
        events.push_back(static_cast<llkrt::Event>(rule));
        all.insert(events);
      }
    }
    return known_[key] = all;
  }

 private:
  ReadingSet of_symbols(std::span<const Use> symbols, std::size_t begin, std::size_t end) {
    if (symbols.empty()) return begin == end ? ReadingSet{{}} : ReadingSet();
    std::size_t least_rest = 0;
    for (const Use& use : symbols.subspan(1)) least_rest += shortest_.of(use.symbol);
    ReadingSet all;
    // Leaving room for the shortest sentences is what ends a left recursion.
    for (std::size_t middle = begin + shortest_.of(symbols[0].symbol); middle + least_rest <= end;
         ++middle) {
      const ReadingSet& firsts = of_symbol(symbols[0].symbol, begin, middle);
      if (firsts.empty()) continue;
      for (const std::vector<llkrt::Event>& rest : of_symbols(symbols.subspan(1), middle, end)) {
        for (std::vector<llkrt::Event> events : firsts) {
          events.insert(events.end(), rest.begin(), rest.end());
          all.insert(events);
          if (all.size() > 200) throw TooManyReadings();
        }
      }
    }
    return all;
  }

  const Grammar& grammar_;
  const Shortest shortest_;
  std::span<const Terminal> input_;
  std::map<std::tuple<std::uint32_t, std::size_t, std::size_t>, ReadingSet> known_;
};

}  // namespace

std::optional<ReadingSet> all_readings(const Grammar& grammar, std::span<const Terminal> input) {
  try {
    return ReadingLister(grammar, input).of_symbol(grammar.starts[0].symbol, 0, input.size());
  } catch (const TooManyReadings&) {
    return std::nullopt;
  }
}

}  // namespace llk::test
