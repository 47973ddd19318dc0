// It takes two steps. The first goes through the statements in file order, tells the symbol table
// what each says about a name, and makes plain rules of names. The second gives every name its
// symbol.
//
// Rules are numbered as Bison numbers them: in file order, with the empty rule of a mid-rule action
// just before the rule that holds the action. The rules for EBNF come after all of the user's.
#include "compiler/lower/lower_grammar.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/lower/ebnf.hpp"
#include "compiler/lower/read_settings.hpp"

namespace llk {
namespace {

class GrammarLowering {
 public:
  GrammarLowering(const GrammarSyntax& syntax, Diagnostics& diagnostics)
      : syntax_(syntax), diagnostics_(diagnostics), symbols_(diagnostics), ebnf_(symbols_) {}

  Grammar run() && {
    grammar_.settings = read_settings(syntax_.directives, diagnostics_);
    grammar_.expected_shift_reduce = syntax_.expected.shift_reduce;
    grammar_.expected_reduce_reduce = syntax_.expected.reduce_reduce;
    grammar_.epilogue = syntax_.epilogue;
    for (const auto& statement : syntax_.statements) {
      std::visit([this](const auto& each) { add(each); }, statement);
    }
    rules_.insert(rules_.end(), ebnf_.rules().begin(), ebnf_.rules().end());

    symbol_of_ = symbols_.finish(grammar_);
    check_sizes();
    diagnostics_.stop_on_error();
    grammar_.rules.emplace_back();
    for (const NamedRule& rule : rules_) resolve_rule(rule);
    resolve_starts();
    return std::move(grammar_);
  }

 private:
  void add(const SymbolList& list) {
    using Role = SymbolList::Role;
    if (list.role == Role::precedence) ++precedence_level_;
    for (const ListedSymbol& listed : list.symbols) {
      const NameId name = symbols_.mention(listed.word);
      const Location place = listed.word.location;
      if (listed.tag) symbols_.set_tag(name, *listed.tag, place);
      switch (list.role) {
        case Role::token: symbols_.declare_token(name, place); break;
        case Role::precedence: symbols_.declare_terminal(name, place); break;
        case Role::nonterminal: symbols_.declare_nonterminal(name, place); break;
        case Role::type: break;
        case Role::start:
          symbols_.note_use(name, place);
          starts_.push_back({name, place});
          break;
      }
      if (listed.number) symbols_.set_number(name, *listed.number, place);
      if (listed.alias) symbols_.set_alias(name, *listed.alias);
      if (list.role == Role::precedence) {
        symbols_.set_precedence(name, precedence_level_, list.associativity, place);
      }
    }
  }

  void add(const RuleSyntax& rule) {
    const NamedUse left{symbols_.mention(rule.left), rule.left.location, rule.reference};
    symbols_.declare_nonterminal(left.name, left.location);
    if (!first_left_) first_left_ = left;
    for (const AlternativeSyntax& alternative : rule.alternatives)
      add_alternative(left, alternative);
  }

  void add_alternative(const NamedUse& left, const AlternativeSyntax& alternative) {
    NamedRule rule{.left = left,
                   .location = alternative.location,
                   .action = alternative.action,
                   .expected = alternative.expected};
    const std::size_t first_mid_rule = rules_.size();
    for (const Expression& element : alternative.elements) {
      const bool is_action = element.kind == Expression::Kind::action;
      rule.right.push_back(is_action ? add_mid_rule_action(element) : ebnf_.lower(element));
    }
    if (alternative.precedence) {
      rule.precedence = symbols_.mention(*alternative.precedence);
      symbols_.declare_terminal(*rule.precedence, alternative.precedence->location);
    }
    // Rule numbers start at 1.
    const auto own_number = make_id<Rule>(rules_.size() + 1);
    for (std::size_t at = first_mid_rule; at < rules_.size(); ++at) rules_[at].host = own_number;
    rules_.push_back(std::move(rule));
  }

  // `a: b { code } c` becomes `$@1: %empty { code }; a: b $@1 c`.
  NamedUse add_mid_rule_action(const Expression& action) {
    const Location place = action.location;
    const std::string spelling = fmt::format("$@{}", ++mid_rule_actions_);
    const NameId name =
        symbols_.invent(spelling, place, NonterminalDeclaration::Origin::mid_rule_action).first;
    if (action.tag) symbols_.set_tag(name, *action.tag, place);
    rules_.push_back({.left = {name, place},
                      .location = place,
                      .action = action.word,
                      .expected = action.expected});
    return {name, place, action.reference};
  }

  void check_sizes() const {
    const std::size_t most =
        std::max({grammar_.terminals.size(), grammar_.nonterminals.size(), rules_.size() + 1});
    if (most <= max_ids) return;
    diagnostics_.fatal(
        Problem::limit, {},
        fmt::format("a table holds at most {} each of terminals, nonterminals and rules",
                    max_ids - 1));
  }

  Use resolve(const NamedUse& use) const {
    return {symbol_of_[use.name], use.location, use.reference};
  }

  void resolve_rule(const NamedRule& named) {
    RuleDeclaration rule{resolve(named.left), {}, named.location, {}, named.action, named.host};
    rule.expected_shift_reduce = named.expected.shift_reduce;
    rule.expected_reduce_reduce = named.expected.reduce_reduce;
    for (const NamedUse& use : named.right) {
      const Symbol symbol = rule.right.emplace_back(resolve(use)).symbol;
      if (symbol.is_terminal() && syntax_.default_precedence) rule.precedence = symbol.terminal();
    }
    if (named.precedence) rule.precedence = symbol_of_[*named.precedence].terminal();
    const Nonterminal lhs = rule.lhs();
    grammar_.nonterminals[lhs].rules.push_back(grammar_.rules.add(std::move(rule)));
  }

  void resolve_starts() {
    for (const NamedUse& start : starts_) {
      const Use use = resolve(start);
      if (use.symbol.is_terminal()) {
        diagnostics_.fatal(
            Problem::start_is_terminal, use.location,
            fmt::format("the start symbol {} is a token", grammar_.name(use.symbol)));
      }
      if (std::ranges::count(grammar_.starts, use.symbol, &Use::symbol) == 0) {
        grammar_.starts.push_back(use);
      }
    }
    if (grammar_.starts.empty()) grammar_.starts.push_back(resolve(*first_left_));
  }

  const GrammarSyntax& syntax_;
  Diagnostics& diagnostics_;
  SymbolTable symbols_;
  EbnfLowering ebnf_;
  Grammar grammar_;

  std::vector<NamedRule> rules_;
  std::vector<NamedUse> starts_;
  /// The left side of the first rule, which is the start symbol if there is no `%start`.
  std::optional<NamedUse> first_left_;
  unsigned precedence_level_ = 0;
  unsigned mid_rule_actions_ = 0;
  /// Filled by the second step.
  IdVector<NameId, Symbol> symbol_of_;
};

}  // namespace

Grammar lower_grammar(const GrammarSyntax& syntax, Diagnostics& diagnostics) {
  return GrammarLowering(syntax, diagnostics).run();
}

}  // namespace llk
