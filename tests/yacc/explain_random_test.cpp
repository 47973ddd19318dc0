// --explain-errors on random grammars. Bison's parser judges the calls that ours makes, and Bison's
// automaton judges the expected tokens.
#include <fmt/format.h>

#include <cstdlib>
#include <set>
#include <sstream>

#include "tests/support/bison.hpp"
#include "tests/support/compiled.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/seeds.hpp"
#include "tests/yacc/both_ways.hpp"

namespace llk::test {
namespace {

// A location is the text of its symbol's tokens, with '!' for `error`. So `yyerror` can show the
// tokens that the whole stack was made of.
constexpr std::string_view yield_prologue = R"(%{
int scan (int *, const char **), act (int, int, int);
const char *join (const char **, int);
void say (const char *, const char *, int), drop (int);
static int yylex (void);
#define YYLLOC_DEFAULT(whole, parts, n) \
  ((whole) = (parts) == yyerror_range ? "!" : join ((parts) + 1, n))
#define REPORT(text) say (text, join (yylsp - (yyvsp - yyvs) + 1, yyvsp - yyvs), yychar)
#undef yyerror
#define yyerror REPORT
typedef const char *yield;
%}
%locations
%define api.location.type {yield}
%destructor { drop ($$); } <>
)";

constexpr std::string_view yield_driver = R"c(
#include <stdio.h>
#include <string.h>
static const char *input;
static int at, actions;
static char texts[1 << 20], *free_text;
const char *join (const char **parts, int count)
{
  char *text = free_text;
  *text = 0;
  while (count-- > 0) strcat (text, *parts++);
  free_text += strlen (text) + 1;
  return text;
}
int scan (int *value, const char **where)
{
  char text[2] = {input[at], 0};
  const char *part = text;
  *where = join (&part, 1);
  *value = 100 + at;
  printf (input[at] ? " L%d" : " E", *value);
  return input[at] ? input[at++] : 0;
}
void say (const char *text, const char *yield, int ahead)
{ printf (" [%s|%c|%s]", yield, ahead > 0 ? ahead : ahead == 0 ? '$' : '-', text); }
void drop (int value) { printf (" D%d", value); }
int act (int rule, int recovering, int ahead)
{
  printf (" R%d(%d,%d)", rule, recovering, ahead);
  return ++actions > 100;
}
void run (int grammar, int (*parse) (void))
{
  char line[256];
  FILE *inputs = fopen ("inputs", "r");
  while (fgets (line, sizeof line, inputs)) {
    line[strlen (line) - 1] = 0;
    input = line, at = actions = 0, free_text = texts;
    printf ("%d '%s':", grammar, line);
    printf (" = %d\n", parse ());
  }
  fclose (inputs);
}
)c";

std::string yield_grammar(Random& random, bool with_error_rules) {
  const RandomGrammar grammar = RandomGrammar::any(random, random.below(2) != 0);
  const std::string plain = grammar.text();
  std::string text = std::string(yield_prologue) + plain.substr(0, plain.find("%%") + 3);
  int actions = 0;
  const auto add_action = [&] {
    constexpr const char* extras[] = {"yyerrok;", "yyerrok;", "if (yychar == 'a') YYERROR;"};
    text += fmt::format(" {{ $$ = {0}; if (act ({0}, YYRECOVERING (), yychar)) YYABORT; {1} }}",
                        ++actions, random.below(4) == 0 ? random.pick(extras) : "");
  };
  for (const RandomGrammar::Production& each : grammar.productions) {
    text += {each.lhs, ':'};
    for (std::size_t at = 0; at <= each.rhs.size(); ++at) {
      if (with_error_rules && random.below(8) == 0) text += " error";
      if (at == each.rhs.size()) break;
      if (random.below(12) == 0) add_action();
      text += fmt::format(fmt::runtime(each.rhs[at] >= 'a' ? " '{}'" : " {}"), each.rhs[at]);
    }
    if (each.precedence != 0) text += fmt::format(" %prec '{}'", each.precedence);
    add_action();
    text += ";\n";
  }
  return text + "%%\nstatic int yylex (void) { return scan (&yylval, &yylloc); }\n";
}

