// Writes a grammar out for Bison and for Lemon, rule for rule, so that the peers cannot drift from
// the file that llk-tables reads. Terminals keep libllkrt's numbers, which spares Bison its
// translation table. Every rule has the same action, a macro that the including file defines, so
// that no peer pays for a jump to the action that libllkrt's listener does not pay for either.
// values.y is for yacc parsers alone, and has an action of its own on each rule that is not a
// chain.
#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <map>

#include "compiler/lower/lower_grammar.hpp"
#include "compiler/read/yacc/read_syntax.hpp"
#include "lib/base/files.hpp"

namespace llk::bench {
namespace {

using fmt::format;

std::string peer_name(Symbol symbol) {
  return symbol.is_terminal() ? format("T{}", index(symbol.terminal()))
                              : format("n{}", index(symbol.nonterminal()));
}

std::string right_side(const RuleDeclaration& rule) {
  std::string text;
  for (const Use& use : rule.right) text += ' ' + peer_name(use.symbol);
  return text;
}

std::string token_list(const Grammar& grammar, std::size_t first) {
  std::string text;
  for (std::size_t at = first; at < grammar.terminals.size(); ++at) text += format(" T{}", at);
  return text;
}

std::string precedence_lines(const Grammar& grammar, const char* unassociative, const char* end) {
  const char* const words[] = {unassociative, "%left", "%right", "%nonassoc"};
  std::map<unsigned, std::string> levels;
  for (const Terminal terminal : grammar.terminals.ids()) {
    const TerminalDeclaration& declared = grammar.terminals[terminal];
    if (declared.precedence == 0) continue;
    levels.try_emplace(declared.precedence, words[index(declared.associativity)]).first->second +=
        format(" T{}", index(terminal));
  }
  std::string text;
  for (const auto& [level, line] : levels) text += line + end;
  return text;
}

bool has_precedence(const Grammar& grammar, const RuleDeclaration& rule) {
  return rule.precedence && grammar.terminals[*rule.precedence].precedence != 0;
}

// Bison's own rule 1 is the start rule that it adds.
std::string recording_action(const Grammar& /*grammar*/, Rule /*id*/) {
  return " { REDUCED(yyn - 1); }";
}

/// It mixes the rule's number and all the values of its right side.
std::string computing_action(const Grammar& grammar, Rule id) {
  const RuleDeclaration& rule = grammar.rules[id];
  const bool is_start = rule.left.symbol == grammar.starts[0].symbol;
  const bool is_chain = rule.right.size() == 1 && !rule.right[0].symbol.is_terminal();
  if (is_chain && !is_start) return "";
  std::string sum = std::to_string(index(id));
  for (std::size_t at = 1; at <= rule.right.size(); ++at)
    sum += format(" + {} * ${}", 2 * at + 1, at);
  return format(" {{ {}$$ = {}; }}", is_start ? "*context.result = " : "", sum);
}

std::string for_bison(const Grammar& grammar, std::string (*action)(const Grammar&, Rule)) {
  std::string text = format(
      "%define api.pure full\n%define api.token.raw\n%param {{Context& context}}\n"
      "%token{}\n{}%start {}\n%%\n",
      token_list(grammar, reserved_terminals), precedence_lines(grammar, "%precedence", "\n"),
      peer_name(grammar.starts[0].symbol));
  for (const Rule id : grammar.rules.ids()) {
    if (id == Rule::none) continue;
    const RuleDeclaration& rule = grammar.rules[id];
    text += format("{}:{}", peer_name(rule.left.symbol), right_side(rule));
    if (has_precedence(grammar, rule)) text += format(" %prec T{}", index(*rule.precedence));
    text += action(grammar, id) + ";\n";
  }
  return text;
}

std::string for_lemon(const Grammar& grammar) {
  std::string text = format(
      "%token_type {{int}}\n%extra_context {{Context* context}}\n%stack_size {{100000}}\n"
      "%syntax_error {{ context->rejected = true; }}\n%start_symbol start\n%token{}.\n{}",
      token_list(grammar, 1), precedence_lines(grammar, "%nonassoc", ".\n"));
  for (const RuleDeclaration& rule : std::span(grammar.rules).subspan(1)) {
    text += format("{} ::={}.", peer_name(rule.left.symbol), right_side(rule));
    if (has_precedence(grammar, rule)) text += format(" [T{}]", index(*rule.precedence));
    text += " { REDUCED(yyruleno + 1); }\n";
  }
  return text + format("start ::= {}.\n", peer_name(grammar.starts[0].symbol));
}

/// The tokens' names as scanners return them, and the terminal of each such number.
std::string for_scanners(const Grammar& grammar) {
  std::string names;
  std::vector<unsigned> terminals(256, index(Terminal::invalid));
  terminals[0] = index(Terminal::end);
  for (std::size_t at = reserved_terminals; at < grammar.terminals.size(); ++at) {
    const TerminalInfo& info = grammar.terminals[make_id<Terminal>(at)].info;
    if (info.number > 255) names += format("{} = {}, ", info.name, info.number);
    terminals.resize(std::max<std::size_t>(terminals.size(), info.number + 1), terminals[1]);
    terminals[info.number] = static_cast<unsigned>(at);
  }
  return format("enum {{ {}}};\nconstexpr unsigned char terminal_of[] = {{{}}};\n", names,
                fmt::join(terminals, ", "));
}

bool write_peer_grammars(const std::filesystem::path& path) {
  const Source source(path, read_file(path, 1 << 20));
  Diagnostics diagnostics;
  const Grammar grammar =
      lower_grammar(read_syntax(source, {}, diagnostics), {}, {}, diagnostics).grammar;
  const auto write = [](const std::string& name, const std::string& text) {
    return (std::ofstream(name) << text).flush().good();
  };
  return write("bison.y", for_bison(grammar, recording_action)) &&
         write("values.y",
               "%define api.value.type {std::uint64_t}\n" + for_bison(grammar, computing_action)) &&
         write("lemon.y", for_lemon(grammar)) &&
         write(path.stem().string() + ".tab.h", for_scanners(grammar));
}

}  // namespace
}  // namespace llk::bench

int main(int argc, char** argv) try {
  if (argc != 2)
    throw std::invalid_argument("give one grammar; the files go to the current folder");
  if (!llk::bench::write_peer_grammars(argv[1])) throw std::runtime_error("cannot write a file");
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "peer-grammar: %s\n", error.what());
  return 1;
}
