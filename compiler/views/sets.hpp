// The lookahead sets of the user's own nonterminals, whether or not the grammar was converted.
#pragma once

#include "compiler/compilation.hpp"
#include "compiler/ll/analyze/view_text.hpp"
#include "compiler/views/open_choices.hpp"

namespace llk {

enum class GrammarClass : std::uint8_t { strong, general, with_loops, beyond };

/// Where a parser picks among rules. Rule::none stands for leaving a loop.
struct RuleChoice {
  struct Option {
    Rule rule;
    /// The shortest strings that tell it from the others, or whole windows where none does.
    WindowList lookahead;
  };
  struct Clash {
    std::vector<Rule> rules;
    WindowList windows;
    ClashOutcome outcome = ClashOutcome::conflict;
  };
  std::vector<Option> options;
  std::vector<Clash> clashes;
};

struct NonterminalSets {
  Nonterminal nonterminal{};
  bool nullable = false;
  WindowList first;
  WindowList follow;
  /// Among the rules that do not start with the nonterminal itself.
  RuleChoice start;
  /// Among those that do, if there are any.
  RuleChoice loop;
};

struct GrammarSets {
  unsigned k = 1;
  GrammarClass grammar_class = GrammarClass::beyond;
  /// For GrammarClass::beyond: a larger k at which the grammar has a better class, and that class,
  /// if they are cheap to find.
  std::optional<std::pair<unsigned, GrammarClass>> with_more;
  /// In the order of their first rules.
  std::vector<NonterminalSets> nonterminals;
};

/// The sets at the table's k, each cut after `most` windows. Throws OverBudget.
GrammarSets find_sets(const Compilation& compilation, const CompileOptions& options,
                      const OpenChoices& open, std::size_t most);

/// `strong LL(1)`
std::string class_text(const GrammarSets& sets);
/// `rule 3 and rule 4`
std::string rules_text(const RuleChoice::Clash& clash);

/// The text of `--show=sets`. Throws OverBudget.
std::string show_sets(const Compilation& compilation, const CompileOptions& options);

}  // namespace llk
