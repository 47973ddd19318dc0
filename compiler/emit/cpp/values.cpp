// A token's value is made from its text, which takes time and can fail. So a value is made only if
// it is read, that is, if it can reach an action or the caller. The symbols that a `$n` names are
// read, and so are the start symbols. From them it spreads down through the rules that pass a value
// on: if `a` is read and the rule `a: b` has no action, then `b` is read.
#include "compiler/emit/cpp/values.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace llk {
namespace {

bool is_result_value(const Reference& reference) {
  return reference.is_result && !reference.is_location;
}

/// Whether the grammar uses Model::single.
bool has_single_type(const Grammar& grammar) {
  const std::optional<std::string_view> type = grammar.settings.value_type;
  if (type) return *type != "variant" && *type != "union";
  if (has_value_types(grammar)) return grammar.settings.has_union();
  // As in yacc, values that are used and have no type are ints.
  Diagnostics unheard;
  for (const Rule rule : grammar.rules.ids()) {
    if (!grammar.rules[rule].action) continue;
    for (const Reference& each : resolve_action(grammar, rule, false, unheard).references) {
      if (!each.is_location && each.tag.empty()) return true;
    }
  }
  return false;
}

}  // namespace

CppValues::CppValues(const Grammar& grammar, Diagnostics& diagnostics)
    : model_(has_single_type(grammar) ? Model::single : Model::variant),
      flow_(grammar,
            model_ == Model::variant ? ValueFlow::Tags::cpp_types : ValueFlow::Tags::opaque),
      grammar_(flow_.grammar()),
      actions_(grammar.rules.size()) {
  for (const TerminalDeclaration& each : grammar_.terminals) add_type(each.tag, each.location);
  for (const Nonterminal each : grammar_.nonterminals.ids()) {
    if (!flow_.is_inferred(each))
      add_type(grammar_.tag(each), grammar_.nonterminals[each].location);
  }
  resolve_actions(diagnostics);
  find_read_values();
  for (const Nonterminal each : grammar_.nonterminals.ids()) {
    if (is_read(each)) add_type(grammar_.tag(each), grammar_.nonterminals[each].location);
  }
  for (const Rule rule : flow_.running_rules()) {
    if (actions_[rule]) {
      add_type(result_tag(rule), grammar_.rules[rule].location);
    } else {
      check_default_action(rule, diagnostics);
    }
  }
}

ValueShape CppValues::shape(Symbol symbol) const {
  return symbol.is_terminal() ? ValueShape::by_actions
                              : grammar_.nonterminals[symbol.nonterminal()].shape;
}

void CppValues::resolve_actions(Diagnostics& diagnostics) {
  const bool typed = model_ == Model::variant || has_value_types(grammar_);
  for (const Rule rule : grammar_.rules.ids()) {
    if (!grammar_.rules[rule].action) continue;
    const Action& own = actions_[rule].emplace(resolve_action(grammar_, rule, typed, diagnostics));
    for (const Reference& each : own.references) note_reference(each, diagnostics);
  }
}

void CppValues::note_reference(const Reference& reference, Diagnostics& diagnostics) {
  if (reference.is_location) {
    uses_spans_ = true;
    return;
  }
  add_type(reference.tag, reference.place);
  if (!reference.symbol) return;
  const Symbol symbol = *reference.symbol;
  if (symbol.is_terminal() && grammar_.tag(symbol).empty()) {
    flow_.set_tag(symbol.terminal(), reference.tag);
  } else if (model_ == Model::single && !has_one_value(symbol)) {
    diagnostics.error(Problem::cpp_no_value, reference.place,
                      "a list or a tuple has a value only where each <tag> is a C++ type");
  }
}

bool CppValues::has_one_value(Symbol symbol) const {
  if (shape(symbol) == ValueShape::by_actions || !grammar_.tag(symbol).empty()) return true;
  if (shape(symbol) == ValueShape::list) return false;
  return std::ranges::all_of(flow_.running_rules(symbol.nonterminal()), [&](Rule rule) {
    const std::vector<Use>& right = grammar_.rules[rule].right;
    return std::ranges::count(right, UseRole::value, &Use::role) <= 1 &&
           std::ranges::all_of(right, [&](const Use& use) {
             return use.role == UseRole::separator || has_one_value(use.symbol);
           });
  });
}

