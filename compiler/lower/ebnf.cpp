#include "compiler/lower/ebnf.hpp"

#include <fmt/core.h>

#include <cassert>
#include <utility>

namespace llk {
namespace {

/// Stands for the nonterminal that is being defined, in its own rules.
constexpr NameId itself{UINT32_MAX};

NamedUse with_role(NamedUse use, UseRole role) {
  use.role = role;
  return use;
}

NamedUse as_separator(const NamedUse& use) { return with_role(use, UseRole::separator); }

NamedRule rule_of(std::vector<NamedUse> right, const OperatorSite& site) {
  return {.right = std::move(right), .location = site.location};
}

/// The site of one of the operators that a built-in template is made of.
OperatorSite part_of(OperatorSite site, unsigned part) {
  site.place.part = part;
  return site;
}

std::string spell(const NamedUse& use, const SymbolTable& symbols) {
  const std::string& name = symbols.spelling(use.name);
  return use.field.empty() ? name : fmt::format("{}[{}]", name, use.field);
}

}  // namespace

struct EbnfLowering::Definition {
  std::string spelling;
  Operator::Kind kind;
  ValueShape shape;
  std::vector<NamedRule> alternatives;
};

std::string spell_use(std::string_view name, std::span<const NamedUse> arguments,
                      const SymbolTable& symbols) {
  std::string text(name);
  for (const NamedUse& argument : arguments) {
    text += &argument == arguments.data() ? "(" : ", ";
    text += spell(argument, symbols);
  }
  return arguments.empty() ? text : text + ')';
}

std::string key_of(const NamedUse& use) {
  return fmt::format(" {}[{}]{}{}", index(use.name), use.field, index(use.role),
                     use.is_written_out ? "w" : "");
}

OperatorForm EbnfLowering::form_at(const OperatorSite& site) const {
  const auto found = forms_.of_operator.find(site.place);
  return found == forms_.of_operator.end() ? OperatorForm() : found->second;
}

// Two definitions give one nonterminal if they have the same rules and are allowed to share.
NamedUse EbnfLowering::define(Definition definition, const OperatorSite& site) {
  std::string key = "everywhere";
  if (!forms_.shares_everywhere) {
    const auto shared = forms_.sharing.find(site.outermost);
    key = shared != forms_.sharing.end()
              ? fmt::format("shared {}", shared->second)
              : fmt::format("at {} {}", site.outermost.word, site.outermost.instance);
  }
  key += fmt::format(" shape {}", index(definition.shape));
  for (const NamedRule& rule : definition.alternatives) {
    key += " |";
    for (const NamedUse& use : rule.right) key += key_of(use);
  }

  const auto [name, is_new] = symbols_.invent(key, std::move(definition.spelling), site.location,
                                              NonterminalDeclaration::Origin::ebnf);
  names_[name].shape = definition.shape;
  names_[name].operators.push_back({definition.kind, site.place, site.outermost});
  if (!is_new) return {name, site.location};
  for (NamedRule& rule : definition.alternatives) {
    rule.left = {name, site.location};
    rule.spelling = site.spelling;
    for (NamedUse& use : rule.right) {
      if (use.name == itself) use.name = name;
    }
    rules_.push_back(std::move(rule));
  }
  return {name, site.location};
}

NamedUse EbnfLowering::choice(std::string spelling, ValueShape shape,
                              std::vector<NamedRule> alternatives, const OperatorSite& site) {
  NamedUse use =
      define({std::move(spelling), Operator::Kind::choice, shape, std::move(alternatives)}, site);
  use.is_written_out = form_at(site).is_written_out;
  return use;
}

NamedUse EbnfLowering::optional(const NamedUse& operand, const OperatorSite& site) {
  return choice(spell(operand, symbols_) + '?', ValueShape::optional,
                {rule_of({operand}, site), rule_of({}, site)}, site);
}

NamedUse EbnfLowering::group(std::vector<NamedRule> alternatives, const OperatorSite& site) {
  std::string spelling = "(";
  for (const NamedRule& rule : alternatives) {
    if (&rule != alternatives.data()) spelling += " | ";
    if (rule.right.empty()) spelling += "%empty";
    for (const NamedUse& use : rule.right) {
      if (&use != rule.right.data()) spelling += ' ';
      spelling += spell(use, symbols_);
    }
  }
  return choice(spelling + ')', ValueShape::group, std::move(alternatives), site);
}

// `x*: x x* | %empty`, or turned, `x*: x* x | %empty`.
NamedUse EbnfLowering::loop(const NamedUse& operand, bool is_turned, Operator::Kind kind,
                            const OperatorSite& site) {
  const NamedUse rest{.name = itself, .location = site.location, .role = UseRole::items};
  const NamedRule longer = is_turned || forms_.turns_all ? rule_of({rest, operand}, site)
                                                         : rule_of({operand, rest}, site);
  return define(
      {spell(operand, symbols_) + '*', kind, ValueShape::list, {longer, rule_of({}, site)}}, site);
}

// `x+: x x*`, or turned, `x+: x+ x | x`.
NamedUse EbnfLowering::nonempty_loop(const NamedUse& operand, bool is_turned, Operator::Kind kind,
                                     const OperatorSite& site) {
  std::vector<NamedRule> rules;
  if (is_turned) {
    const NamedUse earlier{.name = itself, .location = site.location, .role = UseRole::items};
    rules = {rule_of({earlier, operand}, site), rule_of({operand}, site)};
  } else {
    rules = {rule_of({operand, with_role(loop(operand, false, kind, site), UseRole::items)}, site)};
  }
  return define({spell(operand, symbols_) + '+', kind, ValueShape::list, std::move(rules)}, site);
}

NamedUse EbnfLowering::star(const NamedUse& operand, const OperatorSite& site) {
  constexpr Operator::Kind kind = Operator::Kind::star;
  const OperatorForm form = form_at(site);
  if (!form.is_written_out) return loop(operand, form.is_turned, kind, site);
  // A recursive rule cannot be written out, but `x*: x+ | %empty` can.
  const NamedUse some =
      with_role(nonempty_loop(operand, form.is_turned, kind, site), UseRole::items);
  NamedUse use = define({spell(operand, symbols_) + '*',
                         kind,
                         ValueShape::list,
                         {rule_of({some}, site), rule_of({}, site)}},
                        site);
  use.is_written_out = true;
  return use;
}

NamedUse EbnfLowering::plus(const NamedUse& operand, const OperatorSite& site) {
  const OperatorForm form = form_at(site);
  assert(!(form.is_turned && form.is_written_out));
  NamedUse use = nonempty_loop(operand, form.is_turned, Operator::Kind::plus, site);
  use.is_written_out = form.is_written_out;
  return use;
}

// `item (separator item)*`
std::vector<NamedUse> EbnfLowering::separated(const NamedUse& separator, const NamedUse& item,
                                              const OperatorSite& site) {
  const NamedUse next = group({rule_of({as_separator(separator), item}, site)}, part_of(site, 1));
  return {item, with_role(star(next, part_of(site, 2)), UseRole::items)};
}

NamedUse EbnfLowering::built_in(const BuiltInTemplate& built_in,
                                std::span<const NamedUse> arguments, const OperatorSite& site) {
  assert(arguments.size() == built_in.arity);
  const NamedUse& first = arguments.front();
  const NamedUse& last = arguments.back();
  ValueShape shape = ValueShape::group;
  std::vector<NamedUse> right;
  switch (built_in.which) {
    case BuiltIn::option: return optional(first, site);
    case BuiltIn::list: return star(first, site);
    case BuiltIn::nonempty_list: return plus(first, site);
    case BuiltIn::preceded: right = {as_separator(first), last}; break;
    case BuiltIn::terminated: right = {first, as_separator(last)}; break;
    case BuiltIn::delimited: right = {as_separator(first), arguments[1], as_separator(last)}; break;
    case BuiltIn::separated_list:
    case BuiltIn::separated_nonempty_list:
      shape = ValueShape::list;
      right = separated(first, last, site);
      break;
    case BuiltIn::trailing_list:
    case BuiltIn::trailing_nonempty_list:
      shape = ValueShape::list;
      right = separated(first, last, site);
      right.push_back(as_separator(optional(first, part_of(site, 3))));
      break;
  }
  std::vector<NamedRule> alternatives{rule_of(std::move(right), site)};
  const bool may_be_empty =
      built_in.which == BuiltIn::separated_list || built_in.which == BuiltIn::trailing_list;
  if (may_be_empty) alternatives.push_back(rule_of({}, site));
  return choice(spell_use(built_in.name, arguments, symbols_), shape, std::move(alternatives),
                site);
}

}  // namespace llk
