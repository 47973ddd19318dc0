// --explain-errors. Bison's parser judges the calls that ours makes, and Bison's automaton judges
// the expected tokens.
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

/// Defines `link`, which compiles and links with libllkrt but without a path to its headers.
const std::string explain_tools = R"(set -e
  flags='-Wall -Wextra -Wpedantic -Wshadow -Wundef -Werror )" LLK_BUILD_FLAGS R"('
  explaining() { llk-tables --format=yacc --limit=conflict-search=1 --explain-errors "$@"; }
  link() { ')" LLK_C_COMPILER R"(' $flags -std=c99 "$@" "$BUILD/lib/libllkrt.a" -lstdc++ -lm; }
  link_cxx() { ')" LLK_CXX_COMPILER R"(' $flags -x c++ "$@" -x none "$BUILD/lib/libllkrt.a"; }
)";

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

// In the input, `x` is a name, `1` a number, and `i`, `t` and `e` are keywords. `#` is an error
// that the scanner reports itself, and `@` is returned for ever. The program reads its first
// argument as many times as the second says, and then the third.
constexpr std::string_view statements = R"y(%{
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
typedef struct { const char *repeated, *last, *at; long repeats; int line, live; } source;
static jmp_buf way_out;
%}
%define api.pure full
%locations
%param {source *in}
%code {
static int yylex (YYSTYPE *, YYLTYPE *, source *);
static void yyerror (YYLTYPE *, source *, const char *);
}
%token T_NAME T_NUMBER T_IF T_THEN T_END T_RBRACKET
%token T_MODULO_ASSIGN "%="
%left '+'
%left '%'
%destructor { --in->live; } T_NAME
%%
block: %empty | block statement;
statement: T_NAME '=' exp ';' { --in->live; (void) $1; }
  | T_NAME "%=" exp ';' { --in->live; (void) $1; }
  | T_IF exp T_THEN block T_END
  RECOVERY;
exp: T_NUMBER | exp '+' exp | exp '%' exp | '(' exp ')' | '[' exp T_RBRACKET;
%%
static int yylex (YYSTYPE *value, YYLTYPE *where, source *in)
{
  int c;
  *value = 0;
  do {
    if (!*in->at && in->repeats >= 0)
      in->at = in->repeats-- > 0 ? in->repeated : in->last;
    c = *in->at;
    in->at += c != 0 && c != '@';
    in->line += c == '\n';
  } while (c == ' ' || c == '\n');
  where->first_line = in->line;
  switch (c) {
  case 'i': return T_IF;
  case 't': return T_THEN;
  case 'e': return T_END;
  case ']': return T_RBRACKET;
  case '#': printf ("%d: the scanner's own error\n", in->line); return YYerror;
  case 'x': ++in->live; return T_NAME;
  case '1': return T_NUMBER;
  default: return c;
  }
}
static void yyerror (YYLTYPE *where, source *in, const char *text)
{
  printf ("%d/%d: %s\n", where->first_line, in->line, text);
  if (getenv ("JUMP"))
    longjmp (way_out, 1);
}
static int parse (char **arguments)
{
  source in = {arguments[1], arguments[3], "", atol (arguments[2]), 1, 0};
  const int result = yyparse (&in);
  return in.live == 0 ? result : 100;
}
#ifndef OWN_MAIN
int main (int count, char **arguments) { return count == 4 ? parse (arguments) : 99; }
#endif
)y";

class Statements {
 public:
  /// `recovery` is added to the rules of a statement.
  explicit Statements(std::string_view recovery, const std::string& options = "") {
    std::string grammar(statements);
    folder.write("g.y", grammar.replace(grammar.find("RECOVERY"), 8, recovery));
    const Ran built =
        folder.run(explain_tools + "explaining " + options + " -o g.c g.y; link -o g g.c");
    EXPECT_EQ(built.code, 0) << built.err;
  }

  /// Its output and exit code, for `repeats` times `repeated` and then `last`.
  std::string run(const std::string& last, const std::string& repeated = "",
                  long repeats = 0) const {
    const Ran ran = folder.run(fmt::format("./g '{}' {} '{}'", repeated, repeats, last));
    return ran.out + ran.err + std::to_string(ran.code);
  }

  Folder folder;
};

