#include "runtime/src/table/neighbours.hpp"

#include <utility>

namespace llk {

bool Neighbours::Sets::add_all(std::size_t set, const Sets& others, std::size_t other) {
  std::uint64_t added = 0;
  for (std::size_t word = 0; word < words_; ++word) {
    const std::uint64_t bits = others.bits_[other * words_ + word];
    added |= bits & ~bits_[set * words_ + word];
    bits_[set * words_ + word] |= bits;
  }
  return added != 0;
}

Neighbours::Neighbours(const TableData& table)
    : terminals_(table.terminals.size()),
      follow_(terminals_ + table.nonterminals.size(), terminals_) {
  std::vector<bool> nullable(terminals_ + table.nonterminals.size());
  Sets first(nullable.size(), terminals_);
  for (const Terminal terminal : table.terminals.ids()) first.add(index(terminal), terminal);
  const std::vector<SoftKeyword>& soft_keywords = table.sections.fallback.keywords;
  for (const SoftKeyword& each : soft_keywords) first.add(index(each.name), each.keyword);

  for (bool grew = true; std::exchange(grew, false);) {
    for (std::size_t rule = table.rules.size() - 1; rule > 0; --rule)
      grew = apply_rule(table.rules[make_id<Rule>(rule)], first, nullable) || grew;
  }
  for (const SoftKeyword& each : soft_keywords)
    follow_.add_all(index(each.keyword), follow_, index(each.name));
}

bool Neighbours::apply_rule(std::span<const Symbol> rule, Sets& first,
                            std::vector<bool>& nullable) {
  const std::size_t left = set_of(rule[0]);
  bool grew = false;
  // Adds to a set what can begin the rule from `position` on. True if all of that can be empty.
  const auto add_rest = [&](Sets& sets, std::size_t set, std::size_t position) {
    for (const Symbol symbol : rule.subspan(position)) {
      grew = sets.add_all(set, first, set_of(symbol)) || grew;
      if (!nullable[set_of(symbol)]) return false;
    }
    return true;
  };
  if (add_rest(first, left, 1) && !nullable[left]) {
    nullable[left] = true;
    grew = true;
  }
  for (std::size_t position = 1; position < rule.size(); ++position) {
    const std::size_t set = set_of(rule[position]);
    if (add_rest(follow_, set, position + 1)) grew = follow_.add_all(set, follow_, left) || grew;
  }
  return grew;
}

}  // namespace llk
