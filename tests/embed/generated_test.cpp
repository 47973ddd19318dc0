// Headers from --format=cpp, four in one program, and what the emitter refuses.
#include <gtest/gtest.h>

#include "awkward.hpp"
#include "compiler/emit/cpp/cpp.hpp"
#include "forms.hpp"
#include "one_type.hpp"
#include "tests/support/compiled.hpp"
#include "yacc_style.hpp"

namespace llk::test {
namespace {

Log forms_values(std::string_view text, Log& log, const llkrt::Options& options = {}) {
  forms::Parser parser(log, options);
  parser.parse(text);
  return parser.value();
}

Log forms_values(std::string_view text) {
  Log log;
  return forms_values(text, log);
}

TEST(Generated, NamedAndMidRuleValues) {
  Log log;
  EXPECT_EQ(forms_values("let x = 1 + (2 + 3); let y = 4;", log), (Log{"x=60", "y=40"}));
  EXPECT_EQ(log, (Log{"mid x", "mid y"}));
}

TEST(Generated, EbnfValuesAreInTextOrder) {
  Log log;
  EXPECT_EQ(forms_values("list 1, 2, 3, 4; some a b c 7; some z;", log),
            (Log{"1 2 3 4", "abc7", "z-1"}));
  EXPECT_EQ(log, Log{"2"});
  EXPECT_EQ(forms_values(""), Log{});
}

TEST(Generated, Spans) { EXPECT_EQ(forms_values(" where  1 + 2 ;"), Log{"[1,15)[6,6)[8,13)"}); }

TEST(Generated, LineDirectivesLeadToTheGrammar) {
  EXPECT_TRUE(forms_values("line;").at(0).ends_with("forms.y:38"));
}

TEST(Generated, AnotherStartSymbolHasItsOwnType) {
  Log log;
  forms::ParserFor<forms::Nonterminal::sum> parser(log);
  ASSERT_TRUE(parser.parse("40 + 2").accepted());
  const std::unique_ptr<int> value = std::move(parser.value());
  EXPECT_EQ(*value, 42);
  EXPECT_FALSE(parser.parse("line;").accepted());
  EXPECT_THROW(parser.value(), std::logic_error);
}

TEST(Generated, TextInPieces) {
  Log log;
  forms::Parser parser(log);
  for (const char byte : std::string_view("let abc = 120 + 3;")) parser.push({&byte, 1});
  ASSERT_TRUE(parser.finish().accepted());
  EXPECT_EQ(parser.value(), Log{"abc=1230"});
}

TEST(Generated, TokensOfYourOwn) {
  Log log;
  forms::ParserFor<forms::Nonterminal::sum> parser(log);
  const Terminal terminals[] = {id(forms::Terminal::NUM), id(forms::Terminal::plus),
                                id(forms::Terminal::NUM)};
  const Span spans[] = {{0, 2}, {3, 7}, {8, 9}};
  ASSERT_TRUE(parser.parse(terminals, spans, "12 plus 3").accepted());
  EXPECT_EQ(*parser.value(), 15);
  EXPECT_THROW(parser.parse(terminals, spans, "12"), std::invalid_argument);
}

TEST(Generated, AbortStopsBeforeTheNextAction) {
  Log log;
  EXPECT_EQ(forms::Parser(log).parse("let a = 1; stop let b = 2;").status, llkrt::Status::stopped);
  EXPECT_EQ(log, Log{"mid a"});
}

TEST(Generated, ErrorRules) {
  Log log;
  EXPECT_EQ(forms_values("let a = 1 + + 2; some b;", log, {.recover = true}),
            (Log{"error", "b-1"}));
}

TEST(Generated, ANumberIsNeverMisread) {
  for (const auto& [number, fault] : {std::pair{"0x1f", "'0x1f' is not a decimal integer"},
                                      {"2147483648", "'2147483648' is out of range"}}) {
    try {
      forms_values(std::string("let a = ") + number + ';');
      ADD_FAILURE() << number;
    } catch (const llkrt::ValueError& error) {
      EXPECT_STREQ(error.what(), fault);
      EXPECT_EQ(error.span().begin, 8);
    }
  }
}

TEST(Generated, EnumsMatchTheTable) {
  EXPECT_EQ(forms::table().terminal("\"let\""), forms::Terminal::LET);
  EXPECT_EQ(forms::named(Terminal::end), forms::Terminal::end);
  EXPECT_EQ(forms::table().name(id(forms::Nonterminal::atom)), "atom");
  EXPECT_EQ(forms::table().text(id(forms::Rule::sum_is_sum_plus_atom)), "sum: sum '+' atom");
}

TEST(Generated, YaccValues) {
  styles::with_union::Parser with_union;
  ASSERT_TRUE(with_union.parse("3 * 5 + 1").accepted());
  EXPECT_EQ(with_union.value(), 8.5);
  one_type::Parser doubles;
  ASSERT_TRUE(doubles.parse("1 + 2 * 3").accepted());
  EXPECT_EQ(doubles.value(), 7);
  ASSERT_TRUE(doubles.parse("* *").accepted());
  EXPECT_EQ(doubles.value(), 0);
}

TEST(Generated, ValuesLastAcrossBatchesAndRepairs) {
  std::string text = "0";
  for (int term = 1; term <= 3000; ++term) text += " + 2 * " + std::to_string(term);
  one_type::Parser parser({.recover = true});
  ASSERT_TRUE(parser.parse(text).accepted());
  EXPECT_EQ(parser.value(), 3000 * 3001);
  EXPECT_FALSE(parser.parse("? " + text).accepted());
  EXPECT_EQ(parser.value(), 3000 * 3001);
}

class Awkward : public testing::Test {
 protected:
  int sum_of(std::string_view text) {
    EXPECT_TRUE(parser.parse(text).accepted()) << text;
    return parser.value().first;
  }

