#include <gtest/gtest.h>

#include "compiler/emit/table/table_files.hpp"
#include "tests/support/compiled.hpp"
#include "tests/support/earley.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

std::string rules_of(std::string_view text) {
  const Compiled compiled(text);
  if (!compiled.compilation.grammar) return compiled.messages();
  std::string out;
  for (const Rule rule : useful_rules(compiled.grammar()))
    out += std::to_string(index(rule)) + ' ' + compiled.grammar().text(rule) + "; ";
  return out;
}

TEST(Reader, CodeIsSkippedWhateverItHolds) {
  EXPECT_EQ(rules_of(R"y(
%{ const char* s = "%}"; /* %} */ %}
%union value { struct { int a; } b; }
%code requires { char c = '}'; }
%token <std::map<int, int>> A 300 "a" <p->q> B
%destructor { free($$); } <*> <> A
%define api.value.type {union { int i; }}
%name-prefix = "x" %pure_parser %token_table;
%%
s[top]: A[x] <int>{ puts("}"); }[mid] "a" { c = '}'; /* } */ // }
  } B { if (a) { b = '\''; } }
%%
} { unbalanced " epilogue
)y"),
            "1 $@1: %empty; 2 $@2: %empty; 3 s: A $@1 A $@2 B; ");
}

TEST(Reader, SemicolonsAreOptionalAndRulesCanResume) {
  EXPECT_EQ(rules_of("%%\na: b 'x'\nb /* c */ [n] : 'y' ; ; | 'z'\n%token T;\na: T |"),
            "1 a: b 'x'; 2 b: 'y'; 3 b: 'z'; 4 a: T; 5 a: %empty; ");
}

TEST(Reader, UselessRulesKeepTheirNumbers) {
  EXPECT_EQ(rules_of("%%\ns: u | 'a'; u: u 'b'; v: 'c'; s: 'd';"), "2 s: 'a'; 5 s: 'd'; ");
}

TEST(Reader, ALiteralIsOneTerminalHoweverItIsSpelled) {
  const Compiled compiled(
      R"(%token EOL "end of line" %% s: '\x41' 'A' '\101' '\12' '\'' "end of line" EOL;)");
  const llkrt::Table table = compiled.table();
  EXPECT_EQ(rules_of(R"(%% s: '\x41' '\12' '\'' '\351';)"), R"(1 s: 'A' '\n' '\'' '\351'; )");
  EXPECT_EQ(table.terminal_count(), reserved_terminals + 4);
  EXPECT_EQ(table.terminal("'\\101'"), table.terminal("'A'"));
  EXPECT_EQ(table.name(table.terminal("\"end of line\"")), "EOL");
}

TEST(Reader, TokensAreNumberedAsBisonNumbersThem) {
  const llkrt::Table table = Compiled(
                                 "%type <i> Z Y\n%left C B \"s\"\n%left Y\n%token A\n%left "
                                 "X\n%token B S \"s\" Z\n%%\ns: A \"t\" 'x' %prec Q;")
                                 .table();
  std::string names;
  for (int number = 258; number <= 266; ++number)
    names.append(table.name(table.terminal_for_number(number))) += ' ';
  EXPECT_EQ(names, "Y C S A X B Z \"t\" Q ");
}

TEST(Reader, FilesAsPeopleSaveThemGiveTheSameTable) {
  const std::string grammar = contents(source_path("tables/dot/dot.y"));
  const std::string lexer = contents(source_path("tables/dot/dot.l"));
  const std::string expected = emit_binary(Compiled(grammar, {}, lexer).data());
  for (const std::string line_end : {"\r\n", "\r"}) {
    const auto resaved = [&](const std::string& text) {
      std::string out = "\xEF\xBB\xBF/* Latin-1: \xE9 */" + line_end;
      for (const char c : trimmed(text)) out += c == '\n' ? line_end : std::string(1, c);
      return out;
    };
    EXPECT_TRUE(emit_binary(Compiled(resaved(grammar), {}, resaved(lexer)).data()) == expected);
  }
  for (const std::string bom : {"", "\xEF\xBB\xBF"}) {
    EXPECT_TRUE(Compiled(bom + "%token A\r\n%%\r\ns: /* é */ A oops ;\r\n")
                    .messages()
                    .starts_with("g.y:3:14: error: oops "));
  }
}

