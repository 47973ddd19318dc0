#include "compiler/grammar/grammar.hpp"

#include <algorithm>

namespace llk {

std::string_view NonterminalDeclaration::spelling() const {
  const std::size_t last = name.find_last_not_of("0123456789");
  const bool is_numbered = last != std::string::npos && name[last] == '#';
  return std::string_view(name).substr(0, is_numbered ? last : name.size());
}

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

std::string Grammar::user_text(Rule rule, std::size_t dot) const {
  const RuleDeclaration& own = rules[rule];
  if (!own.spelling) return text(rule, dot);
  const RuleSpelling& spelling = spellings[*own.spelling];
  const std::uint32_t dot_offset =
      dot < own.right.size() ? own.right[dot].location.begin : own.location.end;
  std::string out = name(rules[spelling.rule].left.symbol) + ':';
  bool has_dot = false;
  for (const RuleSpelling::Piece& piece : spelling.pieces) {
    if (!has_dot && piece.offset >= dot_offset) {
      has_dot = true;
      out += out.ends_with('(') ? "•" : " •";
      if (!piece.text.starts_with(' ') && piece.text != ")") out += ' ';
    }
    out += piece.text;
  }
  return has_dot ? out : out + " •";
}

Rule Grammar::user_rule(Rule rule) const {
  return rules[rule].spelling ? spellings[*rules[rule].spelling].rule : rule;
}

Symbol Grammar::user_symbol(Symbol symbol) const {
  if (symbol.is_terminal()) return symbol;
  const NonterminalDeclaration& declaration = nonterminals[symbol.nonterminal()];
  return declaration.origin == NonterminalDeclaration::Origin::copies ? declaration.owner : symbol;
}

std::pair<Rule, Rule> Grammar::priority(Rule rule) const {
  const bool is_copy = rule != Rule::none && nonterminals[rules[rule].lhs()].origin ==
                                                 NonterminalDeclaration::Origin::copies;
  return {is_copy ? user_rule(rule) : rule, rule};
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