TEST(ExplainErrors, WithoutErrorRulesTheRestIsChecked) {
  const Statements program("");
  EXPECT_EQ(program.run("x = 1; i 1 t x = [1]; e"), "0");
  EXPECT_EQ(program.run("x = (1 +\n 1;\nx = 1 1;\nx = 1;\nx 1;\ni 1 t\nx = [1);\nx = 1;\n"),
            "2/2: syntax error, unexpected ';', expected ')', '+' or percent sign; "
            "'(' on line 1 is not closed yet; hint: insert ')'\n"
            "3/3: syntax error, unexpected NUMBER, expected ';', '+' or percent sign; "
            "hint: insert '+'\n"
            "5/5: syntax error, unexpected NUMBER, expected '=' or '<percent>='; "
            "hint: insert '='\n"
            "7/7: syntax error, unexpected ')', expected ']', '+' or percent sign; "
            "'[' on line 7 is not closed yet; hint: replace it with ']'\n"
            "9/9: syntax error, unexpected end of input, expected END, NAME or IF; "
            "IF on line 6 is not closed; hint: insert END\n1");
  // The first guess is to insert a number. The tokens after the error show that it is wrong.
  EXPECT_EQ(program.run("x = 1 + ; 1 + 1 + 1; x = 1;"),
            "1/1: syntax error, unexpected ';', expected NUMBER, '(' or '['; "
            "hint: insert NUMBER\n1");
  EXPECT_EQ(program.run("x = ?; x = 1;\nx = 1 #; x = 1;"),
            "1/1: syntax error, unexpected invalid token, expected NUMBER, '(' or '['; "
            "hint: delete it\n2: the scanner's own error\n1");
  EXPECT_TRUE(program.run("x = @").ends_with("hint: delete it\n1"));
  EXPECT_EQ(std::ranges::count(program.run("", "x = 1 1; x = 1;", 1000), '\n'), 100);
}

TEST(ExplainErrors, ErrorRulesRecoverInLongInput) {
  const Statements program("| error ';'", "--form=bytecode");
  const std::string unclosed =
      ": syntax error, unexpected end of input, expected END, NAME or IF; IF on line ";
  EXPECT_EQ(program.run("i 1 t\nx = (1;\ni 1 t\nx = 1; e\n"),
            "2/2: syntax error, unexpected ';', expected ')', '+' or percent sign; "
            "'(' on line 2 is not closed yet; hint: insert ')'\n5/5" +
                unclosed + "1 is not closed; hint: insert END\n1");
  // The log is parsed and shortened on the way, and recovery then pops a very long symbol.
  std::string sum = "x = (1";
  for (int count = 0; count < 200; ++count) sum += "+1";
  EXPECT_EQ(program.run("i 1 t " + sum + "; x = 1;", sum + ");\n", 11'000),
            "11001/11001: syntax error, unexpected ';', expected ')', '+' or percent sign; "
            "'(' on line 11001 is not closed yet; hint: insert ')'\n11001/11001" +
                unclosed + "11001 is not closed; hint: insert END\n1");
  const Ran many = program.folder.run("./g 'x = 1; x = 1 1; x = 1;' 5000 '' | uniq -c");
  EXPECT_EQ(many.out,
            "   5000 1/1: syntax error, unexpected NUMBER, expected ';', '+' or percent sign; "
            "hint: insert '+'\n");
}

// It counts the blocks in use, and can make one allocation fail.
constexpr std::string_view counting_main = R"cpp(
#define OWN_MAIN
#include "g.c"
#include <atomic>
#include <new>
#include <thread>
  static std::atomic<long> in_use, until_failure{-1};
  void* operator new(std::size_t size) {
    if (until_failure-- == 0) throw std::bad_alloc();
    ++in_use;
    return malloc(size + 1);
  }
  void* operator new[](std::size_t size) { return operator new(size); }
  void* operator new(std::size_t size, const std::nothrow_t&) noexcept {
    ++in_use;
    return malloc(size + 1);
  }
  void operator delete(void* block) noexcept {
    in_use -= block != nullptr;
    free(block);
  }
  void operator delete(void* block, std::size_t) noexcept { operator delete(block); }
  void operator delete[](void* block) noexcept { operator delete(block); }
  void operator delete[](void* block, std::size_t) noexcept { operator delete(block); }
  static void parse_or_jump(char** arguments) {
    if (!setjmp(way_out)) parse(arguments);
  }
  int main(int, char** arguments) {
    if (getenv("THREADS")) {
      std::thread threads[4];
      for (auto& each : threads) each = std::thread([=] { parse(arguments); });
      for (auto& each : threads) each.join();
    } else if (getenv("FAIL")) {
      for (long allowed = 0; until_failure < 0; allowed += 1 + allowed / 50) {
        until_failure = allowed;
        if (parse(arguments) != 1) return 1;
      }
    } else {
      parse_or_jump(arguments);
      const long before = in_use;
      for (int count = 0; count < 20; ++count) parse_or_jump(arguments);
      printf("%s\n", before == 0 ? "nothing allocated" : in_use == before ? "no growth" : "leaks");
    }
  }
)cpp";

TEST(ExplainErrors, SurvivesLongjmpThreadsAndLackOfMemory) {
  const Statements program("");
  program.folder.write("main.cpp", counting_main);
  const Ran built = program.folder.run(explain_tools + "link_cxx -w -pthread -o counting main.cpp");
  ASSERT_EQ(built.code, 0) << built.err;
  // A sanitizer that moves frames to the heap gives each parse another address.
  const auto output = [&](const std::string& command) {
    const Ran ran = program.folder.run(
        "set -o pipefail; export ASAN_OPTIONS=detect_stack_use_after_return=0; " + command);
    return ran.out + ran.err + std::to_string(ran.code);
  };
  const std::string message =
      "1/1: syntax error, unexpected NUMBER, expected ';', '+' or percent sign; hint: insert '+'\n";
  const std::string faulty = " ./counting 'x = 1;' 100 'x = 1 1; x = 1;'";
  EXPECT_EQ(output("./counting 'x = 1;' 10 ''"), "nothing allocated\n0");
  EXPECT_EQ(output(faulty + " | uniq"), message + "no growth\n0");
  EXPECT_EQ(output("JUMP=1" + faulty + " | uniq"), message + "no growth\n0");
  EXPECT_EQ(output("THREADS=1" + faulty), message + message + message + message + '0');
  EXPECT_EQ(output("FAIL=1" + faulty + " | LC_ALL=C sort -u"),
            "1/1: syntax error\n" + message + '0');
}

