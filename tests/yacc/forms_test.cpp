// Direct code and bytecode, on grammars that are large enough for their parts to be shared.
#include <fmt/core.h>

#include "tests/support/logging_parser.hpp"
#include "tests/yacc/both_ways.hpp"

namespace llk::test {
namespace {

constexpr std::string_view with_all_notes =
    "%define parse.error verbose\n%destructor { printf (\" D%u\", $$); } <>";

TEST(YaccForms, LuaLogsAsWithBison) {
  const Compiled lua = Compiled::shipped("lua");
  EXPECT_EQ(compare_yacc_forms(lua.grammar(), "", 300), "");
  EXPECT_EQ(compare_yacc_forms(lua.grammar(), std::string(with_all_notes), 300), "");
}

// A row of the bytecode can name 255 targets.
std::string with_many_keywords() {
  std::string tokens;
  std::string rules;
  for (int number = 0; number < 600; ++number) {
    tokens += fmt::format(" K{}", number);
    rules += fmt::format(" | K{} {{}}", number);
  }
  return "%token" + tokens + "\n%%\ns: name '=' name | '(' s ')' name | '(' error ')';\nname: 'x'" +
         rules + ';';
}

TEST(YaccForms, HundredsOfKeywordsMayBeNames) {
  const Compiled compiled(with_many_keywords());
  EXPECT_EQ(compare_yacc_forms(compiled.grammar(), std::string(with_all_notes), 500), "");
}

TEST(YaccForms, SizeChoosesTheForm) {
  const Folder folder;
  folder.write("small.y", "%%\ns: 'a';");
  std::string rules;
  for (int number = 0; number < 1000; ++number)
    rules += fmt::format("s{}: 'a' s{} 'b' | 'c';\n", number, number + 1);
  folder.write("large.y", "%%\n" + rules + "s1000: 'c';");
  const auto is_direct = [&](const std::string& arguments) {
    return folder.run("llk-tables -o g.c " + arguments + " && grep -c 'switch (yytoken)' g.c")
               .out != "0\n";
  };
  EXPECT_TRUE(is_direct("small.y"));
  EXPECT_FALSE(is_direct("small.y --form=bytecode"));
  EXPECT_FALSE(is_direct("large.y"));
  EXPECT_TRUE(is_direct("large.y --form=direct"));
}

TEST(YaccForms, LongChainsAndLongRulesNeedNoDeepRecursion) {
  std::string chain = "%%\n";
  std::string rule = "%%\ns:";
  for (int number = 0; number < 3000; ++number) {
    chain += fmt::format("a{}: a{};\n", number, number + 1);
    rule += " x";
  }
  const Folder folder;
  folder.write("chain.y", chain + "a3000: %empty;");
  folder.write("rule.y", rule + ";\nx: 'a' | 'b';");
  const Ran ran =
      folder.run("ulimit -s 256; llk-tables -o g.c chain.y && llk-tables -o g.c rule.y");
  EXPECT_EQ(ran.code, 0) << ran.err;
}

TEST(YaccForms, TheStackFrameIsAtMostTwiceBisons) {
  for (const std::string settings :
       {"", "%locations %define api.pure %define parse.error verbose"}) {
    const BothWays both;
    both.write("g.y", settings + "\n%%\ns: 'a' | '(' s ')' { $$ = $2; } | error;");
    ASSERT_TRUE(both.build("yacc g.y; cc -w -O2 -fstack-usage -c g.tab.c"));
    const auto frame = [](const Folder& folder) {
      return std::stoi(folder.run("grep yyparse g.tab.su | cut -f2").out);
    };
    EXPECT_LE(frame(both.ours), 2 * frame(both.bisons)) << settings;
    EXPECT_LE(frame(both.bytecode), 2 * frame(both.bisons)) << settings;
  }
}

TEST(YaccForms, AnActionStandsOnceWithItsLabelsAndStatics) {
  const BothWays both;
  both.write("g.y", R"(
    %{
      #include <stdio.h>
      static int yylex (void) { const int c = getchar (); return c == EOF ? 0 : c; }
      static void yyerror (const char *text) { puts (text); }
    %}
    %%
    s: x 'a' x | 'b' x x 'c' | '(' s ')' x;
    x: 'x' { static int count; if (++count % 2) goto odd; printf ("even "); odd: printf ("%d\n", count); };
    %%
    int main (void) { return yyparse (); })");
  ASSERT_TRUE(both.build("yacc g.y; c99 -o run g.tab.c"));
  EXPECT_EQ(both.expect_same("./run", "(bxxc)x").out, "1\neven 2\n3\n");
}

TEST(YaccForms, AnActionMayJumpIntoAnotherOrSayThatTheTokenIsAnError) {
  const BothWays both;
  both.write("g.y", R"(
    %{
      #include <stdio.h>
      static int yylex (void);
      static void yyerror (const char *text) { puts (text); }
      static int twice (int value) { return 2 * value; }
    %}
    %%
    s: e { printf ("%d\n", $1); } | error { puts ("recovered"); };
    e: t | e '+' t { $$ = $1 + $3; shown: printf ("%d ", $$); };
    t: 'n' { $$ = 1; }
     | '-' t { $$ = -$2; goto shown; }
     | '!' { yychar = YYerror; } 'n'
     | '?' used { $$ = 7; } | '?' unused;
    used: %empty;
    unused: %empty { $$ = twice (1); };
    %%
    static int yylex (void) { const int c = getchar (); return c == EOF ? 0 : c; }
    int main (void) { return yyparse (); })");
  ASSERT_TRUE(both.build("yacc g.y; c99 -o run g.tab.c"));
  EXPECT_EQ(both.expect_same("./run", "n+--n+-n").out, "-1 1 2 -1 1 1\n");
  EXPECT_EQ(both.expect_same("./run", "?+!n").out, "recovered\nrecovered\nrecovered\n");
}

TEST(YaccForms, ValuesThatAreSaidToBeTrivialMoveInCpp) {
  const BothWays both;
  both.write("g.y", R"(
    %{
      #include <utility>
      #define YYSTYPE std::pair<int, int>
      #define YYSTYPE_IS_TRIVIAL 1
      static int left = 500;
      static int yylex () { return left-- > 0 ? 'a' : 0; }
      static void yyerror (const char *) {}
    %}
    %%
    s: %empty { $$.first = 0; } | 'a' s { $$.first = $2.first + 1; };
    %%
    int main () { return yyparse (); })");
  ASSERT_TRUE(both.build("yacc g.y; cxx -w -o run g.tab.c"));
  EXPECT_EQ(both.expect_same("./run").code, 0);
}

// What release 1.0.0 wrote for programs/control.y calls llkrt/yacc.h.
TEST(YaccForms, AFileOfTheFirstReleaseStillRuns) {
  const Folder folder;
  folder.write("g.y", contents(source_path("tests/yacc/programs/control.y")));
  const Ran built = folder.run(yacc_tools(false) + R"(
    yacc g.y; c99 -o bisons g.tab.c
    c99 $CXXFLAGS -I"$SOURCE/runtime/include" -o old -x c "$SOURCE/tests/fixtures/1.0.0/control.c.in" \
      -x none "$BUILD/lib/libllkrt.a" -lstdc++)");
  ASSERT_EQ(built.code, 0) << built.err;
  const std::string input = "1+2;3<4;\n1;[a2;3\n[e1+2;3;]\nk1;\n1<2<3;4;\n(1+2 3;;4;5;6;x;\n" +
                            std::string(2900, '(') + '1' + std::string(2900, ')') + ";\n";
  const std::string wanted = folder.run("./bisons", input).out;
  EXPECT_NE(wanted.find("total 4"), std::string::npos);
  EXPECT_EQ(folder.run("./old", input).out, wanted);
}

}  // namespace
}  // namespace llk::test
