#include "compiler/views/graph/ebnf.hpp"

#include <unordered_map>

#include "compiler/base/graph.hpp"

namespace llk {
namespace {

// Together these limits bound the depth of an expression.
constexpr unsigned deepest_factoring = 12;
constexpr std::size_t largest_in_place = 200;

bool has_only_terminals(const Grammar& grammar, const NonterminalDeclaration& nonterminal) {
  return std::ranges::all_of(nonterminal.rules, [&](Rule rule) {
    return std::ranges::all_of(grammar.rules[rule].right,
                               [](const Use& use) { return use.symbol.is_terminal(); });
  });
}

}  // namespace

Ebnf::Ebnf(const Grammar& grammar, bool inline_terminals)
    : definitions_(grammar.nonterminals.size()), in_place_(grammar.nonterminals.size()) {
  make(Form::sequence, {});
  IdVector<Nonterminal, bool> suits;
  for (const NonterminalDeclaration& each : grammar.nonterminals) {
    suits.add(each.is_hidden() || each.origin == NonterminalDeclaration::Origin::mid_rule_action ||
              (inline_terminals && has_only_terminals(grammar, each)));
  }
  for (const Use& start : grammar.starts) suits[start.symbol.nonterminal()] = false;
  Graph needs(grammar.nonterminals.size());
  for (const Nonterminal id : grammar.nonterminals.ids()) {
    for (const Rule rule : grammar.nonterminals[id].rules) {
      for (const Use& use : grammar.rules[rule].right) {
        if (use.symbol.is_terminal() || !suits[use.symbol.nonterminal()]) continue;
        needs[index(id)].push_back(index(use.symbol.nonterminal()));
      }
    }
  }
  // Only `x*` needs itself, so each component has one member.
  for (const std::vector<std::uint32_t>& component : components(needs)) {
    const auto id = make_id<Nonterminal>(component[0]);
    if (grammar.nonterminals[id].rules.empty()) continue;
    definitions_[id] = define(grammar, id);
    in_place_[id] = suits[id] && sizes_[definitions_[id]] <= largest_in_place;
    if (!in_place_[id]) defined_.push_back(id);
  }
  std::ranges::sort(defined_, {},
                    [&](Nonterminal id) { return grammar.nonterminals[id].rules[0]; });
}

ExpressionId Ebnf::make(Form form, std::span<const ExpressionId> parts) {
  Sequence key{make_id<ExpressionId>(index(form))};
  key.insert(key.end(), parts.begin(), parts.end());
  const ExpressionId id = pool_.intern(key);
  if (sizes_.has(id)) return id;
  std::size_t size = 1;
  for (const ExpressionId part : parts) size += form == Form::symbol ? 0 : sizes_[part];
  return sizes_.add(size);
}

ExpressionId Ebnf::sequence(const Sequence& parts) {
  Sequence flat;
  for (const ExpressionId& part : parts) {
    const auto inner = form(part) == Form::sequence ? this->parts(part) : std::span(&part, 1);
    flat.insert(flat.end(), inner.begin(), inner.end());
  }
  return flat.size() == 1 ? flat[0] : make(Form::sequence, flat);
}

ExpressionId Ebnf::choice(const Sequence& parts) {
  Sequence flat;
  for (const ExpressionId& part : parts) {
    for (const ExpressionId each :
         form(part) == Form::choice ? this->parts(part) : std::span(&part, 1)) {
      if (std::ranges::find(flat, each) == flat.end()) flat.push_back(each);
    }
  }
  if (std::erase(flat, ExpressionId::empty) > 0) flat.push_back(ExpressionId::empty);
  return flat.size() == 1 ? flat[0] : make(Form::choice, flat);
}

// As in the paper, beginnings have priority over endings.
ExpressionId Ebnf::factor(const std::vector<Sequence>& alternatives, unsigned depth) {
  Sequence parts;
  for (const Sequence& each : factor_side(factor_side(alternatives, false, depth), true, depth)) {
    parts.push_back(sequence(each));
  }
  return choice(parts);
}

std::vector<Ebnf::Sequence> Ebnf::factor_side(std::vector<Sequence> alternatives, bool at_end,
                                              unsigned depth) {
  if (depth == deepest_factoring) return alternatives;
  const auto nth = [&](const Sequence& each, std::size_t n) {
    return n >= each.size() ? ExpressionId::empty : each[at_end ? each.size() - 1 - n : n];
  };
  std::vector<std::vector<Sequence>> groups;
  std::unordered_map<ExpressionId, std::size_t> group_of;
  for (Sequence& each : alternatives) {
    const auto [entry, is_new] = group_of.try_emplace(nth(each, 0), groups.size());
    (is_new ? groups.emplace_back() : groups[entry->second]).push_back(std::move(each));
  }
  std::vector<Sequence> factored;
  for (std::vector<Sequence>& group : groups) {
    Sequence& whole = factored.emplace_back(group[0]);
    if (group.size() == 1 || whole.empty()) continue;
    std::size_t common = 1;
    const auto shares = [&](const Sequence& each) {
      return nth(each, common) == nth(whole, common);
    };
    while (common < whole.size() && std::ranges::all_of(group, shares)) ++common;
    for (Sequence& each : group) {
      const auto first = at_end ? each.end() - common : each.begin();
      each.erase(first, first + common);
    }
    const auto differing = at_end ? whole.begin() : whole.begin() + common;
    const auto place = whole.erase(differing, differing + (whole.size() - common));
    const ExpressionId rest = factor(group, depth + 1);
    if (rest != ExpressionId::empty) whole.insert(place, rest);
  }
  return factored;
}

ExpressionId Ebnf::define(const Grammar& grammar, Nonterminal nonterminal) {
  const bool is_operator = grammar.nonterminals[nonterminal].is_hidden();
  std::vector<Sequence> starts;
  std::vector<Sequence> repeats;
  for (const Rule rule : grammar.nonterminals[nonterminal].rules) {
    std::span uses(grammar.rules[rule].right);
    // The rule of `x*` is `x x*` or `x* x`, whichever gave fewer conflicts.
    const bool recurs_first = !uses.empty() && uses.front().symbol == nonterminal;
    const bool recurs_last = is_operator && !uses.empty() && uses.back().symbol == nonterminal;
    const bool repeat = recurs_first || recurs_last;
    if (repeat) uses = recurs_first ? uses.subspan(1) : uses.first(uses.size() - 1);
    Sequence& parts = (repeat ? repeats : starts).emplace_back();
    for (const Use& use : uses) {
      const auto bits = make_id<ExpressionId>(use.symbol.bits());
      const bool in_place = !use.symbol.is_terminal() && in_place_[use.symbol.nonterminal()];
      parts.push_back(in_place ? definitions_[use.symbol.nonterminal()]
                               : make(Form::symbol, {&bits, 1}));
    }
    std::erase(parts, ExpressionId::empty);
  }
  const ExpressionId start = factor(starts, 0);
  if (repeats.empty()) return start;
  const ExpressionId body = factor(repeats, 0);
  return sequence({start, make(Form::repetition, {&body, 1})});
}

std::string Ebnf::text(ExpressionId id, const std::function<std::string(Symbol)>& spell) const {
  if (id == ExpressionId::empty) return "ε";
  if (form(id) == Form::symbol) return spell(symbol(id));
  if (form(id) == Form::repetition) return "{ " + text(parts(id)[0], spell) + " }";
  const auto is_optional = [&](ExpressionId each) {
    return form(each) == Form::choice && parts(each).back() == ExpressionId::empty;
  };
  std::string out;
  for (const ExpressionId part : parts(id)) {
    if (part == ExpressionId::empty) break;
    if (!out.empty()) out += form(id) == Form::choice ? " | " : " ";
    const bool needs_brackets = form(part) == Form::choice && !is_optional(part);
    out += needs_brackets ? "( " + text(part, spell) + " )" : text(part, spell);
  }
  return is_optional(id) ? "[ " + out + " ]" : out;
}

}  // namespace llk
