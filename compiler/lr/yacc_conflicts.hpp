// The conflicts that precedence did not resolve, explained in the user's rules.
#pragma once

#include <set>

#include "compiler/grammar/shape.hpp"
#include "compiler/lr/examples.hpp"

namespace llk {

/// The largest k of a yacc parser.
constexpr unsigned most_yacc_lookahead = 3;

/// Conflicts between the same rules, on one token or several.
struct ExplainedConflict {
  std::vector<const LrConflict*> conflicts;
  /// An input that leads to the first of them.
  std::string input_before;
  std::optional<Ambiguity> ambiguity;
  /// A larger k that a search has shown to settle them all.
  std::optional<unsigned> settling_k;
  /// The option that sets k then has two spellings.
  bool is_for_yacc_parser = false;
  /// Whether the automaton of `%define lr.type ielr` was built, and does not have them.
  bool is_gone_with_ielr = false;
};

struct ConflictCount {
  std::size_t shift_reduce = 0;
  std::size_t reduce_reduce = 0;

  /// Counts as Bison does: once for the shift, and once for each reduction after the first.
  void add(const LrConflict& conflict) {
    shift_reduce += conflict.has_shift ? 1 : 0;
    reduce_reduce += conflict.rules.size() - 1;
  }
};

/// A shift/reduce conflict that precedence resolved.
struct Resolution {
  LrStateId state;
  Rule rule;
  Terminal terminal;
  /// The terminal whose precedence the rule has.
  Terminal rules_terminal;
  /// `left` reduces, `right` shifts, and `nonassoc` makes the token an error.
  Associativity outcome;
  /// Whether both have the same precedence, so that associativity decided.
  bool is_tie;
};

/// The automaton does not keep these, so this builds it again without precedence, and compares.
std::vector<Resolution> find_resolutions(const LrAnalysis& lr, const Limits& limits,
                                         Diagnostics& diagnostics);

/// How many conflicts there are, but for those that are `settled` by more lookahead.
ConflictCount count_unsettled(const LrAnalysis& lr, const ConflictPlaces& settled);

/// The useful rules that lose wherever they could be reduced, in order.
std::vector<Rule> rules_never_reduced(const LrAnalysis& lr, const ConflictPlaces& settled);

/// Groups the conflicts, and looks for examples. The result points into `automaton`. It is empty if
/// `limits.conflict_search` is 0, which is for a caller that will only count the conflicts.
std::vector<ExplainedConflict> explain_conflicts(const Items& items, const Automaton& automaton,
                                                 const Limits& limits);

/// Whether `%expect` and `%expect-rr` account for all conflicts, for the whole grammar or rule by
/// rule. Reports each that is wrong.
bool check_expectations(const Grammar& grammar, const Automaton& automaton,
                        Diagnostics& diagnostics);

/// Warns of each symbol that derives just itself, as a list of optional items does. If conflicts
/// were resolved so that the parser can reduce for ever, it is an error, and this throws
/// Stopped.
void report_cycles(const Grammar& grammar, const Automaton& automaton, Diagnostics& diagnostics);

/// Reports one such cycle. `why_fatal` is a note, or empty.
void report_cycle(const Grammar& grammar, const std::vector<CycleLink>& cycle, Severity severity,
                  const std::string& why_fatal, Diagnostics& diagnostics);

/// Adds a note for each shift and reduction that takes part in the conflict.
void add_actions_of_conflict(Diagnostic& diagnostic, const Items& items, const Automaton& automaton,
                             const LrConflict& conflict);

/// Warns of each, but for those that are `settled` by more lookahead.
void report_conflicts(const Items& items, const Automaton& automaton,
                      const std::vector<ExplainedConflict>& explained,
                      const ConflictPlaces& settled, Diagnostics& diagnostics);

/// Adds notes with the sentence and its two trees.
void add_ambiguity(Diagnostic& diagnostic, const Ambiguity& ambiguity);

/// Warns if the way that conflicts were resolved makes yacc's parser loop.
void report_endless_reductions(const Grammar& grammar, const Automaton& automaton,
                               Diagnostics& diagnostics);

}  // namespace llk