void CppValues::check_default_action(Rule id, Diagnostics& diagnostics) const {
  const RuleDeclaration& rule = grammar_.rules[id];
  if (model_ != Model::variant || rule.right.empty() || rule.has_error()) return;
  if (shape(rule.lhs()) != ValueShape::by_actions) return;
  const Nonterminal left = grammar_.user_symbol(rule.lhs()).nonterminal();
  const bool needs_value = flow_.is_inferred(left) ? is_read(left) : !grammar_.tag(left).empty();
  const Symbol source = rule.right[flow_.sources(id).at(0)].symbol;
  if (!needs_value || !grammar_.tag(source).empty()) return;
  diagnostics
      .error(Problem::cpp_no_value, rule.location,
             fmt::format("this rule gives {} no value: it has no action, and {} has no type",
                         grammar_.name(left), grammar_.name(source)))
      .note("add an action that sets $$");
}

std::string_view CppValues::result_tag(Rule rule) const {
  if (const std::optional<Action>& own = actions_[rule]) {
    const auto found = std::ranges::find_if(own->references, is_result_value);
    if (found != own->references.end()) return found->tag;
  }
  return grammar_.tag(grammar_.rules[rule].lhs());
}

bool CppValues::passes_first(Rule rule) const {
  const RuleDeclaration& declaration = grammar_.rules[rule];
  const std::optional<Action>& own = actions_[rule];
  if (declaration.right.empty() || (own && std::ranges::any_of(own->references, is_result_value))) {
    return false;
  }
  if (!own && flow_.sources(rule) != std::vector<std::size_t>{0}) return false;
  if (model_ == Model::single) return true;
  return grammar_.tag(declaration.right[0].symbol) == grammar_.tag(declaration.lhs()) &&
         shape(declaration.lhs()) == ValueShape::by_actions;
}

void CppValues::find_read_values() {
  read_.resize(grammar_.symbol_slots());
  const bool all_typed = model_ == Model::single && !has_value_types(grammar_);
  std::vector<Nonterminal> pending;
  const auto mark = [&](Symbol symbol) {
    if (is_read(symbol) || (grammar_.tag(symbol).empty() && !all_typed)) return;
    read_[symbol.bits()] = true;
    if (!symbol.is_terminal()) pending.push_back(symbol.nonterminal());
  };
  for (const Use& start : grammar_.starts) mark(start.symbol);
  bool reads_under_rule = false;
  for (const std::optional<Action>& each : actions_) {
    if (!each) continue;
    for (const Reference& reference : each->references) {
      if (reference.is_location || reference.is_result) continue;
      if (reference.symbol) mark(*reference.symbol);
      reads_under_rule = reads_under_rule || !reference.symbol;
    }
  }
  // `$0` and `$-1` may stand for any symbol.
  for (const Rule rule : grammar_.rules.ids()) {
    for (const Use& use : grammar_.rules[rule].right) {
      if (reads_under_rule && (!all_typed || !use.symbol.is_terminal())) mark(use.symbol);
    }
  }
  while (!pending.empty()) {
    const Nonterminal left = pending.back();
    pending.pop_back();
    for (const Rule rule : flow_.running_rules(left)) {
      const std::vector<Use>& right = grammar_.rules[rule].right;
      if (right.empty() || (model_ == Model::variant && actions_[rule] && !passes_first(rule)))
        continue;
      for (const std::size_t at :
           actions_[rule] ? std::vector<std::size_t>{0} : flow_.sources(rule)) {
        // Where all tokens have the one type, a keyword is not taken for a value.
        const Symbol source = right[at].symbol;
        const bool is_keyword = all_typed && source.is_terminal() &&
                                (actions_[rule] || shape(left) == ValueShape::list ||
                                 grammar_.name(source).find_first_of("'\"") == 0);
        if (!is_keyword) mark(source);
      }
    }
  }
}

void CppValues::add_type(std::string_view tag, Location location) {
  if (!tag.empty() && alternative(tag) > types_.size()) types_.push_back({tag, location});
}

// The index in the variant, where 0 is std::monostate. For an unknown tag it is one past the end.
std::size_t CppValues::alternative(std::string_view tag) const {
  return tag.empty() ? 0 : std::ranges::find(types_, tag, &Type::tag) - types_.begin() + 1;
}

std::string CppValues::index_code(std::string_view tag) const {
  return fmt::format("yyindex<{}>", alternative(tag));
}

std::string CppValues::access(const std::string& value, std::string_view tag) const {
  if (model_ == Model::variant) return fmt::format("std::get<{}>({})", index_code(tag), value);
  return tag.empty() ? value : fmt::format("{}.{}", value, tag);
}

}  // namespace llk
