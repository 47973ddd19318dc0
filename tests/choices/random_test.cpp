// Open choices in random grammars, judged by Earley's recogniser and by a list of all trees.
#include <gtest/gtest.h>

#include "tests/support/all_readings.hpp"
#include "tests/support/compiled.hpp"
#include "tests/support/earley.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/seeds.hpp"

namespace llk::test {
namespace {

using llkrt::Event;

/// Every algorithm and way of merging rows, and k = 2, in turn.
CompileOptions varied_options(unsigned round) {
  constexpr Minimize merges[] = {Minimize::none, Minimize::guarded, Minimize::greedy,
                                 Minimize::exact};
  CompileOptions options{.algorithm = make_id<Algorithm>(round % 3), .k = round % 5 == 0 ? 2 : 1};
  if (options.algorithm == Algorithm::tokuda) options.minimize = merges[round / 3 % 4];
  options.limits.conflict_search = 1;
  return options;
}

/// All that a listener and the caller are told.
struct Heard {
  std::vector<Event> events;
  Sentence terminals;
  llkrt::Result result;

  bool operator==(const Heard& other) const {
    const auto same_error = [](const llkrt::SyntaxError& a, const llkrt::SyntaxError& b) {
      return a.token == b.token && a.expected == b.expected && a.repair == b.repair;
    };
    return events == other.events && terminals == other.terminals &&
           result.status == other.result.status &&
           std::ranges::equal(result.errors, other.result.errors, same_error) &&
           result.ambiguities.size() == other.result.ambiguities.size();
  }
};

enum class Pushing : std::uint8_t { whole, one_by_one };

Heard hear(const llkrt::Table& table, const Sentence& input, const llkrt::Options& options,
           Pushing pushing = Pushing::whole) {
  Heard heard;
  llkrt::Parser parser(table, options);
  parser.listen([&](const llkrt::Batch& batch) {
    heard.events.insert(heard.events.end(), batch.events.begin(), batch.events.end());
    heard.terminals.insert(heard.terminals.end(), batch.terminals.begin(), batch.terminals.end());
    return true;
  });
  if (pushing == Pushing::whole) {
    heard.result = parser.parse(input);
    return heard;
  }
  for (const Terminal terminal : input) {
    parser.push(terminal);
    parser.restore(parser.save());
  }
  heard.result = parser.finish();
  return heard;
}

void expect_earleys_verdict(const llkrt::Result& result, const Verdict& verdict) {
  ASSERT_EQ(result.status, verdict.accepted ? llkrt::Status::accepted : llkrt::Status::rejected)
      << result.message;
  if (verdict.accepted) return;
  ASSERT_EQ(result.errors.at(0).token, verdict.token);
  ASSERT_EQ(result.errors[0].expected, verdict.expected);
}

TEST(OpenChoices, RandomGrammarsWithConflictsAgreeWithEarley) {
  Random random(15);
  std::size_t with_one_tree = 0;
  std::size_t with_several = 0;
  for (unsigned round = 0; round < scaled(1000);) {
    const std::string text = "%glr-parser\n" + RandomGrammar::any(random, false).text();
    const Compiled compiled(text, varied_options(round));
    if (!compiled.ok() || !compiled.data().has_open_choices()) continue;
    ++round;
    const llkrt::Table table = compiled.table();
    llkrt::Parser without_listener(table);
    for (const Sentence& input : all_inputs(used_terminals(compiled.grammar()), 5)) {
      SCOPED_TRACE(text + compiled.spell(input));
      const Verdict verdict = earley(compiled.grammar(), input);
      ASSERT_NO_FATAL_FAILURE(expect_earleys_verdict(without_listener.parse(input), verdict));
      const Heard heard = hear(table, input, {.report_ambiguities = true});
      ASSERT_NO_FATAL_FAILURE(expect_earleys_verdict(heard.result, verdict));
      const auto readings =
          verdict.accepted ? all_readings(compiled.grammar(), input) : std::nullopt;
      if (!readings) continue;
      ASSERT_EQ(heard.events, *readings->begin());
      ASSERT_EQ(heard.result.ambiguities.empty(), readings->size() == 1);
      ++(readings->size() == 1 ? with_one_tree : with_several);
      if (readings->size() == 1) continue;
      const Heard other = hear(table, input, {.report_ambiguities = true, .other_reading = 0});
      ASSERT_NE(other.events, heard.events);
      ASSERT_TRUE(readings->contains(other.events));
    }
  }
  EXPECT_GT(with_one_tree, scaled(2000));
  EXPECT_GT(with_several, scaled(2000));
}

TEST(OpenChoices, AKeywordIsANameOnlyWhereItMustBe) {
  Random random(16);
  std::size_t renamed = 0;
  for (unsigned round = 0; round < scaled(400);) {
    // Without %glr-parser, precedence and yacc's defaults decide what each choice of tokens means.
    const bool is_glr = round % 2 == 0;
    const std::string plain = (is_glr ? "%glr-parser\n" : "") +
                              ("%token 'a' 'b' 'c'\n" + RandomGrammar::any(random, !is_glr).text());
    const Compiled compiled("%token 'a' 'b' 'c'\n%fallback 'a' 'b'\n" + plain,
                            varied_options(round));
    if (!compiled.ok()) continue;
    ++round;
    const llkrt::Table table = compiled.table();
    const llkrt::Table judge = Compiled(plain, varied_options(round - 1)).table();
    const Terminal name = table.terminal("'a'");
    const Terminal keyword = table.terminal("'b'");
    for (const Sentence& input : all_inputs(compiled.tokens("'a' 'b' 'c'"), 4)) {
      SCOPED_TRACE(plain + compiled.spell(input));
      // The choices are tried in order of preference: the first token is the last to become a name.
      std::optional<Heard> first_accepted;
      std::uint64_t furthest = 0;
      for (unsigned names = 0; names < 1U << input.size() && !first_accepted; ++names) {
        Sentence read = input;
        for (std::size_t at = 0; at < read.size(); ++at) {
          if (read[at] == keyword && (names >> (read.size() - 1 - at) & 1) != 0) read[at] = name;
        }
        const Heard heard = hear(judge, read, {});
        if (heard.result.accepted()) first_accepted = heard;
        if (!heard.result.accepted())
          furthest = std::max(furthest, heard.result.errors.at(0).token);
      }
      const Heard heard = hear(table, input, {});
      if (first_accepted) {
        ASSERT_TRUE(heard == *first_accepted);
        renamed += heard.terminals != input ? 1 : 0;
      } else {
        ASSERT_EQ(heard.result.errors.at(0).token, furthest);
      }
    }
  }
  EXPECT_GT(renamed, scaled(500));
}

TEST(OpenChoices, RecoveryEndsInATreeHoweverTheInputIsPushed) {
  Random random(17);
  std::size_t repaired = 0;
  std::size_t by_error_rules = 0;
  for (unsigned round = 0; round < scaled(300);) {
    const bool has_error_rule = round % 2 == 1;
    const std::string text =
        (round % 3 == 0 ? "%glr-parser\n%fallback 'a' 'b'\n" : "%glr-parser\n") +
        RandomGrammar::any(random, false).text() +
        (has_error_rule ? "A: 'c' error 'a' | error;" : "");
    const Compiled compiled(text, varied_options(round));
    if (!compiled.ok() || !compiled.data().has_open_choices()) continue;
    ++round;
    const llkrt::Table table = compiled.table();
    Sampler sampler(compiled.grammar(), round);
    for (std::size_t size = 0; size < 20; ++size) {
      const Sentence input = sampler.damage(sampler.damage(sampler.sentence(size)));
      SCOPED_TRACE(text + compiled.spell(input));
      const llkrt::Options options{.recover = size % 4 != 0,
                                   .max_repair_work = size % 3 * 1000,
                                   .report_ambiguities = true,
                                   .rank_repairs = size % 2 == 1};
      const Heard heard = hear(table, input, options);
      ASSERT_TRUE(heard == hear(table, input, options, Pushing::one_by_one));
      ASSERT_EQ(heard.result.message, "");
      if (!options.recover || heard.result.accepted()) continue;
      ASSERT_TRUE(heard.result.recovered || has_error_rule);
      llkrt::TreeBuilder builder(table);
      builder.add({heard.events, heard.terminals});
      ASSERT_EQ(builder.finish(heard.result).root().kind() == llkrt::Node::Kind::rule,
                heard.result.recovered);
      if (heard.result.recovered) ++(has_error_rule ? by_error_rules : repaired);
    }
  }
  EXPECT_GT(repaired, scaled(500));
  EXPECT_GT(by_error_rules, scaled(500));
}

TEST(OpenChoices, ErrorRulesRunAsInAnyTableWhereNoChoiceIsMet) {
  Random random(18);
  std::size_t with_two_errors = 0;
  for (unsigned round = 0; round < scaled(200);) {
    const std::string text = "%token X Y\n%start S\n" + RandomGrammar::any(random, false).text() +
                             "S: %empty | S A 'd' | S error 'd';";
    const Compiled open("%fallback X Y\n" + text, {.k = 1});
    if (!open.ok()) continue;
    ++round;
    const Compiled closed("%token X Y\n" + text, {.k = 1});
    Sampler sampler(open.grammar(), round);
    for (std::size_t size = 0; size < 20; ++size) {
      Sentence input;
      for (int part = 0; part < 3; ++part)
        std::ranges::copy(sampler.damage(sampler.sentence(size)), std::back_inserter(input));
      const Heard heard = hear(open.table(), input, {.recover = true});
      ASSERT_TRUE(heard == hear(closed.table(), input, {.recover = true}))
          << text << open.spell(input);
      with_two_errors += heard.result.errors.size() > 1 ? 1 : 0;
    }
  }
  EXPECT_GT(with_two_errors, scaled(100));
}

}  // namespace
}  // namespace llk::test
