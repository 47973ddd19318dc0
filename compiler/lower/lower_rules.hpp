// Makes plain rules of the rules in a syntax tree, and of the templates that they use.
#pragma once

#include <deque>
#include <map>
#include <string>
#include <vector>

#include "compiler/base/limits.hpp"
#include "compiler/lower/ebnf.hpp"

namespace llk {

/// A template with its arguments, which is one nonterminal.
struct Instance {
  const TemplateSyntax* definition;
  NameId name;
  std::vector<NamedUse> arguments;
};

class RuleLowering {
 public:
  /// The templates have passed `check_templates`.
  RuleLowering(const GrammarSyntax& syntax, SymbolTable& symbols, const EbnfForms& forms,
               const Limits& limits, Diagnostics& diagnostics);

  /// Null if the grammar defines no template of that name.
  const TemplateSyntax* find_template(const Word& name) const;
  /// Gives its left side.
  NamedUse add(const RuleSyntax& rule);
  /// Gives all rules in the order of their numbers. That is the order of the file, with the empty
  /// rule of a mid-rule action just before the rule that holds the action, as in Bison. The rules
  /// of templates and the hidden ones come after those.
  std::vector<NamedRule> finish();

  const std::deque<Instance>& instances() const { return instances_; }
  const std::map<NameId, HiddenName>& hidden_names() const { return ebnf_.names(); }
  /// Their `rule` is not yet set.
  std::vector<RuleSpelling> take_spellings() { return std::move(spellings_); }

 private:
  /// What surrounds an expression.
  struct Scope {
    /// Null outside templates.
    const Instance* instance = nullptr;
    std::optional<std::uint32_t> spelling;
    /// Nothing if the expression is itself an element of a rule.
    std::optional<OperatorPlace> outermost;
  };

  void add_alternative(const NamedUse& left, const AlternativeSyntax& alternative,
                       const Instance* instance);
  NamedUse add_mid_rule_action(const Expression& action, std::vector<NamedRule>& rules);
  NamedUse lower(const Expression& expression, Scope scope);
  NamedUse lower_symbol(const Word& word, const Instance* instance);
  NamedUse lower_operator(const Expression& expression, const Scope& scope,
                          const OperatorSite& site);
  NamedUse instantiate(const TemplateSyntax& definition, const Expression& use,
                       std::vector<NamedUse> arguments);
  void spell(const Expression& expression, std::string before, const Instance* instance,
             RuleSpelling& spelling) const;

  SymbolTable& symbols_;
  const Limits& limits_;
  Diagnostics& diagnostics_;
  std::map<std::string_view, const TemplateSyntax*> templates_;
  std::vector<NamedRule> written_rules_;
  std::vector<NamedRule> later_rules_;
  EbnfLowering ebnf_;
  std::deque<Instance> instances_;
  std::vector<RuleSpelling> spellings_;
  unsigned mid_rule_actions_ = 0;
};

}  // namespace llk