  ::Rule rule;
  const int offsets[2] = {3, 4};
  awkward::Parser parser{rule, [](int number) { return number; }, offsets};
};

TEST_F(Awkward, BreakAndContinueEndOnlyTheAction) {
  EXPECT_EQ(sum_of("5,0,7;"), 12);
  EXPECT_EQ(sum_of("5,1,7,0,1;"), 12);
}

TEST_F(Awkward, ReturnStopsTheParse) {
  EXPECT_EQ(parser.parse("5,2,7;").status, llkrt::Status::stopped);
  EXPECT_EQ(rule.uses, 0);
}

TEST_F(Awkward, TypesMayBeSpeltInAnyWay) {
  EXPECT_EQ(sum_of("6;"), 6);
  EXPECT_EQ(parser.value().second, 4);
  EXPECT_EQ(rule.uses, 1);
}

TEST_F(Awkward, ANumberMayHaveOneSign) {
  EXPECT_EQ(sum_of("+5,-8;"), -3);
  EXPECT_THROW(parser.parse("+-5;"), llkrt::ValueError);
  EXPECT_THROW(parser.parse("++5;"), llkrt::ValueError);
}

TEST_F(Awkward, TokensMayHaveTheNamesOfMacros) {
  EXPECT_EQ(sum_of("abcdef;"), INT_MAX);
  EXPECT_EQ(awkward::table().terminal("EINVAL"), awkward::Terminal::EINVAL_);
  EXPECT_EQ(awkward::table().terminal("si_pid"), awkward::Terminal::si_pid_);
}

std::string header_of(std::string_view grammar, const std::string& path = "g.hpp") {
  Compiled compiled(grammar);
  EXPECT_TRUE(compiled.ok()) << compiled.messages();
  const std::string header = emit_cpp(compiled.compilation, path, compiled.diagnostics);
  return compiled.messages().empty() ? header : compiled.messages();
}

TEST(Generated, NamesThatCppDoesNotAllow) {
  const std::string header =
      header_of("%token EOF plus\n%%\nclass : EOF plus '+' \"if\" \"<=\" a.b ; a.b : ;",
                "out/2 log-s.tab.hpp");
  for (const char* part : {"namespace n2_log_s {", " EOF_ = ", " plus = 4", " plus_2 = ", " if_ = ",
                           " less_equal = ", " class_ = ", " a_b_is_empty = 2"}) {
    EXPECT_NE(header.find(part), std::string::npos) << part;
  }
}

TEST(Generated, Diagnostics) {
  EXPECT_EQ(header_of("%%\ns : 'a' { puts(\"YYERROR\"); YYACCEPT; } ;"),
            R"(g.y:2:28: error: --format=cpp does not support YYACCEPT
    2 | s : 'a' { puts("YYERROR"); YYACCEPT; } ;
      |                            ^~~~~~~~
  use YYABORT or throw; or use --format=yacc, whose actions can steer the parser
)");
  EXPECT_EQ(
      header_of("%destructor { } <*>\n%initial-action { }\n%%\ns : 'a' ;"),
      R"(g.y:1:1: warning: --format=cpp ignores %destructor; give the values types that free them [-Wcpp-ignored]
    1 | %destructor { } <*>
      | ^~~~~~~~~~~
g.y:2:1: error: --format=cpp does not support %initial-action
    2 | %initial-action { }
      | ^~~~~~~~~~~~~~~
)");
  EXPECT_EQ(header_of("%define api.namespace {a::new}\n%parse-param {int}\n%%\ns : 'a' ;"),
            R"(g.y:1:23: error: 'a::new' cannot name a C++ namespace
    1 | %define api.namespace {a::new}
      |                       ^~~~~~~~
g.y:2:14: error: a parameter must be a type and then a name, as in {Ast& ast}
    2 | %parse-param {int}
      |              ^~~~~
)");
  EXPECT_EQ(header_of("%type <int> s\n%%\ns : '(' s ')' | ;"),
            R"(g.y:3:5: error: this rule gives s no value: it has no action, and '(' has no type
    3 | s : '(' s ')' | ;
      |     ^~~~~~~~~
  add an action that sets $$
)");
}

}  // namespace
}  // namespace llk::test
