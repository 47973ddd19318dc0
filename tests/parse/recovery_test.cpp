#include <gtest/gtest.h>

#include "tests/support/compiled.hpp"
#include "tests/support/earley.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/seeds.hpp"

namespace llk::test {
namespace {

using llkrt::Edit;
using llkrt::Event;

Sentence repaired(const Sentence& input, const llkrt::Result& result, bool is_ranked = false) {
  Sentence out;
  std::size_t next = 0;
  for (const llkrt::SyntaxError& error : result.errors) {
    for (const Edit& edit : error.repair) {
      EXPECT_LE(next, edit.at);
      EXPECT_TRUE(is_ranked ? edit.at + 8 >= error.token : edit.at >= error.leftmost);
      for (; next < edit.at; ++next) out.push_back(input.at(next));
      if (edit.op != Edit::Op::insert) ++next;
      if (edit.op != Edit::Op::remove) out.push_back(edit.terminal);
    }
  }
  for (; next < input.size(); ++next) out.push_back(input[next]);
  return out;
}

/// Checks all that recovery promises, and gives whether it got to the end.
bool recovers_soundly(const llkrt::Table& table, const Sentence& input,
                      const llkrt::Options& options) {
  const Parsed plain = parse(table, input);
  const Parsed parsed = parse(table, input, options);
  EXPECT_EQ(parsed.result.status, plain.result.status);
  if (plain.result.accepted()) {
    EXPECT_EQ(parsed.events, plain.events);
    return true;
  }
  const llkrt::SyntaxError& first = parsed.result.errors.at(0);
  EXPECT_EQ(first.token, plain.result.errors[0].token);
  EXPECT_EQ(first.detected, plain.result.errors[0].detected);
  EXPECT_EQ(first.expected, plain.result.errors[0].expected);
  if (!parsed.result.recovered) return false;

  const Sentence mended = repaired(input, parsed.result, options.rank_repairs);
  const Parsed again = parse(table, mended);
  EXPECT_TRUE(again.result.accepted());
  EXPECT_EQ(parsed.reductions(), again.reductions());
  const auto count = [&](Event event) {
    return static_cast<std::size_t>(std::ranges::count(parsed.events, event));
  };
  EXPECT_EQ(count(Event::token) + count(Event::skipped), input.size());
  EXPECT_EQ(count(Event::token) + count(Event::missing), mended.size());

  llkrt::Parser pushed(table, options);
  for (const Terminal terminal : input) pushed.push(terminal);
  EXPECT_EQ(repaired(input, pushed.finish(), options.rank_repairs), mended);
  return true;
}

/// Both with ranking and without.
bool recovers_soundly(const llkrt::Table& table, const Sentence& input, std::uint64_t work) {
  llkrt::Options options{.recover = true, .max_errors = 1000, .max_repair_work = work};
  const bool unranked = recovers_soundly(table, input, options);
  options.rank_repairs = true;
  return recovers_soundly(table, input, options) && unranked;
}

Sentence damaged(Sampler& sampler, std::size_t expansions, std::size_t times) {
  Sentence input = sampler.sentence(expansions);
  for (; times > 0; --times) input = sampler.damage(input);
  return input;
}

TEST(Repair, MakesAnyInputASentenceOfARandomLlGrammar) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const unsigned k = 1 + seed % 3;
    const RandomGrammar grammar =
        k > 1 && seed % 2 ? RandomGrammar::ll_not_strong(random, k) : RandomGrammar::ll(random, k);
    const Compiled compiled(grammar.text(),
                            {.algorithm = make_id<Algorithm>(seed / 6 % 2), .k = k});
    const llkrt::Table table = compiled.table();
    Sampler sampler(compiled.grammar(), seed);
    for (std::size_t round = 0; round < 16; ++round) {
      const Sentence input = damaged(sampler, 2 * round, 1 + round % 4);
      EXPECT_TRUE(recovers_soundly(table, input, round % 3 == 0 ? 0 : 2000));
      ASSERT_FALSE(HasFailure()) << grammar.text() << "k " << k << ", round " << round << ": "
                                 << compiled.spell(input);
    }
  }
}