/// The output of a parser of `grammar` whose tokens are characters, called until its input ends.
/// The grammar may end in an epilogue's function.
std::string output_of(const std::string& grammar, const std::string& input,
                      const std::string& options = "") {
  const Folder folder;
  folder.write("g.y",
               "%{\n#include <stdio.h>\nstatic int yylex (void);\n"
               "static void yyerror (const char *text) { puts (text); }\n%}\n" +
                   grammar + (grammar.ends_with("}\n") ? "" : "\n%%") + R"(
static int yylex (void) { return getchar (); }
int main (void) { do printf ("= %d\n", yyparse ()); while (ungetc (getchar (), stdin) > 0); }
)");
  const Ran ran = folder.run(
      explain_tools + "explaining " + options + " -o g.c g.y; link -o g g.c; ./g", input);
  return ran.out + (ran.code == 0 ? "" : ran.err);
}

TEST(ExplainErrors, LeavesTheNextSentenceToTheNextCall) {
  EXPECT_EQ(output_of("%%\nline: 'a' 'b' 'c' '\\n' { YYACCEPT; };", "ac\nabc\n"),
            "syntax error, unexpected 'c', expected 'b'; hint: insert 'b'\n= 1\n= 0\n");
}

TEST(ExplainErrors, SeesABracketThroughARuleOfItsOwn) {
  EXPECT_EQ(output_of("%%\nblock: open 'a' close;\nopen: '{' | open ' ';\nclose: '}' ';';", "{  a"),
            "syntax error, unexpected end of input, expected '}'; '{' is not closed; "
            "hint: insert '}' ';'\n= 1\n");
}

TEST(ExplainErrors, KeepsCustomMessages) {
  EXPECT_EQ(output_of("%define parse.error custom\n%%\nall: 'a';\n%%\n"
                      "static int yyreport_syntax_error (const yypcontext_t *context)\n"
                      "{ yyerror (yysymbol_name (yypcontext_token (context))); return 0; }\n",
                      "aa"),
            "'a'\n= 1\n");
}

TEST(ExplainErrors, WorksWithMoreLookahead) {
  const std::string rules =
      "%%\nall: %empty | all one;\none: x 'b' 'c' 'p' ';' | y 'b' 'd' 'q' ';';\nx: 'a';\ny: 'a';";
  EXPECT_EQ(output_of(rules, "abcp;abq;abdq;abcp;abdp;abcp;", "-k 2"),
            "syntax error, unexpected 'q', expected 'c' or 'd'; hint: insert 'd'\n"
            "syntax error, unexpected 'p', expected 'q'; hint: replace it with 'q'\n= 1\n");
  const std::string with_recovery =
      "%%\nall: %empty | all one;\none: x 'b' 'c' 'p' ';' | y 'b' 'c' 'q' ';' | error ';';\n"
      "x: 'a';\ny: 'a';";
  EXPECT_EQ(output_of(with_recovery, "abcp;abq;abcq;abc;abcp;aq;", "-k 3"),
            "syntax error, unexpected 'q', expected 'c'; hint: insert 'c'\n"
            "syntax error, unexpected ';', expected 'p' or 'q'; hint: insert 'p'\n"
            "syntax error, unexpected 'q', expected 'b'; hint: insert 'b' 'c'\n= 0\n");
}

TEST(ExplainErrors, NamesTokensReadably) {
  const auto expected = [](const std::string& declarations, const std::string& tokens) {
    const std::string out = output_of(declarations + "\n%%\nall: " + tokens + ';', "");
    const std::size_t begin = out.find(", expected ") + 11;
    return out.substr(begin, out.find("; hint") - begin);
  };
  EXPECT_EQ(expected("%token LEX_IF LEX_BEGIN BEGIN FUNC_CALL tSTAR tCOMMA",
                     "LEX_IF | LEX_BEGIN | BEGIN | FUNC_CALL | tSTAR | tCOMMA"),
            "IF, ',', LEX_BEGIN, BEGIN, FUNC_CALL or STAR");
  EXPECT_EQ(expected("%union { int n; }\n%token <n> A \"number\" B \"label\"\n"
                     "%token C \"string\" D \"quoted text\" E \"'=>'\"",
                     "A | B | C | D | E"),
            "number, 'string', label, quoted text or '=>'");
}

}  // namespace
}  // namespace llk::test
