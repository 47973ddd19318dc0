// Recursive descent over the words of one rule.
#include "compiler/read/yacc/rules.hpp"

#include <fmt/core.h>

#include <cassert>
#include <set>
#include <utility>

namespace llk {
namespace {

class RuleReader {
 public:
  RuleReader(WordCursor& words, const TemplateNames& templates, const Limits& limits,
             Diagnostics& diagnostics)
      : words_(words), templates_(templates), limits_(limits), diagnostics_(diagnostics) {}

  RuleSyntax read_rule() {
    assert(words_.sees_rule());
    RuleSyntax rule{words_.take(), read_reference()};
    words_.take();
    rule.alternatives = read_alternatives();
    return rule;
  }

  TemplateSyntax read_template() {
    words_.take();
    TemplateSyntax result;
    result.is_inline = words_.sees(Kind::directive) && words_.peek().text == "inline";
    if (result.is_inline) words_.take();
    result.name = words_.expect(Kind::identifier, "the name of a template");
    if (words_.accept('(')) {
      while (!words_.accept(')')) {
        result.parameters.push_back(words_.expect(Kind::identifier, "a parameter or ')'"));
        parameters_.insert(words_.previous().text);
      }
    }
    if (words_.sees(Kind::tag)) result.tag = words_.take();
    if (!words_.accept(':')) words_.fail("':'");
    result.alternatives = read_alternatives();
    return result;
  }

  std::vector<AlternativeSyntax> read_alternatives() {
    std::vector<AlternativeSyntax> alternatives;
    do {
      alternatives.push_back(read_alternative());
      // Yacc lets a rule go on after a semicolon.
      while (words_.accept(';')) continue;
    } while (words_.accept('|'));
    return alternatives;
  }

 private:
  using Kind = Word::Kind;

  std::string_view read_reference() {
    const Word* reference = words_.accept(Kind::reference);
    return reference == nullptr ? std::string_view() : reference->text;
  }

  /// From `start` to the end of the last word that was taken.
  Location from(Location start) const {
    return {start.source, start.begin, words_.previous().location.end};
  }

  bool sees_element() const { return words_.sees_symbol() || words_.peek().is('('); }

  AlternativeSyntax read_alternative() {
    AlternativeSyntax alternative{words_.previous().location};
    std::optional<Location> empty;
    // An action is a mid-rule action only if something follows it.
    std::optional<Expression> last_action;
    const auto make_action_mid_rule = [&] {
      if (!last_action) return;
      // The conflicts that have been expected so far are those of the action's own rule.
      last_action->expected = std::exchange(alternative.expected, {});
      alternative.elements.push_back(std::move(*last_action));
      last_action.reset();
    };
    for (;;) {
      if (sees_element()) {
        make_action_mid_rule();
        alternative.elements.push_back(read_element(0));
      } else if (words_.sees(Kind::code) || words_.sees(Kind::tag)) {
        make_action_mid_rule();
        last_action = read_action();
      } else if (const Word* predicate = words_.accept(Kind::predicate)) {
        diagnostics_.error(Problem::unsupported, predicate->location,
                           "a table cannot evaluate the predicate %?{...}");
      } else if (words_.peek().is('=') && words_.peek(1).kind == Kind::code) {
        // The oldest grammars write `= { ... }`.
        words_.take();
      } else if (!words_.sees(Kind::directive) || !read_directive(alternative, empty)) {
        break;
      }
    }
    if (last_action) alternative.action = last_action->word;
    if (alternative.elements.empty()) return alternative;
    if (empty) {
      diagnostics_.error(Problem::empty_not_empty, *empty,
                         "%empty stands in a rule that is not empty");
    }
    alternative.location = alternative.elements.front().location;
    alternative.location.end = alternative.elements.back().location.end;
    return alternative;
  }

  Expression read_action() {
    Expression action{Expression::Kind::action};
    if (const Word* tag = words_.accept(Kind::tag)) action.tag = *tag;
    action.word = words_.expect(Kind::code, "an action after the type");
    action.location = action.word.location;
    action.reference = read_reference();
    return action;
  }

  /// False, and takes nothing, if the next directive is not one of those that stand in a rule.
  bool read_directive(AlternativeSyntax& alternative, std::optional<Location>& empty) {
    const std::string name = directive_name(words_.peek());
    const Location place = words_.peek().location;
    if (name == "empty") {
      words_.take();
      empty = place;
      alternative.location = place;
    } else if (name == "prec") {
      words_.take();
      const Word& symbol = words_.expect_symbol();
      if (alternative.precedence) {
        diagnostics_.error(Problem::redeclared, place, "a rule has only one %prec");
      }
      alternative.precedence = symbol;
    } else if (name == "dprec") {
      words_.take();
      if (alternative.dprec_place)
        diagnostics_.error(Problem::redeclared, place, "a rule has only one %dprec");
      alternative.dprec = words_.expect_number();
      alternative.dprec_place = place;
    } else if (name == "merge") {
      words_.take();
      words_.expect(Kind::tag, "its argument");
      alternative.merge_place = place;
    } else if (name == "expect") {
      words_.take();
      alternative.expected.shift_reduce = Expectation{words_.expect_number(), place};
    } else if (name == "expect-rr") {
      words_.take();
      alternative.expected.reduce_reduce = Expectation{words_.expect_number(), place};
    } else {
      return false;
    }
    return true;
  }

