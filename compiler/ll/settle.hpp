// The plan for a converted grammar, and what becomes of the conflicts that precedence left.
//
// yacc resolves each of them by a default: shift, or else the earliest rule. Some need no default,
// since a further token decides them. In
//
//     s: a X Y | b X Z      a: W      b: W
//
// yacc has a conflict between `a` and `b` on X. It takes `a`, and so rejects "W X Z". Two tokens
// *settle* that conflict, and both sentences are accepted.
//
// To find out, the grammar is converted with its conflicts left *open*, which means that neither
// side is denied the token. Then rows are built at k. A conflict that the rows still have is closed
// again, and so goes to yacc's default; those that remain open at the end are the settled ones.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "compiler/ll/plan.hpp"
#include "compiler/lr/automaton.hpp"
#include "compiler/lr/yacc_conflicts.hpp"

namespace llk {

Converted convert_leaving_open(const LrAnalysis& lr, const ConflictPlaces& open,
                               const CompileOptions& options);

/// A converted grammar with no conflict at the plan's k, though some of yacc's were left open.
struct Settlement {
  Plan plan;
  /// Strong or general.
  Classified::Class grammar_class;
  ConflictPlaces settled;
};

struct Conflicts {
  /// Whether there are none, or `%expect` and `%expect-rr` account for all of them.
  bool are_expected = false;
  /// Left empty if they are expected and k is 1, since nothing would then use the explanations.
  std::vector<ExplainedConflict> explained;
  std::optional<Settlement> settlement;
};

/// Looks for examples of the automaton's conflicts, settles what it can, and checks `%expect`.
/// Throws Stopped if they were resolved so that the parser goes round a cycle of rules.
Conflicts examine_conflicts(const LrAnalysis& lr, const CompileOptions& options,
                            Diagnostics& diagnostics);

/// Nothing if more lookahead settles no conflict. Where k is ours to choose, it must settle all.
std::optional<Settlement> settle_conflicts(const LrAnalysis& lr,
                                           const std::vector<ExplainedConflict>& explained,
                                           const CompileOptions& options);

/// The settlement's plan, with a warning if we chose its k, or an error if the algorithm cannot
/// build it.
Plan plan_settled(const LrAnalysis& lr, Settlement settlement, const CompileOptions& options,
                  Diagnostics& diagnostics);

/// The plan in which yacc's defaults resolve every conflict.
Plan plan_with_defaults(const LrAnalysis& lr, const CompileOptions& options,
                        Diagnostics& diagnostics);

/// Warns that the parser, with `k` tokens, will not do what yacc's does at the first conflict that
/// yacc would leave to a default.
void warn_of_settling(const LrAnalysis& lr, unsigned k, Diagnostics& diagnostics);

/// Tries one k after another on the conflicts that are not known to be ambiguities.
class SettlingSearch {
 public:
  /// Whether a k is of use if it settles only some of the conflicts.
  enum class Demand : std::uint8_t { all_conflicts, any_conflict };

  /// Converts the grammar with the `hopeful` conflicts left open.
  SettlingSearch(const LrAnalysis& lr, ConflictPlaces hopeful, const CompileOptions& options);

  /// Nothing if `k` does not meet the demand. Throws OverBudget.
  std::optional<Settlement> settle(unsigned k, Demand demand, const Budget& budget) const;

 private:
  const LrAnalysis& lr_;
  const CompileOptions& options_;
  ConflictPlaces hopeful_;
  Converted all_open_;
};

/// `places` without the conflicts that are known to be ambiguities.
ConflictPlaces without_ambiguities(ConflictPlaces places,
                                   const std::vector<ExplainedConflict>& explained);

/// The places of all conflicts but those that are known to be ambiguities, which no k settles.
ConflictPlaces hopeful_places(const Automaton& automaton,
                              const std::vector<ExplainedConflict>& explained);

}  // namespace llk
