// A template is never copied. Its arguments are lowered to symbols where it is used, and its own
// rules are lowered once for each distinct list of arguments, with each parameter standing for its
// symbol.
#include "compiler/lower/lower_rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <span>
#include <utility>

#include "lib/base/lists.hpp"

namespace llk {
namespace {

bool is_plain(const Expression& expression) {
  return expression.kind == Expression::Kind::symbol || expression.kind == Expression::Kind::action;
}

/// The argument that `word` stands for, or null if it is no parameter of the instance.
const NamedUse* find_argument(const Word& word, const Instance* instance) {
  if (instance == nullptr) return nullptr;
  const std::vector<Word>& parameters = instance->definition->parameters;
  const auto found = std::ranges::find(parameters, word.text, &Word::text);
  return found == parameters.end() ? nullptr : &instance->arguments[found - parameters.begin()];
}

/// Templates that pass an argument on twice double the length of a name with each level.
std::string shortened(std::string name) {
  constexpr std::size_t longest = 200;
  if (name.size() <= longest) return name;
  const std::uint64_t hash = hash_bytes(std::as_bytes(std::span(name)));
  return fmt::format("{}(...{:016x})", name.substr(0, name.find('(')), hash);
}

}  // namespace

RuleLowering::RuleLowering(const GrammarSyntax& syntax, SymbolTable& symbols,
                           const EbnfForms& forms, const Limits& limits, Diagnostics& diagnostics)
    : symbols_(symbols),
      limits_(limits),
      diagnostics_(diagnostics),
      ebnf_(symbols, forms, later_rules_) {
  for (const TemplateSyntax& each : syntax.templates) templates_[each.name.text] = &each;
}

const TemplateSyntax* RuleLowering::find_template(const Word& name) const {
  const auto found = templates_.find(name.text);
  return found == templates_.end() ? nullptr : found->second;
}

NamedUse RuleLowering::add(const RuleSyntax& rule) {
  const NamedUse left{symbols_.mention(rule.left), rule.left.location, rule.reference};
  symbols_.declare_nonterminal(left.name, left.location);
  for (const AlternativeSyntax& alternative : rule.alternatives)
    add_alternative(left, alternative, nullptr);
  return left;
}

std::vector<NamedRule> RuleLowering::finish() {
  // Lowering one instance can add others.
  for (std::size_t done = 0; done < instances_.size();) {
    const Instance& instance = instances_[done++];
    const Word& name = instance.definition->name;
    for (const AlternativeSyntax& alternative : instance.definition->alternatives) {
      add_alternative({instance.name, name.location, name.text}, alternative, &instance);
    }
  }
  written_rules_.insert(written_rules_.end(), later_rules_.begin(), later_rules_.end());
  return std::move(written_rules_);
}

void RuleLowering::add_alternative(const NamedUse& left, const AlternativeSyntax& alternative,
                                   const Instance* instance) {
  std::vector<NamedRule>& rules = instance == nullptr ? written_rules_ : later_rules_;
  NamedRule rule{.left = left,
                 .location = alternative.location,
                 .action = alternative.action,
                 .expected = alternative.expected,
                 .dprec = alternative.dprec};
  // An argument may be an operator, so a template's rule is never known to be plain.
  if (instance != nullptr || !std::ranges::all_of(alternative.elements, is_plain)) {
    rule.spelling = static_cast<std::uint32_t>(spellings_.size());
    RuleSpelling& spelling = spellings_.emplace_back();
    for (const Expression& element : alternative.elements) spell(element, " ", instance, spelling);
    if (spelling.pieces.empty()) spelling.pieces.push_back({" %empty", 0});
  }
  for (const Expression& element : alternative.elements) {
    const bool is_action = element.kind == Expression::Kind::action;
    rule.right.push_back(is_action ? add_mid_rule_action(element, rules)
                                   : lower(element, {instance, rule.spelling}));
  }
  if (alternative.precedence) {
    const NamedUse* argument = find_argument(*alternative.precedence, instance);
    rule.precedence =
        argument != nullptr ? argument->name : symbols_.mention(*alternative.precedence);
    symbols_.declare_terminal(*rule.precedence, alternative.precedence->location);
  }
  rules.push_back(std::move(rule));
}

// `a: b { code } c` becomes `$@1: %empty { code }; a: b $@1 c`.
NamedUse RuleLowering::add_mid_rule_action(const Expression& action,
                                           std::vector<NamedRule>& rules) {
  const Location place = action.location;
  const std::string spelling = fmt::format("$@{}", ++mid_rule_actions_);
  const NameId name =
      symbols_.invent(spelling, spelling, place, NonterminalDeclaration::Origin::mid_rule_action)
          .first;
  if (action.tag) symbols_.set_tag(name, *action.tag, place);
  rules.push_back({.left = {name, place},
                   .location = place,
                   .action = action.word,
                   .expected = action.expected});
  return {name, place, action.reference};
}

NamedUse RuleLowering::lower(const Expression& expression, Scope scope) {
  NamedUse use;
  if (expression.kind == Expression::Kind::symbol) {
    use = lower_symbol(expression.word, scope.instance);
  } else {
    const OperatorPlace place{expression.word.order, scope.instance == nullptr
                                                         ? ""
                                                         : symbols_.spelling(scope.instance->name)};
    if (!scope.outermost) scope.outermost = place;
    use = lower_operator(expression, scope,
                         {place, *scope.outermost, expression.location, scope.spelling});
  }
  use.location = expression.location;
  if (!expression.reference.empty()) {
    use.reference = expression.reference;
    use.field = expression.reference;
  }
  return use;
}

NamedUse RuleLowering::lower_symbol(const Word& word, const Instance* instance) {
  if (const NamedUse* argument = find_argument(word, instance)) {
    NamedUse use = *argument;
    use.reference = word.text;
    return use;
  }
  const NameId name = symbols_.mention(word);
  symbols_.note_use(name, word.location);
  return {name};
}

NamedUse RuleLowering::lower_operator(const Expression& expression, const Scope& scope,
                                      const OperatorSite& site) {
  using Kind = Expression::Kind;
  const auto lower_all = [&](const std::vector<Expression>& parts, const Scope& their_scope) {
    std::vector<NamedUse> uses;
    uses.reserve(parts.size());
    for (const Expression& part : parts) uses.push_back(lower(part, their_scope));
    return uses;
  };
  switch (expression.kind) {
    case Kind::optional: return ebnf_.optional(lower(expression.parts[0], scope), site);
    case Kind::star: return ebnf_.star(lower(expression.parts[0], scope), site);
    case Kind::plus: return ebnf_.plus(lower(expression.parts[0], scope), site);
    case Kind::group: {
      std::vector<NamedRule> alternatives;
      alternatives.reserve(expression.parts.size());
      for (const Expression& sequence : expression.parts) {
        alternatives.push_back(
            {.right = lower_all(sequence.parts, scope), .location = sequence.location});
      }
      return ebnf_.group(std::move(alternatives), site);
    }
    default: assert(expression.kind == Kind::use);
  }

  NamedUse use;
  if (const TemplateSyntax* definition = find_template(expression.word)) {
    // Equal arguments must give one instance wherever they stand, so they all count as standing in
    // one place.
    const Scope of_arguments{scope.instance, scope.spelling, OperatorPlace()};
    use = instantiate(*definition, expression, lower_all(expression.parts, of_arguments));
  } else {
    use = ebnf_.built_in(*find_built_in(expression.word.text), lower_all(expression.parts, scope),
                         site);
    if (expression.tag) {
      diagnostics_.error(Problem::unsupported, expression.tag->location,
                         fmt::format("{} gets its type from its arguments", expression.word.text));
    }
  }
  use.reference = expression.word.text;
  return use;
}

NamedUse RuleLowering::instantiate(const TemplateSyntax& definition, const Expression& use,
                                   std::vector<NamedUse> arguments) {
  using Origin = NonterminalDeclaration::Origin;
  std::string key = "%rule " + std::string(definition.name.text);
  for (const NamedUse& argument : arguments) key += key_of(argument);
  if (use.tag) key += fmt::format(" <{}>", use.tag->text);
  const auto [name, is_new] =
      symbols_.invent(key, shortened(spell_use(definition.name.text, arguments, symbols_)),
                      use.location, definition.is_inline ? Origin::inlined : Origin::instance);
  if (is_new) {
    if (instances_.size() >= limits_.instances) {
      diagnostics_.limit(use.location,
                         fmt::format("templates are used in more than {} ways", limits_.instances),
                         "instances");
    }
    if (const std::optional<Word>& tag = use.tag ? use.tag : definition.tag)
      symbols_.set_tag(name, *tag, use.location);
    instances_.push_back({&definition, name, std::move(arguments)});
  }
  return {.name = name, .is_written_out = definition.is_inline};
}

// Adds the pieces of `expression`, with `before` in front of the first.
void RuleLowering::spell(const Expression& expression, std::string before, const Instance* instance,
                         RuleSpelling& spelling) const {
  using Kind = Expression::Kind;
  const auto add = [&](std::string text, std::uint32_t offset) {
    spelling.pieces.push_back({std::move(text), offset});
  };
  const auto add_list = [&](const std::string& opening, const char* between) {
    add(before + opening, expression.location.begin);
    for (const Expression& part : expression.parts)
      spell(part, &part == expression.parts.data() ? "" : between, instance, spelling);
    add(")", expression.location.end - 1);
  };
  switch (expression.kind) {
    case Kind::action: return add(before + "{...}", expression.location.begin);
    case Kind::group: return add_list("(", " | ");
    case Kind::sequence:
      if (expression.parts.empty()) add(before + "%empty", expression.location.begin);
      for (const Expression& part : expression.parts)
        spell(part, std::exchange(before, " "), instance, spelling);
      return;
    case Kind::use:
      if (!expression.parts.empty()) return add_list(std::string(expression.word.text) + '(', ", ");
      [[fallthrough]];
    case Kind::symbol: {
      const NamedUse* argument = find_argument(expression.word, instance);
      const std::string name =
          argument != nullptr ? symbols_.spelling(argument->name) : printable(expression.word.text);
      return add(before + name, expression.location.begin);
    }
    case Kind::optional:
    case Kind::star:
    case Kind::plus:
      spell(expression.parts[0], before, instance, spelling);
      // No dot is to come between an operand and its sign.
      spelling.pieces.back().text += expression.word.text;
  }
}

}  // namespace llk