// Resolved conflicts can leave prefixes that nothing completes; there recovery may stop.
TEST(Repair, IsSoundOnConvertedGrammars) {
  std::size_t inputs = 0;
  std::size_t recovered = 0;
  for (unsigned seed = 0; seed < scaled(300); ++seed) {
    Random random(seed);
    const std::string text = RandomGrammar::any(random, seed % 2 == 0).text();
    CompileOptions options{.k = 1 + seed / 2 % 2};
    options.limits.conflict_search = 100;
    const Compiled compiled(text, options);
    if (!compiled.ok()) continue;
    const llkrt::Table table = compiled.table();
    Sampler sampler(compiled.grammar(), seed);
    const bool has_all_sentences = compiled.diagnostics.all().empty() && seed % 2 == 1;
    for (std::size_t round = 0; round < 10; ++round, ++inputs) {
      const Sentence input = damaged(sampler, 2 * round, 2);
      const bool got_through = recovers_soundly(table, input, round % 3 == 0 ? 0 : 2000);
      recovered += got_through ? 1 : 0;
      ASSERT_TRUE((got_through || !has_all_sentences) && !HasFailure())
          << text << compiled.spell(input);
    }
  }
  EXPECT_GT(inputs, scaled(1700));
  EXPECT_GT(recovered, inputs * 8 / 10);
}

TEST(Repair, MakesAnyInputASentenceOfTheShippedLanguages) {
  for (const std::string name : {"json", "dot", "lua"}) {
    const Compiled compiled = Compiled::shipped(name);
    const llkrt::Table table = compiled.table();
    Sampler sampler(compiled.grammar(), 7);
    for (std::size_t round = 0; round < 150; ++round) {
      Sentence input = damaged(sampler, round, 1 + round % 5);
      if (round % 10 == 0) {
        for (Terminal& each : input) each = sampler.random().pick(sampler.alphabet());
      }
      ASSERT_TRUE(recovers_soundly(table, input, round % 3 == 0 ? 0 : 5000) && !HasFailure())
          << compiled.spell(input);
    }
  }
}

TEST(Repair, TakesOneEditWhereOneGetsToTheEnd) {
  const Compiled json = Compiled::shipped("json");
  Sampler sampler(json.grammar(), 3);
  llkrt::Parser parser(json.table(), {.recover = true});
  std::size_t checked = 0;
  for (std::size_t round = 0; round < 600; ++round) {
    const Sentence input = sampler.damage(sampler.sentence(20), true);
    const Verdict verdict = earley(json.grammar(), input);
    bool one_suffices = false;
    for (const Terminal terminal : verdict.expected) {
      Sentence edited = input;
      edited.insert(edited.begin() + static_cast<std::ptrdiff_t>(verdict.token), terminal);
      one_suffices =
          one_suffices || (terminal != Terminal::end && earley(json.grammar(), edited).accepted);
    }
    if (!one_suffices) continue;
    ++checked;
    const llkrt::Result& result = parser.parse(input);
    ASSERT_EQ(result.errors.size(), 1U) << json.spell(input);
    EXPECT_EQ(result.errors[0].repair.size(), 1U) << json.spell(input);
  }
  EXPECT_GT(checked, 50U);
}

TEST(Repair, ReportsSeparateErrorsSeparately) {
  const llkrt::Table json = Compiled::shipped("json").table();
  llkrt::Parser parser(json, {.recover = true});
  const llkrt::Result& result = parser.parse("[1 2, 3, 4,, 5, {\"a\" 6}, 7");
  ASSERT_EQ(result.errors.size(), 4U);
  EXPECT_EQ(result.errors[0].repair,
            (std::vector<Edit>{{Edit::Op::insert, 2, json.terminal("','")}}));
  EXPECT_EQ(result.errors[2].repair,
            (std::vector<Edit>{{Edit::Op::insert, 13, json.terminal("':'")}}));
  EXPECT_EQ(result.errors[3].repair,
            (std::vector<Edit>{{Edit::Op::insert, 17, json.terminal("']'")}}));
  EXPECT_TRUE(result.recovered);
}

