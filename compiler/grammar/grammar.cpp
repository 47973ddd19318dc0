#include "compiler/grammar/grammar.hpp"

#include <algorithm>
#include <utility>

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

const Directive* Grammar::directive(std::string_view directive_name) const {
  const auto found =
      std::find_if(directives.rbegin(), directives.rend(),
                   [&](const Directive& each) { return each.name == directive_name; });
  return found == directives.rend() ? nullptr : &*found;
}

std::optional<std::string_view> Grammar::definition(std::string_view variable) const {
  std::optional<std::string_view> value;
  for (const Directive& each : directives) {
    if (each.name != "define" || each.arguments[0].text != variable) continue;
    const Word& word = each.arguments.back();
    value = each.arguments.size() == 1        ? ""
            : word.kind == Word::Kind::string ? word.text.substr(1, word.text.size() - 2)
                                              : trimmed(word.text);
  }
  return value;
}

std::vector<TerminalInfo> Grammar::terminal_infos() const {
  std::vector<TerminalInfo> infos;
  infos.reserve(terminals.size());
  for (const TerminalDeclaration& terminal : terminals) infos.push_back(terminal.info);
  return infos;
}

std::string_view present_variable_name(std::string_view variable) {
  constexpr std::pair<std::string_view, std::string_view> renamed[] = {
      {"api.push_pull", "api.push-pull"},
      {"api.tokens.prefix", "api.token.prefix"},
      {"location_type", "api.location.type"},
      {"lr.default-reductions", "lr.default-reduction"},
      {"lr.keep-unreachable-states", "lr.keep-unreachable-state"},
      {"lr.keep_unreachable_states", "lr.keep-unreachable-state"},
      {"namespace", "api.namespace"},
      {"stype", "api.value.type"},
  };
  for (const auto& [old_name, present_name] : renamed) {
    if (variable == old_name) return present_name;
  }
  return variable;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\n\f\v";
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(blanks)));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

}  // namespace llk
