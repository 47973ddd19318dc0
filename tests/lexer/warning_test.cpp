// Which C and which patterns get a warning, and which ordinary ones do not.
#include <gtest/gtest.h>

#include <initializer_list>
#include <string>
#include <string_view>

#include "tests/lexer/support.hpp"

namespace llk::test {
namespace {

/// The kinds of diagnostic for a whole file, apart from the note that some C is skipped.
std::string remarks(const std::string& text, const LexerSetup& setup = {small_terminals()}) {
  const Source source("test.l", text);
  Diagnostics diagnostics;
  EXPECT_NO_THROW(compile_lexer(source, setup, {}, diagnostics)) << text;
  std::string kinds;
  for (const Diagnostic& diagnostic : diagnostics.all()) {
    if (diagnostic.problem == Problem::lexer_code_skipped) continue;
    if (!kinds.empty()) kinds += ' ';
    kinds += problem_names()[index(diagnostic.problem)];
  }
  return kinds;
}

std::string lexer_with(const std::string& action, const std::string& code) {
  return "%option nodefault\n%x X\n%{\n" + code + "\n%}\n%%\na " + action + "\n";
}

void expect_for_actions(std::string_view kinds, std::initializer_list<const char*> actions,
                        const std::string& code = "") {
  for (const char* action : actions) EXPECT_EQ(remarks(lexer_with(action, code)), kinds) << action;
}

void expect_for_code(std::string_view kinds, std::initializer_list<const char*> codes) {
  for (const char* code : codes) EXPECT_EQ(remarks(lexer_with("return A;", code)), kinds) << code;
}

TEST(Warnings, OrdinaryActionsAreQuiet) {
  expect_for_actions(
      "",
      {"{ yylval.n = atoi(yytext); return A; }", "{ yylval.s = intern(yytext); return A; }",
       "{ sscanf(yytext, \"%d\", &yylval); return A; }", "{ remember(yytext); return A; }",
       "++line;", "count_lines(yytext);", "{ loc.lines(yyleng); loc.step(); }", "ECHO;",
       "text.push_back(*yytext);", "fprintf(stderr, \"odd byte\");", "{ SET_YYLLOC(); return A; }",
       "{ p = malloc(9); if (!p) { yyerror(\"no room\"); exit(1); } return A; }",
       "{ yylval.s = copy(); return A; }", "{ complain(yytext); return YYUNDEF; }"},
      "char* copy(void) { char* s = strdup(yytext); if (s == NULL) abort(); return s; }");
}

TEST(Warnings, OrdinarySurroundingsAreQuiet) {
  expect_for_code(
      "", {"#define YY_USER_ACTION yylloc.first_line = yylineno; advance(&yylloc, yyleng);",
           "#define YY_DECL int yylex(Driver& driver)", "int yywrap(void) { return (1); }",
           "#define YY_INPUT(to, got, most) got = fread(to, 1, most, file)",
           "#define YY_BREAK ++matches; break;", "void open(FILE* f) { yyrestart(f); BEGIN(0); }",
           "#define YY_DECL int next(void)\nint yylex(void) { return next(); }"});
  expect_for_actions("", {"GIVE;"}, "#ifndef GIVE\n#define GIVE return A\n#endif");
}

TEST(Warnings, CallsThatAreNotUnderstood) {
  expect_for_actions(
      "lexer_unknown_call",
      {"give_up();", "(*handler)(yytext);", "driver.error(loc, yytext);", "skip_comment();",
       "assert(0);", "{ if (yyleng > 8) fatal(); return A; }", "{ say(\"too long\"); return A; }",
       "{ log_text(FATAL, yytext); return A; }", "{ CHECK; return A; }", "local();"},
      "static void local(void) { die(); }");
}

TEST(Warnings, ErrorsThatTheTableAccepts) {
  expect_for_actions("lexer_error_ignored",
                     {"{ yyerror(text); return A; }", "{ if (yyleng > 8) exit(1); return A; }",
                      "{ if (big) return YYerror; return A; }", "errors++;", "failed = true;",
                      "{ yylval = number(); return A; }", "{ while (x) throw bad_input(1); }"},
                     "int number(void) { if (errno) yyerror(\"big\"); return 1; }");
  expect_for_actions("lexer_error_ignored", {"{ f(); return A; }"},
                     "#if N\nvoid f() { exit(1); }\n#else\nvoid f() {}\n#endif");
  expect_for_code("lexer_error_ignored", {"#define YY_USER_ACTION if (++n > 9) exit(1);"});
}

TEST(Warnings, MacrosThatMayNotHoldOrAreIgnored) {
  for (const char* code :
       {"#if 0\n#define GIVE return B\n#endif", "#define GIVE return B\n#undef GIVE",
        "#ifndef OTHER\n#define GIVE return B\n#endif"}) {
    expect_for_actions("lexer_conditional_macro", {"GIVE;"}, code);
  }
  expect_for_code("lexer_macro_ignored", {"#define YY_BREAK", "#define YY_NULL 258", "#define A B",
                                          "#define yyterminate() return last_token()"});
}

TEST(Warnings, ChangesToTheInputAndTheTokens) {
  expect_for_code("lexer_input_changed", {"#define YY_INPUT(b, n, m) { b[0] = next(); n = 1; }",
                                          "int yywrap(void) { return !next_file(); }"});
  expect_for_actions("lexer_input_changed",
                     {"{ c = getc(yyin); return A; }", "c = getchar();", "yy_act = 2;"});
  expect_for_code("lexer_wrapped", {"#define YY_DECL int next(void)",
                                    "int yylex(void) { return classify(rawlex()) + 1; }"});
}

TEST(Warnings, ControlFromOutsideTheRules) {
  expect_for_code("lexer_outside_control",
                  {"void leave(void) { BEGIN(INITIAL); }", "void leave(void) { yy_pop_state(); }",
                   "#define LEAVE BEGIN 0\nvoid leave(void) { LEAVE; }"});
  const auto with_grammar = [](const std::string& action, const std::string& outer_code) {
    const Source grammar("test.y", action + outer_code);
    LexerSetup setup{small_terminals()};
    setup.parser = {&grammar,
                    {grammar.text().substr(0, action.size())},
                    {grammar.text().substr(action.size())}};
    return remarks(lexer_with("return A;", ""), setup);
  };
  EXPECT_EQ(with_grammar("BEGIN(X);", ""), "lexer_outside_control");
  EXPECT_EQ(with_grammar("leave();", "void leave() { BEGIN(0); }"), "lexer_outside_control");
  EXPECT_EQ(with_grammar("", "int main() { BEGIN(X); }"), "lexer_outside_control");
  EXPECT_EQ(with_grammar("", "#define yylex filter\nint filter() { f(); return A; }"),
            "lexer_wrapped");
  EXPECT_EQ(with_grammar("$$ = node(BEGIN, 1);", "int main() { yyrestart(f); }"), "");
}

TEST(Warnings, BytesThatOnlyTheDefaultRuleMatches) {
  EXPECT_EQ(remarks("%%\n. ;"), "lexer_default_rule");
  EXPECT_EQ(remarks("%x X\n%%\na BEGIN(X);\n<X>[^*]|\"*/\" ;"), "lexer_default_rule");
  EXPECT_EQ(remarks("%option nodefault\n%%\n. ;"), "");
  EXPECT_EQ(remarks("%x UNUSED\n%%\n.|\\n ;"), "");
  EXPECT_EQ(remarks("%%\n[a-z]+ return A;"), "");
}

TEST(Warnings, PatternsThatDoNotMeanWhatTheySeemTo) {
  const auto of_pattern = [](const std::string& pattern) {
    return remarks("%option nodefault\nL x\n%%\n" + pattern + " ;");
  };
  for (const char* pattern : {"[а-я]+", "[^é]", "é{2}"}) {
    EXPECT_EQ(of_pattern(pattern), "lexer_multibyte") << pattern;
  }
  for (const char* pattern : {"\\p{L}", "\"\\u00e9\"", "[\\w]", "\\x{L}"}) {
    EXPECT_EQ(of_pattern(pattern), "lexer_unknown_escape") << pattern;
  }
  EXPECT_EQ(of_pattern("(?i:[0-Z])"), "lexer_ambiguous_range");
  EXPECT_EQ(of_pattern("\"é\"+é[\\x80-\\xFF]\\.\\t(?i:[ -~][a-f])"), "");
  EXPECT_EQ(show("%option caseless\n%%\n[0-Z] return A;\n[a-z] return B;", "Qq"), "A:Q B:q");
}

TEST(Setup, GivesPrefixesAndCase) {
  const Source source("test.l",
                      "%option prefix=\"lx\"\n%%\nab return A;\n\"+\" return lxtext[0];\n"
                      "x return CFG_error;\ny cfg_error(\"y\");\nz return CFG_EOF;");
  Diagnostics diagnostics;
  const LexerSetup setup{
      .terminals = small_terminals(), .name_prefix = "cfg_", .ignore_case = true};
  const Compiled compiled{compile_lexer(source, setup, {}, diagnostics).data, small_terminals(),
                          true};
  EXPECT_EQ(show(compiled, "aB+xyzab"), "A:aB '+':+ ?:x ?:y");
}

}  // namespace
}  // namespace llk::test
