#include "tests/support/logging_parser.hpp"

#include <fmt/core.h>

#include <map>
#include <sstream>
#include <stdexcept>

#include "compiler/grammar/shape.hpp"
#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

constexpr std::string_view copy_prologue = R"c(%{
#include <stdio.h>
static int ended, actions;
static unsigned tokens;
static int yylex (void);
static void yyerror (const char *text) { printf (" [%s]", text); }
#define YYSTYPE unsigned
%}
)c";

// A token's value is its place. An input is a list of numbers that ends with 0.
constexpr std::string_view copy_epilogue = R"c(%%
static int yylex (void) {
  int number = 0;
  printf (" L");
  yylval = ++tokens;
  if (!ended && (scanf ("%d", &number) != 1 || number == 0)) ended = 1;
  return number;
}
int main (void) {
  int number;
  while (scanf (" input") == 0 && !feof (stdin)) {
    ended = actions = tokens = 0;
    printf (" = %d\n", yyparse ());
    while (!ended && scanf ("%d", &number) == 1 && number != 0) continue;
  }
  return 0;
}
)c";

std::size_t copy_number(Terminal terminal) {
  return terminal == Terminal::end ? 0 : 300 + index(terminal);
}

std::string copy_name(Symbol symbol) {
  if (!symbol.is_terminal()) return fmt::format("n{}", index(symbol.nonterminal()));
  if (symbol.terminal() == Terminal::end) return "YYEOF";
  if (symbol.terminal() == Terminal::error) return "error";
  return fmt::format("T{}", index(symbol.terminal()));
}

std::string copy_tokens(const Grammar& grammar) {
  constexpr const char* directives[] = {"%precedence", "%left", "%right", "%nonassoc"};
  std::string text;
  std::map<unsigned, std::string> levels;
  for (const Terminal terminal : grammar.terminals.ids()) {
    if (terminal != Terminal::end && terminal != Terminal::error)
      text += fmt::format("%token {} {}\n", copy_name(terminal), copy_number(terminal));
    const TerminalDeclaration& declared = grammar.terminals[terminal];
    if (declared.precedence == 0) continue;
    std::string& level = levels[declared.precedence];
    if (level.empty()) level = directives[index(declared.associativity)];
    level += fmt::format(" {}", copy_name(terminal));
  }
  for (const auto& [level, line] : levels) text.append(line).append("\n");
  return text;
}

// An action mixes the values of the right side, so that a wrong one shows. An `error` rule that
// shifts nothing can make yacc go round for ever.
std::string copy_action(Rule id, std::size_t length) {
  std::string sum = std::to_string(index(id));
  for (std::size_t at = 1; at <= length; ++at) sum += fmt::format(" + {} * ${}", 2 * at + 1, at);
  return fmt::format(R"( {{ $$ = {}; printf (" R{}:%u", $$); if (++actions > 99999) YYABORT; }})",
                     sum, index(id));
}

}  // namespace

std::string logging_copy(const Grammar& grammar, const Logging& logging) {
  std::string text = fmt::format("{}{}\n{}%start {}\n%%\n", copy_prologue, logging.declarations,
                                 copy_tokens(grammar), copy_name(grammar.starts[0].symbol));
  for (const Rule id : useful_rules(grammar)) {
    const RuleDeclaration& rule = grammar.rules[id];
    text += fmt::format("{}:", copy_name(rule.left.symbol));
    for (const Use& use : rule.right) text += fmt::format(" {}", copy_name(use.symbol));
    if (rule.has_prec_directive && rule.precedence)
      text += fmt::format(" %prec {}", copy_name(*rule.precedence));
    // Bison leaves the value of an empty rule undefined.
    if (logging.every_rule || rule.action || rule.right.empty())
      text += copy_action(id, rule.right.size());
    text += ";\n";
  }
  return text.append(copy_epilogue);
}

std::vector<std::string> run_logging_copy(const std::string& copy, const std::string& generator,
                                          const std::vector<Sentence>& inputs) {
  std::string numbers;
  for (const Sentence& input : inputs) {
    numbers += "input";
    for (const Terminal terminal : input) {
      if (terminal != Terminal::end) numbers += fmt::format(" {}", copy_number(terminal));
    }
    numbers += " 0\n";
  }
  const Folder folder;
  folder.write("g.y", copy);
  const Ran ran = folder.run(
      generator + " -l -o g.c g.y && ${CC:-cc} -w $CXXFLAGS -o run g.c && ./run", numbers);
  if (ran.code != 0) throw std::runtime_error(generator + " fails: " + ran.err);
  std::vector<std::string> log;
  std::istringstream lines(ran.out);
  for (std::string line; std::getline(lines, line);) log.push_back(line);
  if (log.size() != inputs.size()) throw std::runtime_error("the log is not one line an input");
  return log;
}

std::string compare_yacc_forms(const Grammar& grammar, const std::string& declarations,
                               std::size_t count) {
  Sampler sampler(grammar, 1);
  std::vector<Sentence> inputs;
  for (std::size_t round = 0; round < count; ++round) {
    inputs.push_back(sampler.sentence(1 + round % 150));
    inputs.push_back(sampler.damage(inputs.back()));
  }
  const std::string copy = logging_copy(grammar, {.declarations = declarations});
  const std::vector<std::string> bisons = run_logging_copy(copy, "bison", inputs);
  for (const std::string_view form : {"direct", "bytecode"}) {
    const std::vector<std::string> ours = run_logging_copy(
        copy, fmt::format("llk-tables --limit=conflict-search=1 --form={}", form), inputs);
    for (std::size_t at = 0; at < inputs.size(); ++at) {
      if (ours[at] != bisons[at])
        return fmt::format("input {}\n {}:{}\n Bison:{}", at, form, ours[at], bisons[at]);
    }
  }
  return "";
}

}  // namespace llk::test
