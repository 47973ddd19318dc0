#include "compiler/grammar/grammar.hpp"

#include <algorithm>

namespace llk {

bool RuleDeclaration::has_error() const {
  return std::ranges::count(right, Symbol(Terminal::error), &Use::symbol) > 0;
}

const std::string& Grammar::name(Symbol symbol) const {
  return symbol.is_terminal() ? terminals[symbol.terminal()].info.name
                              : nonterminals[symbol.nonterminal()].name;
}

std::string_view Grammar::tag(Symbol symbol) const {
  return symbol.is_terminal() ? terminals[symbol.terminal()].tag
                              : nonterminals[symbol.nonterminal()].tag;
}

std::size_t Grammar::symbol_slots() const {
  return 2 * std::max(terminals.size(), nonterminals.size());
}

std::string Grammar::text(Rule rule, std::optional<std::size_t> dot) const {
  const std::vector<Use>& right = rules[rule].right;
  std::string out = name(rules[rule].left.symbol) + (right.empty() ? ": %empty" : ":");
  for (std::size_t at = 0; at <= right.size(); ++at) {
    if (at == dot) out += " •";
    if (at < right.size()) out += ' ' + name(right[at].symbol);
  }
  return out;
}

std::vector<TerminalInfo> Grammar::terminal_infos() const {
  std::vector<TerminalInfo> infos;
  infos.reserve(terminals.size());
  for (const TerminalDeclaration& terminal : terminals) infos.push_back(terminal.info);
  return infos;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\n\f\v";
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(blanks)));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

}  // namespace llk
