// --explain-errors, case by case.
#include <fmt/format.h>

#include <algorithm>

#include "tests/yacc/both_ways.hpp"

namespace llk::test {
namespace {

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