TEST(Ebnf, MeansWhatItsExpansionMeans) {
  const std::pair<const char*, const char*> pairs[] = {
      {"s: 'a'? 'b'* 'c'+;", "s: x y z; x: | 'a'; y: | y 'b'; z: 'c' | z 'c';"},
      {"s: ('a' | 'b' s 'c')+;", "s: t | s t; t: 'a' | 'b' s 'c';"},
      {"s: 'a' (',' 'a')* ','?;", "s: l | l ','; l: 'a' | l ',' 'a';"},
      {"s: s 'a'* 'b' | 'a'* 'c' ('a' | %empty) ',';",
       "s: s x 'b' | x 'c' ',' | x 'c' 'a' ','; x: | x 'a';"},
  };
  for (const auto& [ebnf, plain] : pairs) {
    const std::string head = "%token 'a' 'b' 'c' ','\n%%\n";
    const Compiled compiled(head + ebnf);
    const Compiled reference(head + plain);
    EXPECT_EQ(compiled.messages(), "");
    llkrt::Parser parser(compiled.table());
    for (const Sentence& input : all_inputs(Sampler(compiled.grammar(), 0).alphabet(), 5)) {
      ASSERT_EQ(parser.parse(input).accepted(), earley(reference.grammar(), input).accepted)
          << ebnf << compiled.spell(input);
    }
  }
}

std::string plan_of(const std::string& grammar, const CompileOptions& options = {}) {
  const Compiled compiled(grammar, options);
  std::string plan = !compiled.ok() ? "refused"
                                    : (compiled.data().converted ? "converted " : "written ") +
                                          std::to_string(compiled.data().k);
  for (const Diagnostic& each : compiled.diagnostics.all())
    plan.append(", ").append(problem_names()[index(each.problem)]);
  return plan;
}

TEST(Plan, ChoosesKAndWhetherToConvert) {
  const std::string get =
      "%token GET PUT ID END\n%%\ns: GET opt ID END | PUT opt END; opt: ID | %empty;";
  EXPECT_EQ(plan_of(get, {.k = 2}), "written 2");
  EXPECT_EQ(plan_of(get, {.algorithm = Algorithm::lewis_stearns, .k = 2, .as_written = true}),
            "written 2");
  EXPECT_EQ(plan_of(get, {.algorithm = Algorithm::wood, .k = 2}), "refused, not_strong");
  EXPECT_EQ(plan_of(get, {.algorithm = Algorithm::wood}), "refused, not_strong");
  EXPECT_EQ(plan_of(get), "written 2, lookahead_settles");
  EXPECT_EQ(plan_of(get, {.k = 1}), "converted 1, shift_reduce");
  EXPECT_EQ(plan_of("%expect 1\n" + get), "converted 1");
  EXPECT_EQ(plan_of(get, {.k = 1, .warnings = {.fatal = {Problem::shift_reduce}}}),
            "refused, shift_reduce");

  EXPECT_EQ(plan_of("%%\ns: 'a' 'b' 'c' | 'a' 'b' 'd';"), "written 3");
  EXPECT_EQ(plan_of("%%\ns: 'a' 'b' 'c' 'd' | 'a' 'b' 'c' 'e';"), "converted 1");
  EXPECT_EQ(plan_of("%%\ns: 'a' 'b' 'c' 'd' | 'a' 'b' 'c' 'e';", {.k = 8}), "written 8");
  // yacc's own grammar without semicolons is the classic that needs two tokens.
  const std::string rules =
      "%%\nrules: rule | rules rule; rule: 'n' ':' body; body: %empty | body 'n';";
  EXPECT_EQ(plan_of(rules), "converted 2, lookahead_settles");
  EXPECT_EQ(plan_of(rules + " body: body 'i' body;", {.k = 1}).substr(0, 25),
            "converted 1, shift_reduce");
  EXPECT_EQ(plan_of("%%\ns: 'i' s | 'i' s 'e' s | 'x';"), "converted 1, shift_reduce");
}

TEST(Plan, BuildsTheAutomatonOnlyOnDemandAndOnlyOnce) {
  const Compiled written("%%\ns: 'a' s | 'b';", {.limits = {.lr_states = 1}});
  EXPECT_TRUE(written.ok());
  EXPECT_EQ(written.compilation.lr, nullptr);

  const Compiled converted("%%\ns: s 'a' | 'b';");
  ASSERT_NE(converted.compilation.lr, nullptr);
  // Another automaton would be past this limit.
  const CompileOptions wood{.algorithm = Algorithm::wood, .limits = {.lr_states = 1}};
  Diagnostics diagnostics;
  const Compilation again = compile_again(converted.compilation, nullptr, wood, diagnostics);
  ASSERT_TRUE(again.built);
  EXPECT_EQ(again.built->table.algorithm, Algorithm::wood);
}

}  // namespace
}  // namespace llk::test
