// The syntax of a lexer file, and what its actions are taken to mean.
#include <gtest/gtest.h>

#include "compiler/read/c_code.hpp"
#include "lib/base/text.hpp"
#include "tests/lexer/support.hpp"

namespace llk::test {
namespace {

/// What `action` makes of "+", in a lexer that gives B for "b" only in the condition X.
std::string meaning(const std::string& action, const std::string& prologue = "") {
  const Compiled compiled = compile("%x X\n%{\n" + prologue + "\n%}\n%%\n\"+\" " + action +
                                    "\nb return A;\n<X>b return B;\n");
  return compiled.ok ? show(compiled, "+b") : compiled.problems;
}

TEST(CCode, SkipsLiteralsAndComments) {
  for (const std::string code :
       {"{ '}' }", "{ \"\\\"}\" }", "{ /* } */ }", "{ // }\\\n}\n}", "{{}}", "{ 1'000 }",
        "{ R\"x(})\" )x\" }", "{ don't\n}", "{ u8'}' }"}) {
    EXPECT_EQ(skip_c_braces(code + " }", 0), code.size()) << code;
  }
  EXPECT_EQ(skip_c_braces("{ /* }", 0), std::string::npos);
}

TEST(CCode, DecodesEscapes) {
  EXPECT_EQ(decode_c_literal(R"("\n\x41\101\u00e9\U0001F600\"")"), "\nAAé😀\"");
  for (const char* bad : {"'\\q'", "\"\\x100\"", "\"\\u12\"", "\"\\ud800\"", "\"a", "\"\\\""}) {
    EXPECT_EQ(decode_c_literal(bad), std::nullopt) << bad;
  }
}

TEST(Reader, ReadsEveryKindOfLine) {
  const std::string text =
      "/* a comment\n%%\n*/\n%top{\n#include <x>\n}\n%{\nconst char* s = \"%}\";\n%}\n  int n;\n"
      "%option noyywrap prefix=\"x y\" caseless\n%s S\n%x X Y\n%p 2000\nword-1  a+  \n"
      "%%\n  int local;\n%{\n int other;\n%}\n"
      "{word-1}  |\nz  %{ return A; %}\n  /* between rules */\n"
      "s  BEGIN(S);\nx  BEGIN(X);\n<S,X>{\n  b  {\n  return B; /* } */\n}\n  <Y>{\n c return C;\n  "
      "}\n}\n"
      "<*>\" \"\n%%\nint main() {}";
  EXPECT_EQ(show(text, "aA z b s a b x a c"), "A:aA A:z ?:b A:a B:b ?:a C:c");
  std::string saved_on_windows(utf8_bom);
  for (const char c : text) saved_on_windows += c == '\n' ? std::string("\r\n") : std::string(1, c);
  EXPECT_EQ(compile(saved_on_windows).lexer, compile(text).lexer);
}

TEST(Reader, ReadsPatterns) {
  EXPECT_EQ(show("%%\n(?x: a /* one */\n b )(?# two)c return A;", "abc"), "A:abc");
  EXPECT_EQ(show("%%\na$b^ return A;", "a$b^"), "A:a$b^");
  EXPECT_EQ(show("D ^a\nE b$\n%%\n{D} return A;\n{E} return B;\n.|\\n ;", "aabb\na"),
            "A:a B:b A:a");
  EXPECT_EQ(show("%option caseless\n%%\n[^a] return A;\n(?-i:a) return B;", "aAb"), "B:a ?:A A:b");
  EXPECT_EQ(show("%%\n\"é\"+ return A;", "éé"), "A:éé");
}

TEST(Reader, RefusesBadPatterns) {
  for (const std::string pattern :
       {"(a", "a)", "[a", "\"a", "*a", "a|", "a{2,1}", "a{2", "(a/b)", "a/b/c", "a/b$",
        "[[:nope:]]", "(?q:a)", "[a]{-}(b)", "{R}", "{S}"}) {
    EXPECT_EQ(compile("R a{R}\nS a b\n%%\n" + pattern + " ;\n").problems, "lexer_pattern")
        << pattern;
  }
}

TEST(Reader, EquivalentFilesGiveEqualTables) {
  EXPECT_EQ(compile("%%\n(a|b)*abb? return A;").lexer,
            compile("%%\n[ab]*ab return A;\n(a*b*)*abb return A;").lexer);
}

TEST(Reader, StopsAtLimits) {
  const auto nested = [](std::size_t depth) {
    return "%%\n" + std::string(depth, '(') + "a" + std::string(depth, ')') + " ;";
  };
  EXPECT_TRUE(compile(nested(200)).ok);
  EXPECT_TRUE(compile("%%\na{97} ;", {.dfa_states = 100}).ok);
  std::string doubling = "D0 a\n";
  for (int i = 0; i < 40; ++i) {
    const std::string use = "{D" + std::to_string(i) + "}";
    doubling.append("D" + std::to_string(i + 1) + " ").append(use).append(use).append("\n");
  }
  for (const std::string& text :
       {nested(201), "%%\na" + std::string(5000, '*') + " ;", doubling + "%%\n{D40} ;",
        "%%\na " + std::string(5000, '{') + std::string(5000, '}'), std::string("%%\na{99} ;"),
        std::string("%%\n((\"\"{999}){999}){999} ;"), std::string("%%\n[ab]*a[ab]{30} ;")}) {
    EXPECT_EQ(compile(text, {.dfa_states = 100}).problems, "limit") << text.substr(0, 40);
  }
}

TEST(Reader, HasStackForTheDeepestNestingAllowed) {
  constexpr std::size_t deepest = 1000;
  const auto nested = [](const std::string& open, const char* core, const std::string& close,
                         std::size_t depth) {
    std::string text;
    for (std::size_t i = 0; i < depth; ++i) text += open;
    text += core;
    for (std::size_t i = 0; i < depth; ++i) text += close;
    return text;
  };
  const Limits limits{.nesting = deepest};
  EXPECT_TRUE(compile("%%\n" + nested("(b|c", "a", ")?", deepest) + " ;", limits).ok);
  EXPECT_TRUE(compile("%%\na " + nested("if (x) ", ";", "", deepest), limits).ok);
  EXPECT_EQ(compile("%%\n" + nested("(", "a", ")", 20'000) + " ;", limits).problems, "limit");
}

TEST(Reader, ReadsFlexKeywordsInEitherCase) {
  EXPECT_EQ(show("%OPTION nodefault\n%c\n%S X Y\n%%\n<INITIAL,\n X>[[:Alpha:]] return A;\n"
                 "(?I:1) return 1;\n<<eof>> return B;",
                 "q1"),
            "A:q ?:1 B:");
}

TEST(Reader, SurvivesDamagedFiles) {
  Dice dice(1);
  const std::string lua = read_file(LLK_SOURCE_DIR "/tables/lua/lua.l");
  const std::vector<TerminalInfo> terminals = compile_shipped("lua").terminals;
  for (int round = 0; round < 150; ++round) {
    std::string text = lua;
    text.replace(dice.below(text.size()), dice.below(3) == 0 ? text.size() : dice.below(9),
                 dice.pick({"", "{", "}", "(", ")", "\"", "/*", "\\", "%", "\n", "<", "#", ","}));
    const Compiled compiled = compile(text, {}, "", terminals);
    EXPECT_NE(compiled.ok, compiled.messages.find("error: ") != std::string::npos) << text;
  }
}

TEST(Actions, UnderstandsReturns) {
  for (const char* action :
       {"return C;", "{ return (C); }", "return (int)C;", "return 260;", "return last = C;",
        "return yylval = 1, C;", "return yy::parser::token::C;",
        "return yy::parser::make_C(1, loc);", "{ if (x) { f(); return C; } else return C; }",
        "{ if (!p) exit(1); return C; }", "{ for (;;) { if (x) break; } return C; }",
        "{ do { return C; } while (0); }", "{ if (big) yyerror(\"big\"); return C; return D; }",
        "{ STEP(loc) return C; }", "{ for (;;) switch (x) { case 1: continue; } return C; }",
        "{ switch (x) { case 1: break; } return C; }",
        "{\n#ifdef DEBUG\n log();\n#endif\n return C; }"}) {
    EXPECT_EQ(meaning(action), "C:+ A:b") << action;
  }
  for (const char* action : {"return '+';", "return *yytext;", "return (unsigned char)yytext[0];",
                             "return '\\53';", "return yy::parser::symbol_type('+', loc);"}) {
    EXPECT_EQ(meaning(action), "'+':+ A:b") << action;
  }
  for (const char* action : {"return 0;", "return YYEOF;", "yyterminate();", "return -1;"}) {
    EXPECT_EQ(meaning(action), "") << action;
  }
}

TEST(Actions, UnderstandsErrorsAndSkips) {
  for (const char* action :
       {"return YYUNDEF;", "return YYerror;", "yyerror(\"x\");", "{ puts(\"x\"); exit(1); }",
        "throw error(loc);", "{ yyerror(\"x\"); yyterminate(); }", "die();", "errx(1, \"x\");",
        "return '-';"}) {
    EXPECT_EQ(meaning(action, "void die() { if (x) { log(); } std::exit(2); }"), "?:+ A:b")
        << action;
  }
  for (const char* action :
       {"", ";", "ECHO;", "/* return C; */", "{ if (!grow()) exit(1); }", "{ break; return C; }",
        "puts(\"return C;\");", "input.line++;", "check();"}) {
    EXPECT_EQ(meaning(action, "void check() { if (x) exit(1); if (y) return; exit(2); }"), "A:b")
        << action;
  }
}

TEST(Actions, SeesThroughMacros) {
  EXPECT_EQ(meaning("GIVE(C);", "#define GIVE(t) do { save(); return t; } while (0)"), "C:+ A:b");
  EXPECT_EQ(meaning("GO;", "#define TO(c) BEGIN(c)\n#define GO \\\n TO(X)"), "B:b");
  EXPECT_EQ(meaning("return T(C);", "#define T(t) (yylval.token = t)"), "C:+ A:b");
  EXPECT_EQ(meaning("{ NEXT; return C; }", "#define NEXT continue"), "A:b");
  EXPECT_EQ(meaning("return C;", "#define C 260"), "C:+ A:b");
  EXPECT_EQ(meaning(";", "#define YY_USER_ACTION BEGIN(X);"), "B:b");
  EXPECT_EQ(show(compile("%{\n#define T(t) return TOK_##t\n%}\n%%\na return TOK_A;\nb T(B);\n"
                         "c return parser::make_C(loc);",
                         {}, "TOK_"),
                 "abc"),
            "A:a B:b C:c");
}

TEST(Actions, PastesTokensAndEndsStatementsAsThePreprocessorDoes) {
  EXPECT_EQ(meaning("GO(BE, X);", "#define GO(w, c) w##GIN(c)"), "B:b");
  EXPECT_EQ(meaning("return T(BEGIN);", "#define K_BEGIN C\n#define T(w) K_##w"), "C:+ A:b");
  EXPECT_EQ(meaning("T(BEGIN)", "#define T(w) { puts(#w); return C; }"), "C:+ A:b");
  EXPECT_EQ(meaning("{ SHOW(1) BEGIN(X); }", "#define SHOW(t) puts(t);"), "B:b");
  EXPECT_EQ(meaning("{ SHOW BEGIN(X); }", "#define SHOW puts(yytext);"), "B:b");
  EXPECT_EQ(meaning("WHEN(x) return C;", "#define WHEN(c) if (c)"), "lexer_depends_on_code");
}

TEST(Actions, RunsARedefinedYyterminateAtTheEnd) {
  EXPECT_EQ(meaning(";", "#define yyterminate() return D"), "A:b D:");
  EXPECT_EQ(meaning(";", "#define yyterminate() return YYEOF"), "A:b");
}

TEST(Actions, TakesAllocationsToSucceed) {
  for (const char* action : {"{ if (!strdup(yytext)) return YYerror; return C; }",
                             "{ p = (char*)malloc(9); if (p == NULL) return 0; return C; }",
                             "{ if ((p = strdup(yytext))) return C; else return D; }"}) {
    EXPECT_EQ(meaning(action), "C:+ A:b") << action;
  }
  for (const char* action : {"{ if (!find(strdup(yytext))) return D; return C; }",
                             "{ char* p = strdup(yytext); if (!*p) return D; return C; }",
                             "{ if (is_dup(yytext)) return D; return C; }"}) {
    EXPECT_EQ(meaning(action), "lexer_depends_on_code") << action;
  }
}

TEST(Actions, RefusesWhatDependsOnCode) {
  const std::string prologue =
      "static void enter(void) { BEGIN(INITIAL); }\nstatic void outer(void) { enter(); }\n"
      "#if N\n#define TWO return A\n#else\n#define TWO return B\n#endif";
  for (const char* action : {"return lookup(yytext);",
                             "return x ? A : B;",
                             "{ if (x) return A; }",
                             "return A + 1;",
                             "{ if (x) BEGIN(X); return A; }",
                             "{ switch (x) { case 1: return A; } }",
                             "BEGIN(saved);",
                             "{ while (x) BEGIN(X); }",
                             "{ if (x) break; return A; }",
                             "outer();",
                             "TWO;",
                             "RETURN(x);",
                             "emit(A);",
                             "{ go(X); return A; }",
                             "yyless(n);",
                             "{ yytext[0] = 'a'; return *yytext; }",
                             "{\n#if N\n return A;\n#endif\n}",
                             "x && (BEGIN(X));",
                             "{ do { BEGIN(X); } while (x); }",
                             "{ strupr(yytext); return *yytext; }",
                             "{ switch (x) { case 1: continue; } return A; }",
                             "{\n#if N\n break;\n#endif\n return A; }",
                             "{ if (x) yymore(); }"}) {
    EXPECT_EQ(meaning(action, prologue), "lexer_depends_on_code") << action;
  }
  EXPECT_EQ(meaning(";", "void for_the_parser(void) { BEGIN(X); }"), "lexer_depends_on_code");
  EXPECT_EQ(compile("%%\n  if (first) return A;\na ;").problems, "lexer_depends_on_code");
}

TEST(Actions, RefusesWhatATableCannotDo) {
  for (const char* action :
       {"REJECT;", "unput('a');", "{ while (input() != 10); }", "goto out;",
        "{ yymore(); return A; }", "{ yyless(1); yyless(0); }", "yypush_buffer_state(b);"}) {
    EXPECT_EQ(meaning(action), "lexer_unsupported") << action;
  }
  EXPECT_EQ(compile("%%\na yymore();\nb+ yyless(1);").problems, "lexer_unsupported");
}

TEST(DefaultLexer, MatchesLiteralsAndNames) {
  Compiled compiled{.terminals = make_terminals({"NUM", "LE"}, "<\n"), .ok = true};
  compiled.terminals[4].literal = "<=";
  Diagnostics diagnostics;
  compiled.lexer = default_lexer(compiled.terminals, {}, {}, diagnostics).data;
  EXPECT_EQ(show(compiled, " NUM<=<  \n x"), "NUM:NUM LE:<= '<':< '\n':\n ?:x");
  EXPECT_TRUE(diagnostics.all().empty());
}

TEST(DefaultLexer, LeavesOutNamesThatDoNotFit) {
  std::vector<std::string> names(3000);
  for (std::size_t i = 0; i < names.size(); ++i) {
    names[i] = "T" + std::to_string(i) + "_WITH_A_RATHER_LONG_NAME";
  }
  Compiled compiled{.terminals = make_terminals(names, "+"), .ok = true};
  Diagnostics diagnostics;
  compiled.lexer = default_lexer(compiled.terminals, {}, {}, diagnostics).data;
  EXPECT_EQ(show(compiled, "+ T"), "'+':+ ?:T");
  ASSERT_EQ(diagnostics.all().size(), 1U);
  EXPECT_EQ(diagnostics.all()[0].severity, Severity::note);
}

}  // namespace
}  // namespace llk::test