TEST(Repair, MayEditBeforeTheOffenderButNotBeforeTheLeftmostPosition) {
  const Compiled compiled("%%\ns: 'a' 'b' 'x' 'x' 'x' 'x' | 'c' 'd' 'y' 'y' 'y' 'y';", {.k = 2});
  const Parsed parsed =
      parse(compiled.table(), compiled.tokens("'a' 'd' 'y' 'y' 'y' 'y'"), {.recover = true});
  EXPECT_EQ(parsed.result.errors.at(0).repair,
            (std::vector<Edit>{{Edit::Op::replace, 0, compiled.tokens("'c'")[0]}}));
}

TEST(Repair, ClosesDeepNestingAndSkipsLongRubbish) {
  llkrt::Parser parser(Compiled::shipped("json").table(), {.recover = true});
  const llkrt::Result& deep = parser.parse(std::string(50'000, '['));
  ASSERT_EQ(deep.errors.size(), 1U);
  EXPECT_TRUE(deep.errors[0].skipped);
  EXPECT_EQ(deep.errors[0].repair.size(), 50'000U);
  EXPECT_TRUE(parser.parse("[1," + std::string(50'000, '@') + "2]").recovered);
}

// The shift wins, so no input can end. The search follows one line of insertions for all its
// budget, and must not take time for the whole line at each step.
TEST(Repair, GivesUpWhereConflictsLeaveNoWayToEnd) {
  for (const char* const grammar :
       {"%%\ns: 'a' t 'a'; t: %empty | s;", "%%\ns: t 'a'; t: 'a' t | ;"}) {
    for (const Algorithm algorithm : {Algorithm::tokuda, Algorithm::wood}) {
      const Compiled compiled(grammar, {.algorithm = algorithm, .k = 1});
      llkrt::Parser parser(compiled.table(), {.recover = true});
      const llkrt::Result& result = parser.parse("a a");
      EXPECT_EQ(result.errors.size(), 1U) << grammar;
      EXPECT_FALSE(result.recovered) << grammar;
    }
  }
}

TEST(Repair, ClosesDeepNestingOfOpenChoices) {
  llkrt::Parser parser(Compiled::shipped("javascript").table(), {.recover = true});
  EXPECT_TRUE(parser.parse(std::string(3000, '(') + "a").recovered);
}

TEST(Repair, StopsAtTheStatedNumberOfErrors) {
  std::string text = "[";
  for (int count = 0; count < 20; ++count) text += "1, 2, 3 4, ";
  llkrt::Parser parser(Compiled::shipped("json").table(), {.recover = true, .max_errors = 7});
  const llkrt::Result& result = parser.parse(text + "5]");
  EXPECT_EQ(result.status, llkrt::Status::rejected);
  EXPECT_EQ(result.errors.size(), 7U);
  EXPECT_FALSE(result.recovered);
  EXPECT_EQ(result.message, "stopping after 7 errors");
}

TEST(Repair, GivesTheTextOfSkippedTokensInAStream) {
  std::string text = "[";
  for (int count = 0; count < 40'000; ++count) text += count % 9000 == 1 ? "1 : , " : "22, ";
  text += "3] true";
  llkrt::Parser parser(Compiled::shipped("json", {.k = 2}).table(), {.recover = true});
  std::string seen;
  parser.listen([&](const llkrt::Batch& batch) {
    for (std::size_t at = 0; at < batch.terminals.size(); ++at) seen += batch.text(at);
    return true;
  });
  for (std::size_t at = 0; at < text.size(); at += 1000)
    parser.push(std::string_view(text).substr(at, 1000));
  EXPECT_EQ(parser.finish().errors.size(), 6U);
  std::erase(text, ' ');
  EXPECT_TRUE(seen == text);
}

std::string outline(const Compiled& compiled, const std::string& spellings) {
  const Parsed parsed = parse(compiled.table(), compiled.tokens(spellings), {.recover = true});
  std::string text;
  for (const Event event : parsed.events) {
    text += is_reduction(event)       ? std::to_string(index(event))
            : event == Event::token   ? "t"
            : event == Event::skipped ? "s"
                                      : "d";
  }
  for (const llkrt::SyntaxError& error : parsed.result.errors)
    text += " at " + std::to_string(error.token);
  return text + (parsed.result.recovered ? ", recovered" : "");
}

TEST(ErrorRules, PopAndSkipAsYaccDoes) {
  for (const unsigned k : {1U, 2U}) {
    const Compiled compiled("%%\nlines: %empty | lines line; line: 'a' 'b' ';' | error ';';",
                            {.k = k});
    EXPECT_EQ(outline(compiled, "'a' 'b' ';'"), "1ttt32");
    // Each skipped token pops `error` and shifts it again.
    EXPECT_EQ(outline(compiled, "'a' 'a' ';' 'a' 'b' ';'"), "1tdtsdtt42ttt32 at 1, recovered");
    // The second error comes within three tokens of the first, and is not reported.
    EXPECT_EQ(outline(compiled, "';' ';' 'a' 'b' ';' ';'"),
              "1tt42tt42ttt32tt42 at 0 at 5, recovered");
    EXPECT_EQ(outline(compiled, "'a'"), "1tdt at 1");
  }
}

TEST(ErrorRules, RejectATokenBeforeWhichYaccWouldReduceForEver) {
  const Compiled compiled(R"(%left 'a'
    %%
    top: s | error s;
    s: m s 'b' | 'a' | 'd';
    m: %empty %prec 'a';)");
  ASSERT_TRUE(compiled.diagnostics.has(Problem::endless_reductions));
  const llkrt::Result result = llkrt::Parser(compiled.table(), {.recover = true}).parse("a d");
  EXPECT_EQ(result.status, llkrt::Status::rejected);
  EXPECT_EQ(result.errors.size(), 1U);
  EXPECT_TRUE(result.recovered);
}

TEST(ErrorRules, WorkInAGrammarThatIsLlAsWritten) {
  const Compiled compiled("%%\nlines: %empty | line lines; line: 'a' 'b' ';' | error ';';");
  ASSERT_FALSE(compiled.data().converted);
  EXPECT_EQ(outline(compiled, "'a' ';' 'a' 'b' ';'"), "tdtt4ttt3122 at 1, recovered");
  EXPECT_EQ(
      compiled.spell(parse(compiled.table(), compiled.tokens("';'")).result.errors.at(0).expected),
      "$end 'a'");
}

TEST(Completion, IsEarleysExpectedSetAfterEveryToken) {
  for (const std::string name : {"json", "dot"}) {
    const Compiled compiled =
        Compiled::shipped(name, {.algorithm = Algorithm::lewis_stearns, .k = 2});
    Sampler sampler(compiled.grammar(), 5);
    llkrt::Parser parser(compiled.table());
    std::size_t prefixes = 0;
    for (std::size_t round = 0; round < 30; ++round) {
      parser.reset();
      Sentence prefix{Terminal::invalid};
      for (const Terminal next : sampler.sentence(round)) {
        ASSERT_EQ(parser.expected(), earley(compiled.grammar(), prefix).expected)
            << compiled.spell(prefix);
        parser.push(next);
        prefix.insert(prefix.end() - 1, next);
        ++prefixes;
      }
    }
    EXPECT_GT(prefixes, 50U) << name;
  }
}

TEST(Completion, ASnapshotCanBeRestoredAgainAndAgain) {
  const Compiled json = Compiled::shipped("json");
  llkrt::Parser parser(json.table());
  parser.push("{\"a\": [1, 2");
  const llkrt::Parser::Snapshot snapshot = parser.save();
  EXPECT_EQ(json.spell(parser.expected()), "',' ']'");
  parser.push("}");
  EXPECT_EQ(parser.finish().errors.at(0).position.column, 12U);
  for (const char* ending : {"3]}", ", 4], \"b\": 5}"}) {
    parser.restore(snapshot);
    parser.push(ending);
    EXPECT_TRUE(parser.finish().accepted());
  }
  EXPECT_THROW(llkrt::Parser(json.table()).restore(snapshot), std::invalid_argument);
}

}  // namespace
}  // namespace llk::test
