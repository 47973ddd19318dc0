// The report in headless Chromium. browse.py says what a step can be.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <sstream>
#include <string>
#include <vector>

#include "tests/support/shell.hpp"
#include "tests/views/cases.hpp"

namespace llk::test {
namespace {

struct ReaderStep {
  std::string action;
  /// The value of an expression.
  std::string seen;
};

void read_report(const std::string& grammar, const std::string& options,
                 std::vector<ReaderStep> steps) {
  steps.insert(steps.end(), {{"document.title", "g.y"},
                             {"document.scripts.length + document.images.length", "1"},
                             {"deadLinks()", "0"}});
  std::string actions;
  for (const ReaderStep& step : steps) actions += step.action + '\n';
  const Folder folder;
  folder.write("g.y", grammar);
  folder.write("steps", actions);
  const Ran ran = folder.run(
      fmt::format("llk-tables g.y --report=page.html {} && "
                  R"(timeout 300 python3 "$SOURCE/tests/views/browse.py" page.html <steps)",
                  options));
  ASSERT_EQ(ran.code, 0) << ran.err;
  const std::string page = folder.read("page.html");
  EXPECT_TRUE(page.starts_with("<!DOCTYPE html>"));
  EXPECT_LT(page.find(R"(<meta name="generator" content="llk-tables">)"), 200U);
  std::istringstream lines(ran.out);
  for (std::size_t at = 0; at < steps.size(); ++at) {
    std::string seen;
    ASSERT_TRUE(std::getline(lines, seen));
    EXPECT_EQ(seen, steps[at].seen) << "step " << at + 1 << ": " << steps[at].action;
  }
}

std::string lua_grammar() { return contents(source_path("tables/lua/lua.y")); }

TEST(Report, StepsThroughThePapersExample) {
  read_report(contents(source_path("tables/paper/paper.y")), "--sample '( a a )'",
              {{"texts('.size b')", "12 | 8 | 6"},
               {"texts('.verdict')",
                "stops after 1 token, delay 0 | stops after 2 tokens, delay 1 | "
                "stops after 2 tokens, delay 1"},
               {"texts('#count')", "step 1 of 5"},
               {"texts('.action')", "expand 2  S: T | expand 2  S: T | expand 2  S: T"},
               {"click('#last')"},
               {"texts('.action')", "stop: error | stop: error | stop: error"},
               {"click('#back')"},
               {"texts('.action')", "stop: error | match a | match a"},
               {"texts('.stopped h3')", "Tokuda"},
               {"texts('.stack li:first-child')", "[a:a ')'] | [a:*] | [a:*]"},
               {"['[A:L]', '{7}', '^0', 'L1', 'delay'].filter("
                "(term) => !texts('#legend dt').includes(term)).join()"}});
}

TEST(Report, SearchesAndGoesBack) {
  read_report(
      lua_grammar(), "",
      {{"press Tab"},
       {"document.activeElement.textContent", "Skip to the content"},
       {"click('.skip')"},
       {"document.activeElement.tagName", "MAIN"},
       // Back, without a search, to a card among others that were never laid out.
       {"scrollToTopOf(card('function_body'))"},
       {"void scrollBy(0, topOf(card('function_body')) + 30)"},
       {"click(card('function_body') + ' svg a', 'block')"},
       {"inView()", "block"},
       {"travel(-1)"},
       {"inView()", "function_body"},
       {"Math.abs(topOf(card('function_body')) + 30) <= 1", "True"},
       {"travel(1)"},
       {"inView()", "block"},
       {"type function_body"},
       {"inView()", "function_body"},
       {"texts('article h3')", "function_body | statement | expression"},
       {"click('#best svg a', 'parameters')"},
       {"inView()", "parameters"},
       {"travel(-1)"},
       {"inView() + ' ' + document.getElementById('search').value", "function_body function_body"},
       {"type names"},
       {"inView()", "names"},
       {"press Enter"},
       {"inView() + ' ' + visible('article').length", "names 29"},
       {"type <="},
       {"inView() + ' ' + texts('article h3')", "LESS_EQUAL expression"},
       {R"(type "while")"},
       {"inView() + ' ' + texts('article h3')", "WHILE statement"},
       {"type no_such_rule"},
       {"texts('#status') + ' ' + inView()", "Nothing matches “no_such_rule”. nothing"}});
}

TEST(Report, ShowsWholeSetsAndStacksOnANarrowScreen) {
  read_report(
      lua_grammar(), R"(--lexer "$SOURCE/tables/lua/lua.l" --sample 'x = ((((((((1 + )')",
      {{"window 375 700"},
       {"visible('#step')[0].clientWidth > 150", "True"},
       {"texts('.run:first-child .action')",
        "expand $start; the next rule to end is 4  statements: %empty"},
       {"click('#forward')"},
       {"texts('.run:first-child .action')", "expand 1  chunk: block"},
       {"click('#last')"},
       {"visible('.run:first-child .stack li').length > 16", "True"},
       {"texts('.run:first-child .stack li:last-child')", "[$:ε]"},
       {"clipped()", "0"},
       {"visible('#nonterminals .conflict').length", "0"},
       {"type prefix"},
       {"inView()", "prefix"},
       {"click('#best dd button')"},
       {"texts('#best dd:nth-of-type(2) kbd').split(' | ').slice(-2).join(' ')", "'}' $end"}});
}

TEST(Report, KeepsGrammarTextAsText) {
  read_report(
      view_grammar("hostile"),
      R"(--sample "*/ </script><script>document.title='owned'</script> /* <b>")",
      {{R"(texts('#terminals span').includes(`CLOSE "</script><script>document.title='owned'`))",
        "True"},
       {R"(texts('#terminals span').includes(String.raw`"\"&amp;\\"`))", "True"},
       {"type <img"},
       {"texts('article h3')", "RETURN"}});
}

TEST(Report, TellsConflictsFromSettledChoices) {
  const std::string rules = "S: b a | b t; C: i a | i t;";
  read_report("%expect 1\n" + view_grammar("if_then_else") + rules, "",
              {{"texts('td.conflict')", "3/4"},
               {"[...new Set(texts('td.settled').split(' | '))].join(' ')", "6/7 8/9"},
               {"texts(card('S') + ' .clash span')", "settled by conversion"},
               {"texts(card('Sp') + ' .clash span')", "conflict"},
               {"texts('.problem pre').includes('ambiguous: i b t i b t a e a')", "True"},
               {"window 375 200"},
               {"headersAtTheFarCorner()", "true true true"},
               {"window 1280 800"},
               {"type Sp"},
               {"inView() + ' ' + visible('.problem').length", "Sp 1"},
               {"click('#best a[href^=\"#p\"]')"},
               {"inView().includes('shift/reduce conflict on e')", "True"},
               {"type C"},
               {"inView()", "C"}});
}

TEST(Report, StaysSmallFor600Rules) {
  std::string grammar = view_grammar("logical");
  for (int at = 0; at < 146; ++at) {
    grammar += fmt::format(R"(S: "do{0}" L{0}; L{0}: E | L{0} ',' E | L{0} "by{0}" BE;)"
                           "\n",
                           at);
  }
  read_report(grammar, "--sample 'do7 i , ( i ) by7 )'",
              {{"visible('article').length", "154"},
               {"visible('.dependencies').length", "1"},
               {"document.querySelectorAll('*').length < 50000", "True"},
               {"visible(card('S') + ' dd:first-of-type kbd').length", "24"},
               {"click(card('S') + ' dd button')"},
               {"visible(card('S') + ' dd:first-of-type kbd').length", "148"},
               {"type by145"},
               {"texts('article h3')", "L145"}});
}

TEST(Report, BreaksLongRulesBetweenTheirSymbols) {
  const Folder folder;
  folder.write("g.y", R"(%token X the_first_long_token the_second_long_token the_third_long_token
%%
s: a the_first_long_token the_second_long_token the_third_long_token | a;
a: X;)");
  const Ran ran = folder.run(
      "llk-tables -k 1 g.y --report=- | grep -o 'class=\"dependencies.*' | grep -o "
      "'>[^<]*</text>'");
  EXPECT_EQ(ran.out,
            ">s: a the_first_long_token</text>\n"
            ">the_second_long_token the_third_long_token</text>\n>s: a</text>\n>a: X</text>\n");
}

}  // namespace
}  // namespace llk::test
