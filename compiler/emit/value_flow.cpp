// Tags flow from a rule's right side to its left. So they are worked out in an order in which a
// symbol comes after those that it is made of. Where templates refer to each other in a ring, they
// are gone over again until no more tags are found.
#include "compiler/emit/value_flow.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <set>
#include <utility>

#include "compiler/base/graph.hpp"
#include "compiler/emit/actions.hpp"
#include "compiler/grammar/shape.hpp"
#include "compiler/read/c_code.hpp"

namespace llk {
namespace {

using Origin = NonterminalDeclaration::Origin;

bool is_instance(const NonterminalDeclaration& symbol) {
  return symbol.origin == Origin::instance || symbol.origin == Origin::inlined;
}

bool needs_inference(const NonterminalDeclaration& symbol) {
  return symbol.origin >= Origin::instance;
}

// Keeps only the blanks that part two words.
std::string without_spacing(std::string_view code) {
  std::string bare;
  bool after_blank = false;
  for (const char c : code) {
    const bool is_blank = std::isspace(static_cast<unsigned char>(c)) != 0;
    if (after_blank && is_c_name_part(c) && !bare.empty() && is_c_name_part(bare.back()))
      bare += ' ';
    if (!is_blank) bare += c;
    after_blank = is_blank;
  }
  return bare;
}

/// The tag of `$2`, if the rule's action is just `$$ = $2;` or `$$ = std::move($2);`.
std::string_view tag_passed_by_action(const Grammar& grammar, Rule rule) {
  Diagnostics unheard;
  const Action action = resolve_action(grammar, rule, false, unheard);
  const std::string form = without_spacing(translate(action, [](const Reference& each) {
    return each.is_location ? "@" : each.is_result ? "result" : "value";
  }));
  const bool passes = form == "result=value;" || form == "result=std::move(value);";
  return passes && action.references.size() == 2 ? action.references[1].tag : "";
}

}  // namespace

ValueFlow::ValueFlow(Grammar grammar, Tags tags)
    : grammar_(std::move(grammar)),
      tags_(tags),
      running_by_left_(grammar_.nonterminals.size()),
      is_inferred_(grammar_.nonterminals.size()) {
  find_running_rules();
  if (tags == Tags::cpp_types) unify_spacing_of_tags();
  infer_tags();
  if (tags == Tags::cpp_types) unify_spacing_of_tags();
}

void ValueFlow::find_running_rules() {
  std::set<Rule> running;
  for (const Rule rule : useful_rules(grammar_)) {
    const std::vector<Rule>& steps = grammar_.rules[rule].original_steps;
    if (steps.empty()) {
      running.insert(rule);
    } else {
      copies_.push_back(rule);
      most_steps_ = std::max(most_steps_, steps.size());
      running.insert(steps.begin(), steps.end());
    }
  }
  running.erase(Rule::none);
  running_.assign(running.begin(), running.end());
  for (const Rule rule : running_) running_by_left_[grammar_.rules[rule].lhs()].push_back(rule);
}

// Tags are compared as text, and `<T*>` is the same tag as `<T *>`.
void ValueFlow::unify_spacing_of_tags() {
  std::map<std::string, std::string_view> first_spellings;
  const auto unify = [&](std::string_view& tag) {
    tag = first_spellings.try_emplace(without_spacing(tag), tag).first->second;
  };
  for (TerminalDeclaration& each : grammar_.terminals) unify(each.tag);
  for (NonterminalDeclaration& each : grammar_.nonterminals) unify(each.tag);
}

void ValueFlow::infer_tags() {
  Graph made_of(grammar_.nonterminals.size());
  const auto depend = [&](Nonterminal left, Symbol part) {
    if (!part.is_terminal() && needs_inference(grammar_.nonterminals[part.nonterminal()]))
      made_of[index(left)].push_back(index(part.nonterminal()));
  };
  // What was declared of an instance may name parameters, and is no tag until they are replaced.
  std::map<Nonterminal, NonterminalDeclaration> declared;
  for (const Nonterminal left : grammar_.nonterminals.ids()) {
    NonterminalDeclaration& symbol = grammar_.nonterminals[left];
    if (!needs_inference(symbol)) continue;
    if (is_instance(symbol) && !symbol.tag.empty()) declared.emplace(left, symbol);
    is_inferred_[left] = !declared.contains(left);
    symbol.tag = {};
    for (const auto& argument : symbol.arguments) depend(left, argument.second);
    for (const Rule rule : running_by_left_[left]) {
      for (const Use& use : grammar_.rules[rule].right) depend(left, use.symbol);
    }
    if (symbol.origin == Origin::copies) depend(left, symbol.owner);
  }

  const auto find_tag = [&](std::uint32_t number) {
    const auto id = make_id<Nonterminal>(number);
    NonterminalDeclaration& symbol = grammar_.nonterminals[id];
    if (!needs_inference(symbol) || !symbol.tag.empty()) return false;
    std::string tag = is_inferred_[id] ? infer_tag(id) : with_arguments(declared.at(id));
    // Templates that pass an argument on twice double its length with each level.
    constexpr std::size_t longest = 10'000;
    if (tag.empty() || tag.size() > longest) return false;
    symbol.tag = made_tags_.emplace_back(std::move(tag));
    return true;
  };
  for (std::vector<std::uint32_t> ring : components(made_of)) {
    // In a ring, an EBNF expression waits for the instances: a tuple must not lack their values.
    const auto expressions = std::partition(ring.begin(), ring.end(), [&](std::uint32_t number) {
      return grammar_.nonterminals[make_id<Nonterminal>(number)].origin != Origin::ebnf;
    });
    // An expression is numbered after those inside it.
    std::sort(expressions, ring.end());
    for (bool has_found = true; has_found;) {
      has_found = std::count_if(ring.begin(), expressions, find_tag) > 0 ||
                  std::count_if(expressions, ring.end(), find_tag) > 0;
    }
  }
}

std::string ValueFlow::infer_tag(Nonterminal symbol) const {
  const NonterminalDeclaration& declaration = grammar_.nonterminals[symbol];
  const std::vector<Rule>& rules = running_by_left_[symbol];
  if (rules.empty()) return {};
  if (is_instance(declaration)) return instance_tag(symbol);
  if (declaration.origin == Origin::copies) return std::string(grammar_.tag(declaration.owner));
  if (declaration.shape == ValueShape::group) {
    std::string tag = group_tag(rules[0]);
    const auto agrees = [&](Rule rule) { return group_tag(rule) == tag; };
    return std::ranges::all_of(rules, agrees) ? tag : "";
  }
  for (const Rule rule : rules) {
    for (const std::size_t position : typed_positions(rule)) {
      const Use& use = grammar_.rules[rule].right[position];
      std::string item(grammar_.tag(use.symbol));
      const bool is_optional = declaration.shape == ValueShape::optional;
      if (tags_ == Tags::opaque) return is_optional ? item : "";
      if (use.role == UseRole::items) return item;
      return fmt::format("std::{}<{}>", is_optional ? "optional" : "vector", item);
    }
  }
  return {};
}

// The first rule that only passes values on decides.
std::string ValueFlow::instance_tag(Nonterminal symbol) const {
  for (Rule rule : running_by_left_[symbol]) {
    // If something in the rule was written out, its symbols and its action have moved.
    const std::vector<Use>& own = grammar_.rules[rule].right;
    if (own.size() == 1 && grammar_.user_symbol(own[0].symbol) != own[0].symbol)
      rule = running_by_left_[own[0].symbol.nonterminal()].at(0);
    const std::vector<Use>& right = grammar_.rules[rule].right;
    if (std::ranges::count(right, Symbol(symbol), &Use::symbol) > 0) continue;
    std::string tag = grammar_.rules[rule].action
                          ? std::string(tag_passed_by_action(grammar_, rule))
                          : group_tag(rule);
    if (!tag.empty()) return tag;
  }
  return {};
}

// `std::pair<K, V>` with the tags of the arguments for K and V. Empty if one of those has none.
std::string ValueFlow::with_arguments(const NonterminalDeclaration& instance) const {
  std::string tag;
  for (std::string_view rest = instance.tag; !rest.empty();) {
    const std::size_t length = std::ranges::find_if_not(rest, is_c_name_part) - rest.begin();
    const std::string_view word = rest.substr(0, std::max<std::size_t>(length, 1));
    rest.remove_prefix(word.size());
    const auto argument =
        std::ranges::find(instance.arguments, word, &std::pair<std::string_view, Symbol>::first);
    if (argument == instance.arguments.end() || tag.ends_with("::")) {
      tag += word;
    } else if (grammar_.tag(argument->second).empty()) {
      return {};
    } else {
      tag += grammar_.tag(argument->second);
    }
  }
  return tag;
}

// The tag of the rule's one value, or a tuple of several.
std::string ValueFlow::group_tag(Rule rule) const {
  std::vector<std::string_view> tags;
  for (const std::size_t position : typed_positions(rule))
    tags.push_back(grammar_.tag(grammar_.rules[rule].right[position].symbol));
  if (tags.size() == 1) return std::string(tags[0]);
  if (tags.empty() || tags_ == Tags::opaque) return {};
  return fmt::format("std::tuple<{}>", fmt::join(tags, ", "));
}

std::vector<std::size_t> ValueFlow::typed_positions(Rule rule) const {
  const std::vector<Use>& right = grammar_.rules[rule].right;
  std::vector<std::size_t> positions;
  for (std::size_t at = 0; at < right.size(); ++at) {
    if (right[at].role != UseRole::separator && !grammar_.tag(right[at].symbol).empty())
      positions.push_back(at);
  }
  return positions;
}

std::vector<std::size_t> ValueFlow::sources(Rule rule) const {
  const std::vector<Use>& right = grammar_.rules[rule].right;
  const std::string_view wanted = grammar_.tag(grammar_.rules[rule].lhs());
  const NonterminalDeclaration& owner =
      grammar_.nonterminals[grammar_.user_symbol(grammar_.rules[rule].lhs()).nonterminal()];
  std::vector<std::size_t> typed = typed_positions(rule);
  if (owner.origin == Origin::ebnf && !wanted.empty()) return typed;
  if (is_instance(owner) && !wanted.empty()) {
    if (without_spacing(group_tag(rule)) == without_spacing(wanted)) return typed;
    for (const std::size_t position : typed) {
      if (grammar_.tag(right[position].symbol) == wanted) return {position};
    }
  }
  // As in yacc it is the first symbol, though never the bracket of a `delimited` or the like.
  for (std::size_t at = 0; at < right.size(); ++at) {
    if (right[at].role != UseRole::separator) return {at};
  }
  return {};
}

}  // namespace llk
