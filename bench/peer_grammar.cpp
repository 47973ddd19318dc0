// Writes a grammar out for Bison and for Lemon, rule for rule, so that the peers cannot drift from
// the file that llk-tables reads. Terminals keep libllkrt's numbers, which spares Bison its
// translation table. Every rule has the same action, a macro that the including file defines, so
// that no peer pays for a jump to the action that libllkrt's listener does not pay for either.
// values.y is for yacc parsers alone, and has an action of its own on each rule that is not a
// chain. typed.y and typed_bison.y have such actions too, on values of two types.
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

/// What a file calls the terminals.
enum class Naming : std::uint8_t { by_number, as_in_lexer };

std::string peer_name(const Grammar& grammar, Symbol symbol, Naming naming = Naming::by_number) {
  if (!symbol.is_terminal()) return format("n{}", index(symbol.nonterminal()));
  return naming == Naming::by_number ? format("T{}", index(symbol.terminal()))
                                     : grammar.name(symbol);
}

std::string right_side(const Grammar& grammar, const RuleDeclaration& rule,
                       Naming naming = Naming::by_number) {
  std::string text;
  for (const Use& use : rule.right) text += ' ' + peer_name(grammar, use.symbol, naming);
  return text;
}

std::string token_list(const Grammar& grammar, std::size_t first,
                       Naming naming = Naming::by_number) {
  std::string text;
  for (std::size_t at = first; at < grammar.terminals.size(); ++at)
    text += ' ' + peer_name(grammar, make_id<Terminal>(at), naming);
  return text;
}

std::string precedence_lines(const Grammar& grammar, const char* unassociative, const char* end,
                             Naming naming = Naming::by_number) {
  const char* const words[] = {unassociative, "%left", "%right", "%nonassoc"};
  std::map<unsigned, std::string> levels;
  for (const Terminal terminal : grammar.terminals.ids()) {
    const TerminalDeclaration& declared = grammar.terminals[terminal];
    if (declared.precedence == 0) continue;
    levels.try_emplace(declared.precedence, words[index(declared.associativity)]).first->second +=
        ' ' + peer_name(grammar, terminal, naming);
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

/// Only a chain, such as `a: b`, has none. The start symbol's rules must hand over the result.
bool needs_action(const Grammar& grammar, const RuleDeclaration& rule) {
  const bool is_chain = rule.right.size() == 1 && !rule.right[0].symbol.is_terminal();
  return !is_chain || rule.left.symbol == grammar.starts[0].symbol;
}

std::string action_with_sum(const Grammar& grammar, Rule id, const std::string& sum) {
  const RuleDeclaration& rule = grammar.rules[id];
  const bool is_start = rule.left.symbol == grammar.starts[0].symbol;
  if (!needs_action(grammar, rule)) return "";
  return format(" {{ {}$$ = {}{}; }}", is_start ? "*context.result = " : "", index(id), sum);
}

/// It mixes the rule's number and all the values of its right side.
std::string computing_action(const Grammar& grammar, Rule id) {
  std::string sum;
  for (std::size_t at = 1; at <= grammar.rules[id].right.size(); ++at)
    sum += format(" + {} * ${}", 2 * at + 1, at);
  return action_with_sum(grammar, id, sum);
}

/// Names, numbers and strings have their text as their value. Other tokens have none.
bool has_text_value(const Grammar& grammar, Symbol symbol) {
  constexpr std::string_view names[] = {"NAME", "NUMBER", "NUMERAL", "STRING"};
  return symbol.is_terminal() && std::ranges::count(names, grammar.name(symbol)) != 0;
}

std::string typed_action(const Grammar& grammar, Rule id) {
  std::string sum;
  for (std::size_t at = 1; at <= grammar.rules[id].right.size(); ++at) {
    const Symbol symbol = grammar.rules[id].right[at - 1].symbol;
    if (!symbol.is_terminal()) sum += format(" + {} * ${}", 2 * at + 1, at);
    if (has_text_value(grammar, symbol)) sum += format(" + {} * ${}.front()", 2 * at + 1, at);
  }
  return action_with_sum(grammar, id, sum);
}

std::string type_lines(const Grammar& grammar, const char* text_tag, const char* number_tag,
                       Naming naming) {
  std::string text = format("%type <{}>", text_tag);
  for (const Terminal each : grammar.terminals.ids()) {
    if (has_text_value(grammar, each)) text += ' ' + peer_name(grammar, each, naming);
  }
  text += format("\n%type <{}>", number_tag);
  for (const Nonterminal each : grammar.nonterminals.ids()) text += ' ' + peer_name(grammar, each);
  return text + '\n';
}

using ActionWriter = std::string (*)(const Grammar&, Rule);

/// `settings` come after the tokens, whose order gives them their numbers.
std::string yacc_grammar(const Grammar& grammar, const std::string& settings, ActionWriter action,
                         Naming naming) {
  std::string text =
      format("%token{}\n{}{}%start {}\n%%\n", token_list(grammar, reserved_terminals, naming),
             precedence_lines(grammar, "%precedence", "\n", naming), settings,
             peer_name(grammar, grammar.starts[0].symbol));
  for (const Rule id : grammar.rules.ids()) {
    if (id == Rule::none) continue;
    const RuleDeclaration& rule = grammar.rules[id];
    text +=
        format("{}:{}", peer_name(grammar, rule.left.symbol), right_side(grammar, rule, naming));
    if (has_precedence(grammar, rule))
      text += " %prec " + peer_name(grammar, *rule.precedence, naming);
    text += action(grammar, id) + ";\n";
  }
  return text;
}

std::string for_bison(const Grammar& grammar, ActionWriter action, const std::string& types = "") {
  const char* const settings =
      "%define api.pure full\n%define api.token.raw\n%param {Context& context}\n";
  return yacc_grammar(grammar, settings + types, action, Naming::by_number);
}

std::string typed_for_bison(const Grammar& grammar) {
  return for_bison(grammar, typed_action,
                   "%union { Lexeme text; std::uint64_t number; }\n" +
                       type_lines(grammar, "text", "number", Naming::by_number));
}

std::string typed_for_llk(const Grammar& grammar) {
  const char* const settings =
      "%code requires { struct TypedContext { std::uint64_t* result; }; }\n"
      "%parse-param {TypedContext context}\n";
  const std::string types =
      type_lines(grammar, "std::string_view", "std::uint64_t", Naming::as_in_lexer);
  return yacc_grammar(grammar, settings + types, typed_action, Naming::as_in_lexer);
}

std::string for_lemon(const Grammar& grammar) {
  std::string text = format(
      "%token_type {{int}}\n%extra_context {{Context* context}}\n%stack_size {{100000}}\n"
      "%syntax_error {{ context->rejected = true; }}\n%start_symbol start\n%token{}.\n{}",
      token_list(grammar, 1), precedence_lines(grammar, "%nonassoc", ".\n"));
  for (const RuleDeclaration& rule : std::span(grammar.rules).subspan(1)) {
    text += format("{} ::={}.", peer_name(grammar, rule.left.symbol), right_side(grammar, rule));
    if (has_precedence(grammar, rule)) text += format(" [T{}]", index(*rule.precedence));
    text += " { REDUCED(yyruleno + 1); }\n";
  }
  return text + format("start ::= {}.\n", peer_name(grammar, grammar.starts[0].symbol));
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
               for_bison(grammar, computing_action, "%define api.value.type {std::uint64_t}\n")) &&
         write("typed_bison.y", typed_for_bison(grammar)) &&
         write("typed.y", typed_for_llk(grammar)) && write("lemon.y", for_lemon(grammar)) &&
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