bool is_fit_to_explain(const std::string& grammar) {
  const Compiled compiled(grammar, {.like_yacc = true});
  return compiled.ok() && !compiled.diagnostics.has(Problem::cyclic_grammar) &&
         !compiled.diagnostics.has(Problem::endless_reductions) &&
         !compiled.diagnostics.has(Problem::useless_nonterminal) &&
         compiled.grammar().rules.size() > 3;
}

struct Report {
  std::string yield;
  char found;
  std::string message;
};

/// Takes the reports out of a line of the log, and leaves `[]` for each.
std::vector<Report> take_reports(std::string& log) {
  std::vector<Report> reports;
  for (std::size_t open = 0; (open = log.find('[', open)) != std::string::npos; ++open) {
    const std::size_t bar = log.find('|', open);
    const std::size_t close = log.find(']', open);
    reports.push_back(
        {log.substr(open + 1, bar - open - 1), log[bar + 1], log.substr(bar + 3, close - bar - 3)});
    log.erase(open + 1, close - open - 1);
  }
  return reports;
}

/// The tokens that Bison's automaton can shift after `yield`, with '$' for the end of input.
/// Nothing if it cannot shift the yield itself.
std::optional<std::string> shiftable_after(const BisonParser& bison, const std::string& yield) {
  constexpr unsigned error_number = 256;
  std::vector<unsigned> numbers;
  for (const char token : yield) numbers.push_back(token == '!' ? error_number : token);
  const BisonParser::Run whole = bison.parse(numbers);
  if (whole.shifted < yield.size()) return std::nullopt;
  std::string tokens = whole.accepted ? "$" : "";
  for (const char token : {'a', 'b', 'c'}) {
    numbers.push_back(token);
    if (bison.parse(numbers).shifted > yield.size()) tokens += token;
    numbers.pop_back();
  }
  return tokens;
}

std::string expected_in(const std::string& message) {
  const std::size_t begin = std::min(message.find(", expected "), message.size());
  const std::string list = message.substr(begin, message.find(';') - begin);
  std::string tokens = list.find("end of input") != std::string::npos ? "$" : "";
  for (const char token : {'a', 'b', 'c'}) {
    if (list.find({'\'', token, '\''}) != std::string::npos) tokens += token;
  }
  return tokens;
}

/// The values that a log destroys, less those of the tokens that it reads after its first error.
std::multiset<std::string> destroyed_apart_from_the_rest(const std::string& log) {
  std::multiset<std::string> values;
  std::vector<std::string> rest;
  bool has_failed = false;
  std::istringstream words(log);
  for (std::string word; words >> word;) {
    has_failed = has_failed || word == "[]";
    if (word[0] == 'D') values.insert(word.substr(1));
    if (word[0] == 'L' && has_failed) rest.push_back(word.substr(1));
    EXPECT_FALSE(word[0] == 'R' && has_failed) << log;
  }
  // The invalid token has no destructor.
  const std::string input = log.substr(log.find('\'') + 1);
  for (const std::string& value : rest) {
    const bool has_destructor = input[std::stoul(value) - 100] != 'x';
    EXPECT_LE(values.count(value), has_destructor ? 1U : 0U) << log;
    if (values.erase(value) == 0 && has_destructor) values.insert("never destroyed: " + value);
  }
  return values;
}

