// The grammars in programs/, compiled under strict warnings and judged by Bison.
#include "tests/yacc/both_ways.hpp"

namespace llk::test {
namespace {

::testing::AssertionResult build_program(const BothWays& both, const std::string& name,
                                         const std::string& script) {
  both.write("g.y", contents(source_path("tests/yacc/programs/" + name + ".y")));
  return both.build(script);
}

TEST(YaccPrograms, ScannerSeesTypedefNames) {
  const BothWays both;
  ASSERT_TRUE(build_program(both, "typedefs", "yacc g.y; c99 -o run g.tab.c"));
  EXPECT_EQ(
      both.expect_same("./run", "t * x; typedef int t; t * x; (t) * x; { int t; (t) * x; } t y;")
          .out,
      "multiply\nstatement\ndeclare t\ndeclare x\nfollow\ncast\nstatement\n"
      "declare t\nmultiply\nstatement\ndeclare y\n");
  both.expect_same("./run", "{ typedef int a, *b; b a; a = a; } a = b; if (a) if (b) a; else b;");
  both.expect_same("./run", "typedef int t; t + x; x t; { ) ; t u; } else; u * u;");
}

TEST(YaccPrograms, ActionsSteerTheParseInCAndCpp) {
  const std::string input =
      "1+2;3<4;\n1;[a2;3\n[[b1+2;\n[1;m\n[e1+2;3;]\ne1\nc12;\nk1;\n1<2<3;4;\n(1+2 3;;4;5;6;x;\n"
      "1+!2;3;\n[?]1;]\n[(1+\n";
  const std::string deep = std::string(2900, '(') + '1' + std::string(2900, ')') + ";\n" +
                           std::string(2998, '(') + "1)\n" + std::string(2997, '(') + "1\n";
  for (const std::string compile : {"c99", "cxx"}) {
    const BothWays both;
    ASSERT_TRUE(build_program(both, "control", "yacc -d g.y; " + compile + " -o run g.tab.c"));
    const std::string out = both.expect_same("./run", input + deep).out;
    EXPECT_TRUE(out.starts_with("at 1-5\nat 5-9\nresult 0, total 4, live 0\n")) << out;
    EXPECT_NE(out.find("memory exhausted"), std::string::npos);
    EXPECT_EQ(out.find("live 1"), std::string::npos);
    both.expect_same("./run trace", input);
  }
}

TEST(YaccPrograms, CustomMessagesAndTypes) {
  const BothWays both;
  ASSERT_TRUE(build_program(both, "custom", "yacc g.y; c99 -o run g.tab.c"));
  EXPECT_EQ(both.expect_same("./run", "1+1)\n").out,
            "4: ')', not '\\n' '+' '*' (3)\n1 errors, 0 blocks\n");
  both.expect_same("./run", "(1+1\n1*(1+1)\n+\n" + std::string(5000, '(') + "1\n1");
}

TEST(YaccPrograms, TwoParsersShareAProgramAndAScannerUsesTheirHeaders) {
  const BothWays both;
  both.write("g.y", R"(
    %{ int yylex (void); void yyerror (const char *); %}
    %union tagged { int number; }
    %{ static YYSTYPE last; %}
    %token <number> LOW HIGH 300 NEXT
    %%
    start: LOW NEXT { last.number = $1 + @2.first_line; if (last.number != 5) YYABORT; })");
  both.write("main.c", R"(
    #include <stdio.h>
    #include "y.tab.h"
    #include "y.tab.h"
    int two_parse (void), two_lex (void), yylex (void);
    void two_error (const char *), yyerror (const char *);
    static int count;
    int yylex (void) { yylval.number = 4; return ++count == 1 ? LOW : count == 2 ? NEXT : YYEOF; }
    int two_lex (void) { return HIGH; }
    void yyerror (const char *text) { printf ("one: %s\n", text); }
    void two_error (const char *text) { printf ("two: %s\n", text); }
    int main (void) {
      union tagged *value = &yylval;
      int one = yyparse (), two = two_parse ();
    #ifdef LOW
      printf ("%d %d %d %d %d %d\n", one, two, LOW, NEXT, YYUNDEF, value->number);
    #endif
    })");
  ASSERT_TRUE(
      both.build("yacc -ydt g.y; yacc -p two_ -btwo -Dparse.error=verbose g.y\n"
                 "c99 -o run main.c y.tab.c two.tab.c"));
  EXPECT_TRUE(both.expect_same("./run").out.starts_with(
      "two: syntax error, unexpected HIGH, expecting LOW\n0 1 "));
}

TEST(YaccPrograms, RarerSettings) {
  const BothWays both;
  // LALR would merge the two states after WORD, and take `first` in both.
  both.write("g.y", R"y(
    %code requires { typedef struct { int at; } place; }
    %code {
      #include <stdio.h>
      #define YYLLOC_DEFAULT(whole, parts, count) ((whole) = (parts)[count])
      #define yytnamerr(out, name) snprintf (out, (out) ? 64 : 0, "<%s>", name)
      static int yylex (union value *, place *);
      static void yyerror (const char *text) { puts (text); }
    }
    %define lr.type ielr
    %define api.token.raw
    %define api.pure
    %define api.symbol.prefix {KIND_}
    %define api.value.union.name value
    %define api.location.type {place}
    %define parse.error verbose
    %union { int number; }
    %token X "x" Y "y, or so" WORD
    %%
    start: X first X | X second Y | Y first Y | Y second X;
    first: WORD { printf ("first %d %s\n", @1.at, yytname[KIND_first]); };
    second: WORD { printf ("second %d\n", @$.at); };
    %%
    static int yylex (union value *value, place *where) {
      const int c = getchar ();
      where->at = value->number = c;
      return c == EOF ? YYEOF : c - '0';
    }
    int main (void) { return yyparse (); })y");
  ASSERT_TRUE(both.build("yacc g.y; c_gnu -o run g.tab.c"));
  EXPECT_EQ(both.expect_same("./run", "453").out, "second 53\n");
  EXPECT_EQ(both.expect_same("./run", "2").out,
            "syntax error, unexpected <\"invalid token\">, expecting <\"x\"> or <\"y, or so\">\n");
  for (const char* input : {"353", "354", "454", "455", "35", "3533", "31"})
    both.expect_same("./run", input);
}

TEST(YaccPrograms, TheCompilerBlamesTheGrammarsLine) {
  const Folder folder;
  folder.write(
      "g.y",
      "%{ int yylex (void); void yyerror (const char *); %}\n%%\ns: 'a'\n  { nothing = 1; };");
  const Ran ran = folder.run(yacc_tools(true) + "yacc g.y; c99 -fsyntax-only g.tab.c");
  EXPECT_NE(ran.err.find("g.y:4:5: error:"), std::string::npos) << ran.err;
  EXPECT_EQ(folder.run(R"(awk '/^#line .*tab/ { print $2 - NR }' g.tab.c | sort -u)").out, "1\n");
  EXPECT_EQ(folder.run("llk-tables -l g.y && grep -c '^#line' g.tab.c").out, "0\n");
}

}  // namespace
}  // namespace llk::test
