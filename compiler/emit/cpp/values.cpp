// A token's value is made from its text, which takes time and can fail. So a value is made only if
// it is read, that is, if it can reach an action or the caller. The symbols that a `$n` names are
// read, and so are the start symbols. From them it spreads down through the rules that pass a value
// on: if `a` is read and the rule `a: b` has no action, then `b` is read.
#include "compiler/emit/cpp/values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <map>

#include "compiler/read/c_code.hpp"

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

// Keeps only the blanks that part two words.
std::string without_spacing(std::string_view type) {
  std::string bare;
  bool after_blank = false;
  for (const char c : type) {
    const bool is_blank = std::isspace(static_cast<unsigned char>(c)) != 0;
    if (after_blank && is_c_name_part(c) && !bare.empty() && is_c_name_part(bare.back()))
      bare += ' ';
    if (!is_blank) bare += c;
    after_blank = is_blank;
  }
  return bare;
}

}  // namespace

CppValues::CppValues(const Grammar& grammar, Diagnostics& diagnostics)
    : grammar_(grammar),
      model_(has_single_type(grammar) ? Model::single : Model::variant),
      inferred_(grammar.nonterminals.size()),
      actions_(grammar.rules.size()) {
  unify_spacing_of_tags();
  for (TerminalDeclaration& each : grammar_.terminals) add_type(each.tag, each.location);
  for (NonterminalDeclaration& each : grammar_.nonterminals) add_type(each.tag, each.location);
  if (model_ == Model::variant) {
    for (const Nonterminal each : grammar_.nonterminals.ids()) infer_tag(each);
  }
  resolve_actions(diagnostics);
  find_read_values();
  for (const Nonterminal each : grammar_.nonterminals.ids()) {
    if (is_read(each)) add_type(grammar_.tag(each), grammar_.nonterminals[each].location);
  }
}

// Tags are compared as text, and `<T*>` is the same tag as `<T *>`.
void CppValues::unify_spacing_of_tags() {
  std::map<std::string, std::string_view> first_spellings;
  const auto unify = [&](std::string_view& tag) {
    tag = first_spellings.try_emplace(without_spacing(tag), tag).first->second;
  };
  for (TerminalDeclaration& each : grammar_.terminals) unify(each.tag);
  for (NonterminalDeclaration& each : grammar_.nonterminals) unify(each.tag);
}

char CppValues::ebnf_operator(Symbol symbol) const {
  if (symbol.is_terminal()) return 0;
  const NonterminalDeclaration& declaration = grammar_.nonterminals[symbol.nonterminal()];
  return declaration.is_ebnf() ? declaration.name.back() : '\0';
}

// Gives `x?` the type std::optional<X>, and `x*` and `x+` the type std::vector<X>.
// The recursion is as deep as EBNF expressions nest, which the reader limits.
std::string_view CppValues::infer_tag(Symbol symbol) {
  const char sign = ebnf_operator(symbol);
  if (sign == 0 || inferred_[symbol.nonterminal()]) return grammar_.tag(symbol);
  inferred_[symbol.nonterminal()] = true;
  NonterminalDeclaration& declaration = grammar_.nonterminals[symbol.nonterminal()];
  if (sign == ')') return declaration.tag = infer_group_tag(declaration);
  for (const Rule rule : declaration.rules) {
    const std::vector<Use>& right = grammar_.rules[rule].right;
    if (right.empty() || infer_tag(right[0].symbol).empty()) continue;
    declaration.tag = inferred_tags_.emplace_back(fmt::format(
        "std::{}<{}>", sign == '?' ? "optional" : "vector", grammar_.tag(right[0].symbol)));
  }
  return declaration.tag;
}

// A group has a type if each alternative has just one symbol with a type, and those types agree.
std::string_view CppValues::infer_group_tag(const NonterminalDeclaration& group) {
  std::string_view common;
  for (const Rule rule : group.rules) {
    std::size_t count = 0;
    for (const Use& use : grammar_.rules[rule].right) {
      const std::string_view own = infer_tag(use.symbol);
      if (own.empty()) continue;
      if (!common.empty() && own != common) return {};
      common = own;
      ++count;
    }
    if (count != 1) return {};
  }
  return common;
}

void CppValues::resolve_actions(Diagnostics& diagnostics) {
  const bool typed = model_ == Model::variant || has_value_types(grammar_);
  for (const Rule rule : grammar_.rules.ids()) {
    if (rule == Rule::none) continue;
    if (!grammar_.rules[rule].action) {
      check_default_action(grammar_.rules[rule], diagnostics);
      continue;
    }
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
    grammar_.terminals[symbol.terminal()].tag = reference.tag;
  } else if (model_ == Model::single && ebnf_operator(symbol) != 0) {
    diagnostics.error(Problem::cpp_no_value, reference.place,
                      "an EBNF expression has a value only where each <tag> is a C++ type");
  }
}

void CppValues::check_default_action(const RuleDeclaration& rule, Diagnostics& diagnostics) const {
  if (model_ != Model::variant || rule.right.empty() || rule.has_error()) return;
  const bool needs_value = ebnf_operator(rule.lhs()) == 0 && !grammar_.tag(rule.lhs()).empty();
  const bool first_has_value = !grammar_.tag(rule.right[0].symbol).empty();
  if (!needs_value || first_has_value) return;
  diagnostics
      .error(Problem::cpp_no_value, rule.location,
             fmt::format("this rule gives {} no value: it has no action, and {} has no type",
                         grammar_.name(rule.lhs()), grammar_.name(rule.right[0].symbol)))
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
  if (model_ == Model::single) return true;
  const Symbol first = declaration.right[0].symbol;
  return grammar_.tag(first) == grammar_.tag(declaration.lhs()) &&
         ebnf_operator(declaration.lhs()) == 0;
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
    for (const Rule rule : grammar_.nonterminals[left].rules) {
      if (model_ == Model::variant && actions_[rule] && !passes_first(rule)) continue;
      for (const Use& use : grammar_.rules[rule].right) {
        // Where all tokens have the one type, a keyword is not taken for a value.
        const bool is_keyword = all_typed && use.symbol.is_terminal() &&
                                (actions_[rule] || ebnf_operator(left) != 0 ||
                                 grammar_.name(use.symbol).find_first_of("'\"") == 0);
        if (!is_keyword) mark(use.symbol);
        if (ebnf_operator(left) == 0) break;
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
