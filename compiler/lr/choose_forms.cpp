// An LR parser decides only when it reduces. So an operator causes a conflict only if one of its
// hidden rules is reduced in that conflict, and another form, which reduces at other moments, may
// remove it (see lower/forms.hpp).
//
// The search starts from the forms as written, but with no nonterminal shared between two places,
// so that each conflict points at its own operator. Each round builds the LALR automaton, and then:
//
// - If equal hidden rules from two places conflict, as in `x* a | x* b` before the parser has seen
//   `a` or `b`, those places share their nonterminals from then on.
// - Otherwise each operator in a conflict moves on to its next form.
//
// An operator is changed only by conflicts that it is in, so what is done in one part of a grammar
// does not depend on the other parts. Conflicts that are left at the end are the grammar's own. A
// change that did not help against them is undone, so that yacc's defaults resolve them in the
// grammar as it was written.
#include "compiler/lr/choose_forms.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <span>
#include <string_view>
#include <utility>

#include "compiler/grammar/shape.hpp"
#include "compiler/lr/yacc_conflicts.hpp"

namespace llk {
namespace {

/// The forms of an operator, in the order in which they are tried.
std::span<const OperatorForm> forms_to_try(Operator::Kind kind) {
  constexpr OperatorForm turned{.is_turned = true};
  constexpr OperatorForm written_out{.is_written_out = true};
  static constexpr OperatorForm of_choice[] = {{}, written_out};
  static constexpr OperatorForm of_star[] = {
      {}, written_out, turned, {.is_turned = true, .is_written_out = true}};
  static constexpr OperatorForm of_plus[] = {{}, turned, written_out};
  if (kind == Operator::Kind::star) return of_star;
  if (kind == Operator::Kind::plus) return of_plus;
  return of_choice;
}

/// The grammar in one choice of forms.
struct Attempt {
  Lowered lowered;
  std::vector<LrConflict> conflicts;
  bool meets_expectations = false;

  const std::vector<Operator>& operators_of(Rule rule) const {
    return lowered.operators[lowered.grammar.rules[rule].lhs()];
  }
};

/// The conflicts as the user would count them: by the rule that they wrote, and the token. Copies
/// of a rule can multiply the states that have one such conflict.
using UserConflicts = std::set<std::pair<std::uint32_t, Terminal>>;

UserConflicts user_conflicts(const Attempt& attempt) {
  const Grammar& grammar = attempt.lowered.grammar;
  UserConflicts all;
  for (const LrConflict& conflict : attempt.conflicts) {
    for (const Rule rule : conflict.rules) {
      // The numbers of templates' rules depend on the forms, but their places do not.
      all.emplace(grammar.rules[grammar.user_rule(rule)].location.begin, conflict.terminal);
    }
  }
  return all;
}

bool has_expectations(const Grammar& grammar) {
  const auto expects = [](const auto& each) {
    return each.expected_shift_reduce || each.expected_reduce_reduce;
  };
  return expects(grammar) || std::ranges::any_of(grammar.rules, expects);
}

bool meets_expectations(const LrAnalysis& lr) {
  Diagnostics unheard;
  return has_expectations(lr.grammar()) && check_expectations(lr.grammar(), lr.automaton, unheard);
}

class FormSearch {
 public:
  FormSearch(const GrammarSyntax& syntax, const Limits& limits)
      : syntax_(syntax), limits_(limits) {}

  /// Nothing if even the first attempt is past a limit.
  std::optional<Attempt> run() {
    std::optional<Attempt> best = attempt(forms_);
    while (best && (share_equal_rules(*best) || move_to_next_forms(*best))) {
      std::optional<Attempt> next = attempt(forms_);
      if (!next) return best;
      best = std::move(next);
    }
    if (best && !best->conflicts.empty()) undo_useless_changes(*best);
    return best;
  }

  /// Nothing if it is past a limit. Whatever else there is to say was said of the forms as written.
  std::optional<Attempt> attempt(const EbnfForms& forms) const {
    Diagnostics unheard;
    try {
      Attempt result{lower_grammar(syntax_, forms, limits_, unheard)};
      remove_useless_rules(result.lowered.grammar, unheard);
      const LrAnalysis lr(result.lowered.grammar, limits_, unheard);
      result.conflicts = lr.automaton.conflicts;
      result.meets_expectations = meets_expectations(lr);
      return result;
    } catch (const Stopped&) {
      return std::nullopt;
    }
  }

