// yacc parsers with -k 2 and -k 3, which Bison cannot judge. Earley's recogniser and libllkrt do.
#include <fmt/core.h>

#include <cstdlib>
#include <sstream>

#include "tests/support/earley.hpp"
#include "tests/support/logging_parser.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/yacc/both_ways.hpp"

namespace llk::test {
namespace {

std::vector<unsigned> logged_rules(const std::string& line) {
  std::vector<unsigned> rules;
  std::istringstream words(line);
  for (std::string word; words >> word;) {
    if (word[0] == 'R') rules.push_back(static_cast<unsigned>(std::stoul(word.substr(1))));
  }
  return rules;
}

std::string grammar_for_lookahead(Random& random, unsigned k, std::size_t number) {
  switch (number % 3) {
    case 0: return RandomGrammar::ll(random, k).text();
    case 1: return RandomGrammar::ll_not_strong(random, k).text();
    default: return RandomGrammar::any(random, random.below(2) == 0).text();
  }
}

// LLK_YACC_GRAMMARS asks for more than the usual number.
TEST(YaccLookahead, RandomGrammarsParseAsTheirTablesDo) {
  const char* const asked = std::getenv("LLK_YACC_GRAMMARS");
  const std::size_t count = asked != nullptr ? std::stoul(asked) : 24;
  Random random(1);
  std::size_t accepted = 0;
  for (std::size_t done = 0, tried = 0; done < count; ++tried) {
    ASSERT_LT(tried, 200 * count) << "too few grammars need more lookahead";
    const unsigned k = 2 + done / 6 % 2;
    const std::string text = grammar_for_lookahead(random, k, done);
    const Compiled compiled(text, {.k = k, .like_yacc = true});
    if (!compiled.ok() || compiled.data().k == 1 ||
        compiled.diagnostics.has(Problem::cyclic_grammar))
      continue;
    std::vector<Terminal> alphabet;
    for (std::size_t at = reserved_terminals; at < compiled.grammar().terminals.size(); ++at)
      alphabet.push_back(make_id<Terminal>(at));
    std::vector<Sentence> inputs = all_inputs(alphabet, 4);
    Sampler sampler(compiled.grammar(), 1);
    for (std::size_t size = 0; size < 100; ++size) inputs.push_back(sampler.sentence(size % 20));

    constexpr const char* messages[] = {"", "%define parse.error verbose",
                                        "%define parse.error verbose %define parse.lac full"};
    const std::vector<std::string> log = run_logging_copy(
        logging_copy(compiled.grammar(),
                     {.every_rule = true, .declarations = random.pick(messages)}),
        fmt::format("llk-tables -k {} --form={}", k, done % 2 == 0 ? "direct" : "bytecode"),
        inputs);
    const llkrt::Table table = compiled.table();
    const bool is_ll = done++ % 3 != 2;
    for (std::size_t at = 0; at < inputs.size(); ++at) {
      const Parsed parsed = parse(table, inputs[at]);
      const bool accepts = log[at].ends_with("= 0");
      const std::string context = text + compiled.spell(inputs[at]) + log[at];
      ASSERT_EQ(accepts, parsed.result.accepted()) << context;
      ASSERT_TRUE(!is_ll || accepts == earley(compiled.grammar(), inputs[at]).accepted) << context;
      ASSERT_TRUE(!accepts || logged_rules(log[at]) == parsed.reductions()) << context;
      accepted += accepts ? 1 : 0;
    }
  }
  EXPECT_GT(accepted, 50 * count);
}

// Only the token after a name tells whether it starts the next rule, as in yacc's own grammar.
constexpr std::string_view rules_without_semicolons = R"(
  %{
    #include <stdio.h>
    static int yylex (void);
    static void yyerror (const char *text) { printf ("[%s] ", text); }
  %}
  %expect 0
  %locations
  %token NAME
  %destructor { printf ("drop(%c@%d) ", $$, @$.first_column); } NAME ':'
  %%
  rules: %empty | rules rule | rules error '.' { printf ("skipped "); };
  rule: NAME ':' right { printf ("rule(%c@%d-%d) ", $1, @$.first_column, @$.last_column); (void) $2; };
  right: %empty
       | right NAME { printf ("use(%c@%d) ", $2, @2.first_column); }
       | right '!' { printf ("bang "); }
       | right stop;
  stop: '?' { printf ("stop "); };
  %%
  static int yylex (void) {
    const int c = getchar ();
    yylloc.first_column = yylloc.last_column++;
    printf ("<%c> ", yylval = c == EOF ? '$' : c);
    return c == EOF ? -1 : c >= 'a' && c <= 'z' ? NAME : c;
  }
  int main (void) { return yyparse (); })";

TEST(YaccLookahead, ReadsFurtherOnlyWhereItMust) {
  for (const std::string form : {"direct", "bytecode"}) {
    const Folder folder;
    folder.write("g.y", rules_without_semicolons);
    EXPECT_EQ(folder.run("llk-tables -o g.c g.y").code, 1) << "yacc has a conflict";
    const Ran built =
        folder.run(yacc_tools(true, form) + "yacc -k 2 -Werror g.y; c99 -o run g.tab.c");
    ASSERT_EQ(built.code, 0) << built.err;
    EXPECT_EQ(folder.run("./run", "a:b!c:d").out,
              "<a> <:> <b> <!> use(b@3) bang <c> <:> rule(a@1-5) <d> <$> use(d@7) rule(c@5-8) ");
    EXPECT_EQ(folder.run("./run", "a:b#.c:").out,
              "<a> <:> <b> <#> use(b@3) rule(a@1-4) [syntax error] <.> skipped <c> <:> <$> "
              "rule(c@6-8) ");
  }
}

TEST(YaccLookahead, IsSuggestedWhereItHelps) {
  const Folder folder;
  folder.write("g.y", "%%\nrules: %empty | rules 'n' ':' right; right: %empty | right 'n';");
  for (const char* const command : {"llk-yacc -Wcex g.y", "llk-tables g.y -o g.c"})
    EXPECT_NE(folder.run(command).err.find("try: --lookahead=2 "), std::string::npos) << command;
  EXPECT_EQ(folder.run("llk-yacc -Wcex --lookahead=2 g.y").err, "");
}

TEST(YaccLookahead, TokensThatWaitAreDestroyed) {
  std::string grammar(rules_without_semicolons);
  grammar.insert(grammar.find("(void) $2;"), "YYABORT; ");
  const Folder folder;
  folder.write("g.y", grammar);
  const Ran ran = folder.run(yacc_tools(true) + "yacc -k 3 g.y; cxx -o run g.tab.c; ./run", "a:b:");
  EXPECT_EQ(ran.out, "<a> <:> <b> <:> rule(a@1-3) drop(b@3) drop(:@4) ") << ran.err;
}

TEST(YaccLookahead, ChangesNothingWhereNoConflictNeedsIt) {
  const Folder folder;
  folder.write("g.y", contents(source_path("tests/yacc/programs/control.y")));
  EXPECT_EQ(
      folder.run("llk-tables -o g.c g.y && mv g.c one && llk-tables -k 3 -o g.c g.y && cmp one g.c")
          .code,
      0);
}

}  // namespace
}  // namespace llk::test
