#include "tests/support/earley.hpp"

#include <algorithm>

namespace llk::test {
namespace {

struct EarleyItem {
  Rule rule;
  std::size_t dot;
  std::size_t origin;
  friend bool operator==(const EarleyItem&, const EarleyItem&) = default;
};
using EarleySet = std::vector<EarleyItem>;

const Symbol* next_symbol(const Grammar& grammar, EarleyItem item) {
  const std::vector<Use>& right = grammar.rules[item.rule].right;
  return item.dot < right.size() ? &right[item.dot].symbol : nullptr;
}

// Predicts and completes until nothing is new, which also takes care of empty rules.
void close_last(const Grammar& grammar, std::vector<EarleySet>& sets) {
  EarleySet& set = sets.back();
  const auto add = [&](EarleyItem item) {
    if (std::ranges::find(set, item) == set.end()) set.push_back(item);
  };
  for (std::size_t size = 0; std::exchange(size, set.size()) != set.size();) {
    for (const EarleyItem item : EarleySet(set)) {
      const Symbol* next = next_symbol(grammar, item);
      if (next == nullptr) {
        for (const EarleyItem waiting : EarleySet(sets[item.origin])) {
          const Symbol* wanted = next_symbol(grammar, waiting);
          if (wanted != nullptr && *wanted == grammar.rules[item.rule].left.symbol) {
            add({waiting.rule, waiting.dot + 1, waiting.origin});
          }
        }
      } else if (!next->is_terminal()) {
        for (const Rule rule : grammar.nonterminals[next->nonterminal()].rules)
          add({rule, 0, sets.size() - 1});
      }
    }
  }
}

}  // namespace

Verdict earley(const Grammar& grammar, std::span<const Terminal> input) {
  const Nonterminal start = grammar.starts[0].symbol.nonterminal();
  std::vector<EarleySet> sets(1);
  for (const Rule rule : grammar.nonterminals[start].rules) sets[0].push_back({rule, 0, 0});
  for (std::size_t at = 0;; ++at) {
    close_last(grammar, sets);
    const Terminal token = at < input.size() ? input[at] : Terminal::end;
    Verdict verdict{false, at, {}};
    EarleySet scanned;
    for (const EarleyItem item : sets.back()) {
      const Symbol* next = next_symbol(grammar, item);
      if (next != nullptr && next->is_terminal()) {
        verdict.expected.push_back(next->terminal());
        if (next->terminal() == token) scanned.push_back({item.rule, item.dot + 1, item.origin});
      } else if (next == nullptr && item.origin == 0 && grammar.rules[item.rule].lhs() == start) {
        if (token == Terminal::end) return {true};
        verdict.expected.push_back(Terminal::end);
      }
    }
    if (scanned.empty()) {
      std::ranges::sort(verdict.expected, {}, [&](Terminal each) { return grammar.name(each); });
      verdict.expected.erase(std::unique(verdict.expected.begin(), verdict.expected.end()),
                             verdict.expected.end());
      return verdict;
    }
    sets.push_back(std::move(scanned));
  }
}

}  // namespace llk::test