  /// The operator that comes next, if one does.
  std::optional<Expression::Kind> next_operator() const {
    if (words_.peek().is('?')) return Expression::Kind::optional;
    if (words_.peek().is('*')) return Expression::Kind::star;
    if (words_.peek().is('+')) return Expression::Kind::plus;
    return std::nullopt;
  }

  /// A symbol, a group or a use of a template, with its operators and its name. `depth` counts the
  /// brackets round it.
  Expression read_element(std::size_t depth) {
    const Word& first = words_.take();
    Expression element{Expression::Kind::symbol, first.location, first};
    if (first.is('(')) {
      element = read_group(first, depth + 1);
    } else if (names_template(first)) {
      element = read_use(first, depth + 1);
    }
    // `x[name]*` means the same as `x*[name]`.
    std::string_view reference;
    for (;;) {
      if (reference.empty()) reference = read_reference();
      const std::optional<Expression::Kind> kind = next_operator();
      if (!kind) break;
      const Word& sign = words_.take();
      check_nesting(++depth, sign.location);
      Expression outer{*kind, from(first.location), sign};
      outer.parts.push_back(std::move(element));
      element = std::move(outer);
    }
    element.reference = reference;
    return element;
  }

  bool names_template(const Word& word) const {
    return word.kind == Kind::identifier && templates_.contains(word.text) &&
           !parameters_.contains(word.text);
  }

  // Commas count as blanks in a grammar, so the arguments are simply the elements in the brackets.
  Expression read_use(const Word& name, std::size_t depth) {
    Expression use{Expression::Kind::use, name.location, name};
    // In `operator (a | b)`, a template without parameters stands before a group.
    const bool has_arguments =
        words_.peek().is('(') && templates_.at(name.text) != Parameters::none;
    if (has_arguments) {
      check_nesting(depth, words_.take().location);
      while (sees_element()) use.parts.push_back(read_element(depth));
      if (!words_.accept(')')) words_.fail(fmt::format("an argument of {} or ')'", name.text));
      use.location = from(name.location);
    }
    if (words_.sees(Kind::tag)) use.tag = words_.take();
    return use;
  }

  void check_nesting(std::size_t depth, Location place) const {
    if (depth <= limits_.nesting) return;
    diagnostics_.limit(place, fmt::format("groups nest more than {} deep", limits_.nesting),
                       "nesting");
  }

  Expression read_group(const Word& opening, std::size_t depth) {
    check_nesting(depth, opening.location);
    Expression group{.kind = Expression::Kind::group, .word = opening};
    do {
      group.parts.push_back(read_sequence(depth));
    } while (words_.accept('|'));
    if (words_.sees(Kind::code)) {
      diagnostics_.fatal(Problem::unsupported, words_.peek().location,
                         "an action cannot stand in a group; give the group a rule of its own");
    }
    if (!words_.accept(')')) words_.fail("')' to end the group");
    group.location = from(opening.location);
    return group;
  }

  Expression read_sequence(std::size_t depth) {
    Expression sequence{Expression::Kind::sequence, words_.peek().location};
    if (words_.sees(Kind::directive) && words_.peek().text == "empty") {
      words_.take();
      return sequence;
    }
    while (sees_element()) {
      sequence.parts.push_back(read_element(depth));
      sequence.location = from(sequence.location);
    }
    return sequence;
  }

  WordCursor& words_;
  const TemplateNames& templates_;
  const Limits& limits_;
  Diagnostics& diagnostics_;
  /// Those of the template that is being read. They hide templates of the same names.
  std::set<std::string_view> parameters_;
};

}  // namespace

RuleSyntax read_rule(WordCursor& words, const TemplateNames& templates, const Limits& limits,
                     Diagnostics& diagnostics) {
  return RuleReader(words, templates, limits, diagnostics).read_rule();
}

void check_alternatives(WordCursor& words, const TemplateNames& templates, const Limits& limits,
                        Diagnostics& diagnostics) {
  RuleReader(words, templates, limits, diagnostics).read_alternatives();
}

TemplateSyntax read_template(WordCursor& words, const TemplateNames& templates,
                             const Limits& limits, Diagnostics& diagnostics) {
  return RuleReader(words, templates, limits, diagnostics).read_template();
}

}  // namespace llk
