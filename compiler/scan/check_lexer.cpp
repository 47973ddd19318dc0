#include "compiler/scan/check_lexer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

namespace llk {
namespace {

/// The bytes that are a character, but not a whole match in a start condition.
ByteSet unmatched_bytes(const LexerData& lexer, std::size_t condition, std::size_t characters) {
  ByteSet bytes;
  for (std::size_t byte = 0; byte < characters; ++byte) {
    const std::size_t state =
        lexer.next(lexer.conditions[condition].start, static_cast<char>(byte));
    bytes[byte] = lexer.accepts[state] == no_action;
  }
  return bytes;
}

/// Names the one of `bytes` that a text is most likely to hold.
std::string example_byte(const ByteSet& bytes) {
  if (bytes['\n']) return "a newline";
  if (bytes[' ']) return "a space";
  for (char c = '!'; c <= '~'; ++c) {
    if (bytes[c]) return fmt::format("a lone '{}'", c);
  }
  std::size_t byte = 0;
  while (!bytes[byte]) ++byte;
  return fmt::format("the byte \\x{:02X}", byte);
}

}  // namespace

void check_default_rule(const LexerRules& rules, const LexerData& lexer, Diagnostics& diagnostics) {
  if (!rules.default_rule) return;
  std::vector<bool> entered(rules.conditions);
  std::vector<Location> last_rule(rules.conditions);
  entered[0] = true;
  for (const LexerRule& rule : rules.rules) {
    for (const ConditionChange& change : rule.action.condition_changes)
      entered[change.condition] = true;
    if (!rule.pattern) continue;
    for (const std::size_t condition : rule.conditions) last_rule[condition] = rule.location;
  }

  const std::size_t characters = rules.unicode ? 0x80 : 0x100;
  const ByteSet initial_gap = unmatched_bytes(lexer, 0, characters);
  for (std::size_t condition = 0; condition < rules.conditions; ++condition) {
    const DeclaredCondition& declared = rules.declared[condition];
    const ByteSet gap = unmatched_bytes(lexer, condition, characters);
    const bool inherited = condition != 0 && !declared.exclusive && (gap & ~initial_gap).none();
    if (!entered[condition] || gap.none() || inherited) continue;

    // Rules that just list the tokens of a language mean all else to be an error. That is worth a
    // remark only if flex compiles the file too, and a warning only if ordinary text meets it.
    const bool lists_tokens = condition == 0 && gap.count() > characters / 2;
    if (lists_tokens && !rules.has_outer_code) continue;
    const bool likely = !lists_tokens || gap['\n'] || gap[' '];
    const Location place =
        last_rule[condition].source != nullptr ? last_rule[condition] : declared.location;
    diagnostics
        .add(likely ? Severity::warning : Severity::note, Problem::lexer_default_rule, place,
             fmt::format("no rule matches {} in the start condition {}; flex would print it and "
                         "go on, but here it is an error",
                         example_byte(gap), declared.name))
        .note("add a rule for it, or say %option nodefault if it is an error");
  }
}

void check_returned_tokens(const Grammar& grammar, const LexerData& lexer,
                           Diagnostics& diagnostics) {
  std::vector<bool> settled(grammar.terminals.size());
  std::fill_n(settled.begin(), reserved_terminals, true);
  for (const LexerAction& action : lexer.actions) settled[index(action.terminal)] = true;
  for (const Insertion& each : grammar.steering.insert.insertions)
    settled[index(each.terminal)] = true;
  for (const Terminal terminal : grammar.terminals.ids()) {
    if (!grammar.steering.layout.makes(terminal)) continue;
    if (settled[index(terminal)]) {
      diagnostics
          .error(Problem::misplaced_symbol, grammar.terminals[terminal].location,
                 grammar.name(terminal) + " is made by %layout, so the lexer must not return it")
          .note("the lexer should skip line ends, like other white space");
    }
    settled[index(terminal)] = true;
  }

  std::vector<const Use*> missing;
  for (const NonterminalDeclaration& nonterminal : grammar.nonterminals) {
    for (const Rule rule : nonterminal.rules) {
      for (const Use& use : grammar.rules[rule].right) {
        if (!use.symbol.is_terminal() || settled[index(use.symbol.terminal())]) continue;
        settled[index(use.symbol.terminal())] = true;
        missing.push_back(&use);
      }
    }
  }
  if (missing.empty()) return;

  constexpr std::size_t most_named = 8;
  std::string names = grammar.name(missing[0]->symbol);
  for (std::size_t i = 1; i < std::min(missing.size(), most_named); ++i) {
    names += (i + 1 == missing.size() ? " or " : ", ") + grammar.name(missing[i]->symbol);
  }
  if (missing.size() > most_named) names += fmt::format(" or {} more", missing.size() - most_named);
  Diagnostic& warning =
      diagnostics.warning(Problem::lexer_token_never_returned, missing[0]->location,
                          "no rule of the lexer returns " + names);
  if (!grammar.patterns.empty())
    warning.note(fmt::format("give it a pattern, as in %token {} /[a-z]+/",
                             grammar.name(missing[0]->symbol)));
}

}  // namespace llk
