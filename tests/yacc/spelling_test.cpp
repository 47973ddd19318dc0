// What a grammar may spell, name and use because Bison lets it. Bison's program is the judge.
#include <set>
#include <sstream>
#include <string>

#include "tests/yacc/both_ways.hpp"

namespace llk::test {
namespace {

const std::string usual_prologue =
    "%{\n#include <stdio.h>\nint yylex (void);\n"
    "static void yyerror (const char *text) { puts (text); }\n%}\n";

/// An epilogue whose scanner gives the characters of `input`, and runs `statement` before each.
std::string epilogue(const std::string& input, const std::string& statement = "") {
  return "\n%%\nint yylex (void) { static const char *at = \"" + input + "\"; " + statement +
         " return *at ? *at++ : 0; }\nint main (void) { return yyparse (); }\n";
}

std::string output_both_ways(const std::string& grammar, const std::string& compile = "c99") {
  const BothWays both;
  both.write("g.y", grammar);
  EXPECT_TRUE(both.build("yacc g.y; " + compile + " -o run g.tab.c"));
  return both.expect_same("./run").out;
}

TEST(YaccTypes, MacrosForPointersAlsoOnAStackThatGrows) {
  EXPECT_EQ(output_both_ways(usual_prologue + R"(%{
    #define YYSTYPE const double *
    #define YYLTYPE const char *
    #define YYLLOC_DEFAULT(whole, parts, count) ((whole) = (parts)[count])
    #define YYINITDEPTH 2
    static const double halves[] = {0.5, 1.5, 2.5, 3.5};
    %}
    %%
    top: walk { printf ("%g %s\n", *$1, @1); };
    walk: 'z' | 'a' walk { $$ = $2 + 1; };)" +
                             epilogue("aaaz", "yylval = halves; yylloc = at;")),
            "3.5 z\n");
}

TEST(YaccTypes, AMacroWithAComma) {
  EXPECT_EQ(output_both_ways(usual_prologue + R"(%{
    template <class A, class B> struct Two { A a; B b; };
    #define YYSTYPE Two<int, char>
    %}
    %%
    top: 'a' { printf ("%d\n", $1.a); };)" +
                                 epilogue("a", "yylval.a = 6;"),
                             "cxx -Wno-free-nonheap-object"),
            "6\n");
}

TEST(YaccTypes, TagsWithoutAUnionLeaveTheTypeToTheUser) {
  const std::string type = usual_prologue + "%{ typedef struct { long size; } YYSTYPE; %}\n";
  for (const char* rest : {"%token <size> 'a'\n%%\ntop: 'a' { printf (\"%ld\", $1); };",
                           "%%\ntop: 'a' { printf (\"%ld\", $<size>1); };"}) {
    EXPECT_EQ(output_both_ways(type + rest + epilogue("a", "yylval.size = 9;")), "9");
  }
}

// Bison's output for these does not compile.
TEST(YaccTypes, ANameInTheMiddleOfItsType) {
  const Folder folder;
  folder.write("g.y", R"(
    %code {
      #include <stdio.h>
      enum { SIZE = 1 };
      static int twice (int number) { return 2 * number; }
      static int yylex (void) { static int calls; return calls++ ? 0 : 'a'; }
      #define yyerror(show, base, text) puts (text)
    }
    %define api.value.type union
    %parse-param {int (*show) (const char *format, ...)} {const int base[1 /* SIZE */]}
    %type <int (*) (int)> function
    %type <char[4]> word
    %%
    top: function word { show ("%d %c %d", $1 (base[0]), $2[3], $<int (*) (int)>1 (SIZE)); };
    function: %empty { $$ = twice; };
    word: 'a' { $$[3] = 'w'; };
    %%
    int main (void) { const int base = 21; return yyparse (printf, &base); })");
  const Ran ran = folder.run(yacc_tools(true) + "yacc g.y; c99 -o run g.tab.c; ./run");
  EXPECT_EQ(ran.out, "42 w 2") << ran.err;
}

TEST(YaccErrors, YyerrorMayTakeAFormatOrAPlainPointer) {
  for (const std::string declaration :
       {"__attribute__ ((format (printf, 1, 2))) static void yyerror (const char *text, ...)",
        "static void yyerror (char *text)"}) {
    EXPECT_EQ(output_both_ways("%{\n#include <stdio.h>\nint yylex (void);\n" + declaration +
                                   " { puts (text); }\n%}\n%%\ntop: 'a';" + epilogue("b"),
                               "c99 -Wformat=2"),
              "syntax error\n");
  }
}

TEST(YaccRules, AListOfOptionalItems) {
  EXPECT_EQ(output_both_ways(usual_prologue + R"(%%
    block: '(' words ')' { puts ("block"); };
    words: %empty | words word { puts ("more"); };
    word: 'w' | %empty;)" + epilogue("(ww)")),
            "more\nmore\nblock\n");
}

TEST(YaccRules, TheCodeOfUselessRulesIsLeftOut) {
  EXPECT_EQ(output_both_ways(usual_prologue + R"(%destructor { gone (); } unused
    %%
    top: 'a' { puts ("top"); } | 'b' { gone (); } endless { gone (); };
    endless: endless 'c' { gone (); };
    unused: 'd' { gone (); };)" +
                             epilogue("a")),
            "top\n");
}

