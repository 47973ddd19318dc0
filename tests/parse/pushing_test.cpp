// Single tokens and `error` rules each have a short way through the engine. Neither may show.
#include <gtest/gtest.h>

#include "tests/support/compiled.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/seeds.hpp"

namespace llk::test {
namespace {

/// What is done after each token.
enum class Between : std::uint8_t { nothing, save, ask };

Parsed parse_singly(const llkrt::Table& table, const Sentence& input, const llkrt::Options& options,
                    Between between) {
  Parsed parsed;
  llkrt::Parser parser(table, options);
  parser.listen([&](const llkrt::Batch& batch) {
    parsed.events.insert(parsed.events.end(), batch.events.begin(), batch.events.end());
    return true;
  });
  for (const Terminal terminal : input) {
    parser.push(terminal);
    if (between == Between::save) parser.restore(parser.save());
    if (between == Between::ask) static_cast<void>(parser.expected());
  }
  parsed.result = parser.finish();
  return parsed;
}

std::vector<std::uint64_t> error_places(const Parsed& parsed) {
  std::vector<std::uint64_t> places;
  places.reserve(parsed.result.errors.size());
  for (const llkrt::SyntaxError& error : parsed.result.errors) places.push_back(error.token);
  return places;
}

/// Gives the parse of the whole input.
Parsed expect_same_singly(const llkrt::Table& table, const Sentence& input,
                          const llkrt::Options& options) {
  Parsed whole = parse(table, input, options);
  for (const Between between : {Between::nothing, Between::save, Between::ask}) {
    const Parsed singly = parse_singly(table, input, options, between);
    EXPECT_EQ(singly.events, whole.events);
    EXPECT_EQ(singly.result.status, whole.result.status);
    EXPECT_EQ(error_places(singly), error_places(whole));
  }
  return whole;
}

TEST(Pushing, SingleTokensGiveTheEventsOfABatch) {
  for (const std::string name : {"json", "dot", "lua"}) {
    const Compiled compiled = Compiled::shipped(name);
    const llkrt::Table table = compiled.table();
    Sampler sampler(compiled.grammar(), 1);
    for (std::size_t size = 0; size < scaled(100); ++size) {
      const Sentence valid = sampler.sentence(size);
      SCOPED_TRACE(compiled.spell(valid));
      EXPECT_TRUE(expect_same_singly(table, valid, {}).result.accepted());
      expect_same_singly(table, sampler.damage(valid), {});
      expect_same_singly(table, sampler.damage(valid), {.recover = true});
    }
  }
}

TEST(Pushing, ASingleTokenStopsAtTheLimitOnDepth) {
  const Compiled compiled("%%\ns: 'a' | '(' s ')';");
  const Sentence input(100, compiled.tokens("'('")[0]);
  const Parsed parsed = parse_singly(compiled.table(), input, {.max_depth = 20}, Between::nothing);
  EXPECT_EQ(parsed.result.status, llkrt::Status::limit);
}

/// Most of the time would go into examples of the conflicts.
CompileOptions quick_options(unsigned k) {
  CompileOptions options{.k = k};
  options.limits.conflict_search = 1;
  options.limits.lookahead_search = 1;
  return options;
}

// Saving makes the yacc machine catch up at once, so both an empty and a full backlog are tried.
TEST(Pushing, ErrorRulesDoTheSameWheneverTheirMachineCatchesUp) {
  unsigned recovered = 0;
  for (unsigned seed = 0; seed < scaled(400); ++seed) {
    Random random(seed);
    const std::string rules = RandomGrammar::any(random, seed % 2 == 0).text();
    const Compiled plain(rules, quick_options(1));
    const Compiled compiled(rules + (seed % 3 == 0 ? "A: error;" : "A: A error 'a' | error 'b';"),
                            quick_options(1 + seed / 2 % 2));
    if (!plain.ok() || !compiled.ok()) continue;
    const llkrt::Table table = compiled.table();
    Sampler sampler(plain.grammar(), seed);
    for (std::size_t size = 0; size < 12; ++size) {
      const std::string spelled = plain.spell(sampler.damage(sampler.sentence(size)));
      SCOPED_TRACE(rules + spelled);
      const Parsed whole = expect_same_singly(table, compiled.tokens(spelled), {.recover = true});
      recovered += !whole.result.accepted() && whole.result.recovered ? 1 : 0;
    }
  }
  EXPECT_GT(recovered, scaled(400));
}

}  // namespace
}  // namespace llk::test