// LLK_YACC_GRAMMARS asks for more than the usual number, and LLK_YACC_SEED for others.
TEST(ExplainErrors, RandomGrammarsRunAsBisonsAndExpectWhatItsAutomatonShifts) {
  const char* const asked = std::getenv("LLK_YACC_GRAMMARS");
  const std::size_t count = asked != nullptr ? std::stoul(asked) : scaled(16);
  const char* const seed = std::getenv("LLK_YACC_SEED");
  Random random(seed != nullptr ? std::stoul(seed) : 1);
  const BothWays both;
  std::string inputs;
  for (std::size_t number = 0; number < 200; ++number) {
    const std::size_t length = random.below(number < 195 ? 10 : 200);
    for (std::size_t at = 0; at < length; ++at) inputs += "aaaabbbbccccx"[random.below(13)];
    inputs += '\n';
  }
  both.write("inputs", inputs);
  std::vector<std::string> grammars;
  std::vector<BisonParser> judges;
  std::string calls;
  while (grammars.size() < count) {
    std::string grammar = "%token 'a' 'b' 'c'\n" + yield_grammar(random, grammars.size() % 3 != 0);
    std::optional<BisonParser> judge =
        is_fit_to_explain(grammar) ? BisonParser::make(grammar) : std::nullopt;
    if (!judge) continue;
    both.write(fmt::format("g{}.y", grammars.size()), grammar);
    calls += fmt::format("{{ int g{0}parse (void); run ({0}, g{0}parse); }}\n", grammars.size());
    grammars.push_back(std::move(grammar));
    judges.push_back(std::move(*judge));
  }
  both.write("main.c", std::string(yield_driver) + "int main (void) {\n" + calls + "}\n");
  const Ran built = both.ours.run(
      explain_tools + "for g in g*.y; do explaining -p ${g%.y} $g; done; link -w -o run *.c");
  ASSERT_EQ(built.code, 0) << built.err;
  const Ran wanted = both.bisons.run("for g in g*.y; do bison -p ${g%.y} $g; done; '" LLK_C_COMPILER
                                     "' -w -o run *.c && ./run");
  ASSERT_EQ(wanted.code, 0) << wanted.err;
  const Ran got = both.ours.run("./run");
  ASSERT_EQ(got.code, 0) << got.err;

  std::istringstream wanted_lines(wanted.out);
  std::istringstream got_lines(got.out);
  std::size_t explained = 0;
  std::size_t explained_after_recovery = 0;
  std::size_t found_by_reading_on = 0;
  for (std::string bisons, ours; std::getline(wanted_lines, bisons);) {
    ASSERT_TRUE(std::getline(got_lines, ours)) << bisons;
    const std::string& grammar = grammars[std::stoul(bisons)];
    SCOPED_TRACE(grammar.substr(grammar.find("<>") + 2) + ours);
    const std::size_t judged = take_reports(bisons).size();
    const std::vector<Report> reports = take_reports(ours);
    if (judged == 0 || grammar.find(" error") != std::string::npos) {
      ASSERT_EQ(ours, bisons);
    } else {
      ASSERT_EQ(ours.substr(0, ours.find("[]")), bisons.substr(0, bisons.find("[]")));
      ASSERT_TRUE(ours.ends_with(" = 1"));
      ASSERT_EQ(destroyed_apart_from_the_rest(ours), destroyed_apart_from_the_rest(bisons));
      found_by_reading_on += reports.size() - 1;
    }
    for (const Report& report : std::span(reports).first(judged)) {
      const auto expected = shiftable_after(judges[std::stoul(bisons)], report.yield);
      // Recovery can leave a stack that no parse from the start comes to.
      if (!expected || expected->find(report.found) != std::string::npos || report.found == '-') {
        ASSERT_EQ(report.message, "syntax error");
        continue;
      }
      ASSERT_TRUE(report.message.starts_with("syntax error, unexpected "));
      ASSERT_EQ(expected_in(report.message), *expected) << report.yield;
      ++explained;
      explained_after_recovery += report.yield.find('!') != std::string::npos;
    }
  }
  EXPECT_GT(explained, 100 * count);
  EXPECT_GT(explained_after_recovery, 0U);
  EXPECT_GT(found_by_reading_on, count);
}

}  // namespace
}  // namespace llk::test