TEST(YaccRules, LineDirectivesReachTheCompiler) {
  EXPECT_EQ(
      output_both_ways(usual_prologue + "%%\n#line 70 \"first.y\"\n" +
                       R"(top: 'a' { printf ("%s:%d ", __FILE__, __LINE__); })" + "\n#line 8\n\n" +
                       R"('b' { printf ("%s:%d", __FILE__, __LINE__); };)" + epilogue("ab")),
      "first.y:70 first.y:9");
}

TEST(YaccSettings, OldSpellings) {
  EXPECT_EQ(output_both_ways(usual_prologue + R"(
    %define api.push_pull pull
    %define lr.default-reductions most
    %define lr.keep_unreachable_states false
    %define api.tokens.prefix {T_}
    %token WORD 300
    %%
    top: 'a' { printf ("%d", T_WORD); } | WORD;)" +
                             epilogue("a")),
            "300");
}

TEST(YaccNames, BisonsMacrosHaveItsValues) {
  const std::string grammar = usual_prologue + R"(%define parse.error verbose
    %token LAST 400 "the last"
    %%
    top: LAST | 'a' {
      char name[16];
      YY_ASSERT (YYSIZE_MAXIMUM > 0);
      YY_IGNORE_MAYBE_UNINITIALIZED_BEGIN
      yytnamerr (name, yytname[YYSYMBOL_LAST]);
      YY_IGNORE_MAYBE_UNINITIALIZED_END
      YY_SYMBOL_PRINT ("seen", YYSYMBOL_LAST, &$1, 0);
      printf ("%d %d %d %d %d %d %d %s %s", YY_CAST (int, 7.5), YYPUSH, YYPULL, YYPURE, YYMAXUTOK,
              YYENOMEM, YY_CAST (int, YYSIZEOF (yytype_int16)), YYSKELETON_NAME, name);
    };)" + epilogue("a");
  for (const char* compile : {"c99", "cxx"})
    EXPECT_EQ(output_both_ways(grammar, compile), "7 0 1 0 401 -2 2 yacc.c the last");
}

TEST(YaccNames, ThoseOfHeadersThatBisonDoesNotIncludeAreFree) {
  EXPECT_EQ(output_both_ways(R"(
    %code top {
      #define size 1
      #define parser 2
    }
    %{
      int puts (const char *), yylex (void);
      static void yyerror (const char *text) { puts (text); }
    %}
    %token NULL RAND_MAX div size_t wchar_t
    %%
    top: 'a' { puts ("free"); } | NULL RAND_MAX div size_t wchar_t;)" +
                             epilogue("a")),
            "free\n");
}

TEST(YaccNames, CodeThatReliesOnStdlibStillGetsIt) {
  const Folder folder;
  folder.write(
      "g.y", usual_prologue + "%%\ntop: 'a' { printf (\"%g\", atof (\"2.5\")); };" + epilogue("a"));
  const Ran ran = folder.run(yacc_tools(true) + "yacc g.y; c99 -o run g.tab.c; ./run");
  EXPECT_EQ(ran.out, "2.5") << ran.err;

  folder.write("own.h", "");
  folder.write("h.y", usual_prologue + R"(%code { /* no stdlib */
    #include "own.h"
    }
    %initial-action { printf ("%g", strtod ("1.5", 0)); }
    %%
    top: 'a';)" + epilogue("a"));
  const Ran with_header = folder.run(yacc_tools(true) + "yacc h.y; c99 -o run h.tab.c; ./run");
  EXPECT_EQ(with_header.out, "1.5") << with_header.err;
}

/// The identifiers in what `command` prints, outside strings, apart from those of the compiler and
/// those with our prefixes.
std::set<std::string> names_in(const Folder& folder, const std::string& command) {
  std::istringstream words(
      folder
          .run(command + R"sh( | sed -E 's/"([^"\\]|\\.)*"//g' | grep -oE '\b[A-Za-z]\w*' |
                    grep -viE '^(yyllk|llkrt_)')sh")
          .out);
  std::set<std::string> names;
  for (std::string word; words >> word;) names.insert(word);
  return names;
}

TEST(YaccNames, NoneIsTakenThatBisonLeavesFree) {
  for (const std::string settings :
       {"", "%locations %define api.pure full %define parse.error verbose %define parse.trace",
        "%define parse.error custom %define parse.lac full", "%define parse.error detailed"}) {
    const BothWays both;
    both.write("g.y", settings + "\n%token A\n%%\ntop: A;");
    ASSERT_TRUE(both.build("yacc g.y"));
    const std::string expand = "'" LLK_C_COMPILER "' -E -P ";
    const std::string code = expand + "g.tab.c";
    const std::string macros = expand + "-dM g.tab.c | cut -d' ' -f2 | cut -d'(' -f1";
    const std::set<std::string> ours =
        names_in(both.ours, ("{ " + code + "; ").append(macros).append("; }"));
    const std::set<std::string> bisons =
        names_in(both.bisons, "{ " + expand + "-dD g.tab.c; grep -oiE '\\byy\\w+' g.tab.c; }");
    EXPECT_GT(ours.size(), 100U);
    // We offer the names of the symbols whatever the settings.
    const std::set<std::string> allowed{"yytname", "case", "const",  "continue", "default",
                                        "do",      "for",  "sizeof", "struct",   "switch"};
    for (const std::string& name : ours)
      EXPECT_TRUE(bisons.contains(name) || allowed.contains(name)) << name << " with " << settings;
  }
}

}  // namespace
}  // namespace llk::test
