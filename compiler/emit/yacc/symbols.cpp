// Names follow Bison to the letter, since scanners use them and messages show them.
//
// A symbol gets the `%destructor` or `%printer` that names it. Failing that it gets the one for its
// tag, and failing that the default: `<*>` if it has a tag, and `<>` if not.
#include "compiler/emit/yacc/symbols.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "compiler/read/c_code.hpp"

namespace llk {
namespace {

bool is_c_identifier(std::string_view name) {
  return !name.empty() && is_c_name_start(name[0]) && std::ranges::all_of(name, is_c_name_part);
}

std::string shown_alias(const std::string& quoted, const YaccSettings& settings) {
  using Messages = YaccSettings::Messages;
  if (settings.messages == Messages::detailed || settings.messages == Messages::custom)
    return decode_c_literal(quoted).value_or(quoted);
  return quoted;
}

YaccSymbol name_terminal(const Grammar& grammar, Terminal terminal, const YaccSettings& settings) {
  const TerminalInfo& info = grammar.terminals[terminal].info;
  std::vector<std::string> spellings = info.aliases;
  if (index(terminal) >= reserved_terminals) spellings.insert(spellings.begin(), info.name);
  std::string identifier;
  std::string alias;
  for (const std::string& each : spellings) {
    if (identifier.empty() && is_c_identifier(each) && each != "YYEOF") identifier = each;
    if (alias.empty() && each.starts_with('"')) alias = each;
  }
  YaccSymbol symbol{.kind_name = identifier, .written_name = alias.empty() ? info.name : alias};
  if (terminal == Terminal::end && !identifier.empty()) {
    if (alias.empty()) symbol.written_name = identifier;
  } else if (index(terminal) < reserved_terminals) {
    constexpr const char* suffixes[] = {"EOF", "error", "UNDEF"};
    constexpr const char* names[] = {"\"end of file\"", "error", "\"invalid token\""};
    identifier = settings.macro_prefix + suffixes[index(terminal)];
    symbol.kind_name = std::string("YY") + suffixes[index(terminal)];
    if (alias.empty()) symbol.written_name = names[index(terminal)];
  }
  if (!identifier.empty()) symbol.token_name = settings.token_prefix + identifier;
  symbol.tag = grammar.terminals[terminal].tag;
  return symbol;
}

/// Sets `slot` of each symbol to the index of the one of `codes` that applies to it. Messages call
/// the directive `name`.
void assign_symbol_code(const Grammar& grammar, const std::vector<SymbolCode>& codes,
                        std::string_view name, std::optional<std::size_t> YaccSymbol::*slot,
                        std::vector<YaccSymbol>& symbols, Diagnostics& diagnostics) {
  std::map<std::string, std::size_t> by_target;
  for (std::size_t at = 0; at < codes.size(); ++at) {
    for (const Word& word : codes[at].targets) {
      const std::string target =
          word.kind == Word::Kind::tag ? fmt::format("<{}>", word.text) : std::string(word.text);
      if (by_target.emplace(target, at).second) continue;
      diagnostics.error(Problem::redeclared, word.location,
                        fmt::format("{} already has a %{}", printable(target), name));
    }
  }
  const auto assign = [&](Symbol symbol, std::vector<std::string> targets, bool takes_default) {
    YaccSymbol& named = symbols[kind_of(grammar, symbol)];
    targets.push_back(grammar.name(symbol));
    if (!named.tag.empty()) targets.push_back(fmt::format("<{}>", named.tag));
    if (takes_default) targets.emplace_back(named.tag.empty() ? "<>" : "<*>");
    for (const std::string& target : targets) {
      const auto found = by_target.find(target);
      if (!(named.*slot) && found != by_target.end()) named.*slot = found->second;
    }
  };
  for (const Terminal each : grammar.terminals.ids()) {
    const bool is_users = index(each) >= reserved_terminals ||
                          (each == Terminal::end && symbols[0].kind_name != "YYEOF");
    assign(each, grammar.terminals[each].info.aliases, is_users);
  }
  for (const Nonterminal each : grammar.nonterminals.ids()) {
    if (grammar.nonterminals[each].rules.empty()) continue;  // It is useless, and so is its code.
    assign(each, {}, !symbols[kind_of(grammar, each)].written_name.starts_with('$'));
  }
}

}  // namespace

std::size_t kind_of(const Grammar& grammar, Symbol symbol) {
  return symbol.is_terminal() ? index(symbol.terminal())
                              : grammar.terminals.size() + 1 + index(symbol.nonterminal());
}

std::vector<YaccSymbol> name_yacc_symbols(const Grammar& grammar, const YaccSettings& settings,
                                          const IdVector<Rule, Action>& actions,
                                          Diagnostics& diagnostics) {
  std::vector<YaccSymbol> symbols;
  for (const Terminal each : grammar.terminals.ids())
    symbols.push_back(name_terminal(grammar, each, settings));
  symbols.push_back({.kind_name = "YYACCEPT", .written_name = "$accept"});
  for (const NonterminalDeclaration& each : grammar.nonterminals) {
    symbols.push_back({.kind_name = is_c_identifier(each.name) ? each.name : "",
                       .written_name = each.name,
                       .tag = each.tag});
  }
  // A mid-rule action whose value is set or used is `@1`, not `$@1`, and takes default code.
  for (const Action& action : actions) {
    for (const Reference& reference : action.references) {
      if (reference.is_location || !reference.symbol) continue;
      std::string& name = symbols[kind_of(grammar, *reference.symbol)].written_name;
      if (name.starts_with("$@")) name.erase(0, 1);
    }
  }
  for (std::size_t kind = 0; kind < symbols.size(); ++kind) {
    YaccSymbol& symbol = symbols[kind];
    symbol.shown_name = symbol.written_name.starts_with('"')
                            ? shown_alias(symbol.written_name, settings)
                            : symbol.written_name;
    symbol.member = symbol.tag;
    if (settings.tags_are_types && !symbol.tag.empty()) {
      symbol.member = !symbol.token_name.empty()  ? symbol.token_name
                      : !symbol.kind_name.empty() ? symbol.kind_name
                                                  : fmt::format("yykind_{}", kind);
    }
    if (symbol.kind_name.empty()) symbol.kind_name = fmt::format("{}_", kind);
  }
  assign_symbol_code(grammar, grammar.settings.destructors, "destructor", &YaccSymbol::destructor,
                     symbols, diagnostics);
  assign_symbol_code(grammar, grammar.settings.printers, "printer", &YaccSymbol::printer, symbols,
                     diagnostics);
  return symbols;
}

}  // namespace llk