 private:
  /// Whether it changed anything.
  bool share_equal_rules(const Attempt& attempt) {
    const Grammar& grammar = attempt.lowered.grammar;
    bool has_changed = false;
    for (const LrConflict& conflict : attempt.conflicts) {
      std::map<std::string_view, OperatorPlace> first_places;
      for (const Rule rule : conflict.rules) {
        if (attempt.operators_of(rule).empty()) continue;
        const OperatorPlace& place = attempt.operators_of(rule)[0].outermost;
        const std::string_view spelling =
            grammar.nonterminals[grammar.rules[rule].lhs()].spelling();
        if (share(first_places.try_emplace(spelling, place).first->second, place))
          has_changed = true;
      }
    }
    return has_changed;
  }

  /// False if the two share already.
  bool share(const OperatorPlace& one, const OperatorPlace& other) {
    if (one == other) return false;
    const auto number_of = [&](const OperatorPlace& place) {
      return forms_.sharing.try_emplace(place, static_cast<std::uint32_t>(forms_.sharing.size()))
          .first->second;
    };
    const std::uint32_t kept = number_of(one);
    const std::uint32_t replaced = number_of(other);
    for (auto& [place, number] : forms_.sharing) {
      if (number == replaced) number = kept;
    }
    return kept != replaced;
  }

  /// Whether it changed anything.
  bool move_to_next_forms(const Attempt& attempt) {
    std::map<OperatorPlace, Operator::Kind> in_conflict;
    for (const LrConflict& conflict : attempt.conflicts) {
      for (const Rule rule : conflict.rules) {
        for (const Operator& each : attempt.operators_of(rule)) in_conflict[each.place] = each.kind;
      }
    }
    bool has_changed = false;
    for (const auto& [place, kind] : in_conflict) {
      const std::span<const OperatorForm> forms = forms_to_try(kind);
      OperatorForm& form = forms_.of_operator[place];
      if (form == forms.back()) continue;
      form = *(std::ranges::find(forms, form) + 1);
      has_changed = true;
    }
    return has_changed;
  }

  /// Puts the operators back as written if that adds no conflict, and says whether it did.
  bool try_to_undo(std::span<const OperatorPlace> places, Attempt& best) {
    EbnfForms forms = forms_;
    for (const OperatorPlace& place : places) forms.of_operator.erase(place);
    std::optional<Attempt> undone = attempt(forms);
    if (!undone || !std::ranges::includes(user_conflicts(best), user_conflicts(*undone)))
      return false;
    forms_ = std::move(forms);
    best = std::move(*undone);
    return true;
  }

  void undo_useless_changes(Attempt& best) {
    // Each try builds an automaton.
    constexpr std::size_t most_tries = 64;
    // All at once comes first, since operators that share a nonterminal can only go back together.
    std::vector<OperatorPlace> suspects = changed_operators_near_conflicts(best);
    if (suspects.empty() || try_to_undo(suspects, best)) return;
    suspects.resize(std::min(suspects.size(), most_tries));
    for (const OperatorPlace& place : suspects) try_to_undo({&place, 1}, best);
  }

  /// The changed operators of the user's rules that still have a conflict.
  std::vector<OperatorPlace> changed_operators_near_conflicts(const Attempt& attempt) const {
    const Grammar& grammar = attempt.lowered.grammar;
    std::set<Rule> in_conflict;
    for (const LrConflict& conflict : attempt.conflicts) {
      for (const Rule rule : conflict.rules) in_conflict.insert(grammar.user_rule(rule));
    }
    std::set<OperatorPlace> places;
    for (const Rule rule : grammar.rules.ids()) {
      if (rule == Rule::none || !in_conflict.contains(grammar.user_rule(rule))) continue;
      for (const Operator& each : attempt.operators_of(rule)) {
        if (forms_.of_operator.contains(each.place)) places.insert(each.place);
      }
    }
    return {places.begin(), places.end()};
  }

  const GrammarSyntax& syntax_;
  const Limits& limits_;
  EbnfForms forms_{.shares_everywhere = false};
};

}  // namespace

std::optional<Grammar> choose_forms(const GrammarSyntax& syntax, const LrAnalysis& as_written,
                                    const Limits& limits) {
  const Grammar& grammar = as_written.grammar();
  const auto has_operator = [&](const LrConflict& conflict) {
    return std::ranges::any_of(conflict.rules, [&](Rule rule) { return grammar.is_hidden(rule); });
  };
  if (std::ranges::none_of(as_written.automaton.conflicts, has_operator)) return std::nullopt;
  FormSearch search(syntax, limits);
  std::optional<Attempt> best = search.run();
  if (best && !best->meets_expectations && has_expectations(grammar)) {
    // A grammar for version 1.0.0 counts the conflicts of one of the two forms that it had.
    if (meets_expectations(as_written)) return std::nullopt;
    std::optional<Attempt> turned = search.attempt({.turns_all = true});
    if (turned && turned->meets_expectations) best = std::move(turned);
  }
  if (!best) return std::nullopt;
  return std::move(best->lowered.grammar);
}

}  // namespace llk
