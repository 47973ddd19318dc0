// Random grammars with error rules, mid-rule actions and precedence, whose parsers log each call of
// the scanner, action, message and destructor. Bison's log is the judge of ours.
#include <fmt/core.h>

#include <cstdlib>
#include <sstream>

#include "tests/support/against_bison.hpp"
#include "tests/support/compiled.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/yacc/both_ways.hpp"

namespace llk::test {
namespace {

constexpr std::string_view logging_driver = R"c(
#include <stdio.h>
#include <string.h>
static const char *input;
static int at, actions;
int scan (int *value) { printf (" L"); *value = 100 + at; return input[at] ? input[at++] : 0; }
void say (const char *text) { printf (" [%s]", text); }
void drop (int value) { printf (" D%d", value); }
/* An action that clears the error can make yacc go round for ever. */
int act (int rule, int first, int recovering, int ahead)
{
  printf (" R%d(%d,%d,%d)", rule, first, recovering, ahead);
  return ++actions > 60;
}
void run (int grammar, int (*parse) (void), const int *errors)
{
  char line[64];
  FILE *inputs = fopen ("inputs", "r");
  while (fgets (line, sizeof line, inputs)) {
    int before = *errors, result;
    line[strlen (line) - 1] = 0;
    input = line, at = actions = 0;
    printf ("%d '%s':", grammar, line);
    result = parse ();
    printf (" = %d, %d\n", result, *errors - before);
  }
  fclose (inputs);
}
)c";

constexpr std::string_view logging_prologue =
    "%{\nint scan (int *); int act (int, int, int, int); void say (const char *), drop (int);\n"
    "static int yylex (void); static void yyerror (const char *text) { say (text); }\n%}\n"
    "%define parse.error verbose\n%destructor { drop ($$); } <>\n";
constexpr std::string_view logging_epilogue =
    "\n%%\nstatic int yylex (void) { return scan (&yylval); }\n";

std::string logging_action(int number, bool has_first, std::string_view extra) {
  return fmt::format(" {{ $$ = {0}; if (act ({0}, {1}, YYRECOVERING (), yychar)) YYABORT; {2} }}",
                     number, has_first ? "$1" : "0", extra);
}

std::string random_action(Random& random, int number, bool has_first) {
  constexpr const char* extras[] = {"yyerrok;",
                                    "yyerrok;",
                                    "yyclearin;",
                                    "YYERROR;",
                                    "if (yychar == 'a') YYERROR;",
                                    "if (yychar == 'b') YYACCEPT;"};
  return logging_action(number, has_first, random.below(6) == 0 ? random.pick(extras) : "");
}

std::string logging_grammar(Random& random) {
  const RandomGrammar grammar = RandomGrammar::any(random, random.below(3) != 0);
  std::string text(logging_prologue);
  if (random.below(8) == 0) text += "%define parse.lac full\n";
  const std::string plain = grammar.text();
  text += plain.substr(0, plain.find("%%") + 3);
  int actions = 0;
  for (const RandomGrammar::Production& each : grammar.productions) {
    text += {each.lhs, ':'};
    bool has_first = false;
    for (std::size_t at = 0; at <= each.rhs.size(); ++at) {
      if (random.below(10) == 0) {
        text += " error";
        has_first = true;
      }
      if (at == each.rhs.size()) break;
      if (random.below(12) == 0) text += random_action(random, ++actions, has_first);
      text += fmt::format(fmt::runtime(each.rhs[at] >= 'a' ? " '{}'" : " {}"), each.rhs[at]);
      has_first = true;
    }
    if (each.precedence != 0) text += fmt::format(" %prec '{}'", each.precedence);
    text += random_action(random, ++actions, has_first) + ";\n";
  }
  return text.append(logging_epilogue);
}

// All of up to four tokens, one of which no grammar has, and some longer ones.
std::string logging_inputs(Random& random) {
  std::vector<std::string> inputs(1);
  for (std::size_t at = 0; inputs[at].size() < 4; ++at) {
    for (const char token : {'a', 'b', 'c', 'x'}) inputs.push_back(inputs[at] + token);
  }
  for (int count = 0; count < 100; ++count) {
    std::string& input = inputs.emplace_back(5 + random.below(8), ' ');
    for (char& token : input) token = "aaaabbbbccccx"[random.below(13)];
  }
  std::string text;
  for (const std::string& input : inputs) text += input + '\n';
  return text;
}

bool is_worth_comparing(const std::string& grammar) {
  const Compiled compiled(grammar, {.like_yacc = true});
  EXPECT_EQ(unlisted_refusal(compiled), "") << grammar;
  // On a wrong token, default reductions can lead Bison's parser round a cycle for ever.
  return compiled.ok() && !compiled.diagnostics.has(Problem::cyclic_grammar) &&
         !compiled.diagnostics.has(Problem::endless_reductions) &&
         !compiled.diagnostics.has(Problem::useless_nonterminal) &&
         compiled.grammar().rules.size() > 3;
}

// Lookahead sets alone get these wrong: a %nonassoc error beside a default, a loop that ends in
// one caller and not in another, and a lookahead that only a lost conflict brings.
constexpr std::string_view delicate_rules[] = {
    "%nonassoc 'c'\n%%\nA: @ | error A %prec 'c' @ | error A 'c' A 'a' error @;",
    "%%\nA: 'a' A 'c' @ | A @ B 'a' 'c' @ | 'a' error @;\nB: @ | B 'a' 'a' B @ | A 'c' 'c' @;",
    "%%\nA: error 'c' @ | A A @ | A error A A @ 'c' @;"};

std::string with_logging(std::string_view rules) {
  std::string text(logging_prologue);
  int actions = 0;
  for (const char c : rules)
    text += c == '@' ? logging_action(++actions, false, "") : std::string{c};
  return text.append(logging_epilogue);
}

// A log ends with yynerrs. Under parse.lac, Bison counts a %nonassoc error twice, and we do not.
bool logs_agree(const std::string& grammar, const std::string& bisons, const std::string& ours) {
  if (ours == bisons) return true;
  if (grammar.find("parse.lac") == std::string::npos ||
      grammar.find("%nonassoc") == std::string::npos) {
    return false;
  }
  const std::size_t count_at = bisons.rfind(' ') + 1;
  if (!ours.starts_with(bisons.substr(0, count_at))) return false;
  const int our_count = std::stoi(ours.substr(count_at));
  const int their_count = std::stoi(bisons.substr(count_at));
  return our_count < their_count && their_count <= 2 * our_count;
}

// LLK_YACC_GRAMMARS asks for more than the usual number, and LLK_YACC_SEED for others.
TEST(YaccRandomGrammars, LogAsBisonsDo) {
  const char* const asked = std::getenv("LLK_YACC_GRAMMARS");
  const std::size_t count = asked != nullptr ? std::stoul(asked) : 40;
  const char* const seed = std::getenv("LLK_YACC_SEED");
  Random random(seed != nullptr ? std::stoul(seed) : 1);
  const BothWays both;
  both.write("inputs", logging_inputs(random));
  std::vector<std::string> grammars;
  std::string calls;
  for (std::size_t tried = 0; grammars.size() < count; ++tried) {
    ASSERT_LT(tried, 10 * count + 100) << "too few grammars are fit to compare";
    std::string grammar = grammars.size() < std::size(delicate_rules)
                              ? with_logging(delicate_rules[grammars.size()])
                              : logging_grammar(random);
    if (grammars.size() >= std::size(delicate_rules) && !is_worth_comparing(grammar)) continue;
    both.write(fmt::format("g{}.y", grammars.size()), grammar);
    calls += fmt::format(
        "{{ extern int g{0}parse (void), g{0}nerrs; run ({0}, g{0}parse, &g{0}nerrs); }}\n",
        grammars.size());
    grammars.push_back(std::move(grammar));
  }
  both.write("main.c", std::string(logging_driver) + "int main (void) {\n" + calls + "}\n");
  ASSERT_TRUE(both.build("for g in g*.y; do yacc $quick -p ${g%.y} $g; done; c_gnu -w -o run *.c"));

  std::istringstream wanted(both.bisons.run("./run").out);
  const std::string direct_log = both.ours.run("./run").out;
  EXPECT_TRUE(both.bytecode.run("./run").out == direct_log) << "the two forms differ";
  std::istringstream got(direct_log);
  std::size_t lines = 0;
  std::size_t recoveries = 0;
  std::size_t last_reported = SIZE_MAX;
  for (std::string bisons, ours; std::getline(wanted, bisons); ++lines) {
    ASSERT_TRUE(std::getline(got, ours)) << bisons;
    recoveries += bisons.find("= 0") != std::string::npos && !bisons.ends_with(" 0");
    const std::size_t grammar = std::stoul(bisons);
    if (logs_agree(grammars[grammar], bisons, ours)) continue;
    if (std::exchange(last_reported, grammar) == grammar) continue;
    ADD_FAILURE() << grammars[grammar] << "Bison " << bisons << "\nours  " << ours;
  }
  EXPECT_EQ(lines, count * 441);
  EXPECT_GT(recoveries, lines / 50);
}

}  // namespace
}  // namespace llk::test
