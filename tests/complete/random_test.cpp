// Parser::complete on random grammars, judged by Earley's recogniser and by trees.
#include <gtest/gtest.h>

#include <set>

#include "tests/support/compiled.hpp"
#include "tests/support/earley.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/seeds.hpp"

namespace llk::test {
namespace {

Sentence terminals_of(const llkrt::Completion& completion) {
  Sentence terminals;
  for (const llkrt::Candidate& each : completion.candidates) terminals.push_back(each.terminal);
  return terminals;
}

/// Empty if `input` starts no sentence.
Sentence earleys_next(const Grammar& grammar, Sentence input) {
  input.push_back(Terminal::invalid);
  const Verdict verdict = earley(grammar, input);
  return verdict.token + 1 == input.size() ? verdict.expected : Sentence();
}

/// Each candidate's rules must be a chain from a rule that has the terminal up to the start symbol.
void expect_chains(const llkrt::Table& table, const TableData& data,
                   const llkrt::Completion& completion) {
  for (const llkrt::Candidate& candidate : completion.candidates) {
    if (candidate.terminal == Terminal::end) continue;
    Symbol child = candidate.terminal;
    for (const llkrt::OpenRule& each : candidate.open) {
      ASSERT_GT(std::ranges::count(data.rules[each.rule].subspan(1), child), 0);
      child = table.lhs(each.rule);
    }
    ASSERT_TRUE(child == Symbol(table.start_symbols()[0]));
  }
}

/// Calls `check` with LL(k) grammars, converted ones, and some with open choices.
template <class Check>
void for_random_grammars(unsigned rounds, Check check) {
  Random random(18);
  for (unsigned round = 0; round < rounds && !testing::Test::HasFailure();) {
    CompileOptions options;
    options.limits.conflict_search = 1;
    const unsigned k = round % 2 == 0 ? 1 + round / 2 % 3 : 1;
    options.k = k;
    if (round % 5 == 0) options.minimize = Minimize::guarded;
    const std::string text = round % 2 == 0
                                 ? RandomGrammar::ll(random, k).text()
                                 : "%glr-parser\n" + RandomGrammar::any(random, false).text();
    const Compiled compiled(text, options);
    if (!compiled.ok()) continue;
    ++round;
    SCOPED_TRACE(text + " k = " + std::to_string(k));
    check(compiled, all_inputs(used_terminals(compiled.grammar()), 4));
  }
}

TEST(Completion, AgreesWithEarley) {
  for_random_grammars(scaled(120), [](const Compiled& compiled, const auto& inputs) {
    const llkrt::Table table = compiled.table();
    llkrt::Parser parser(table, {.track_open_rules = true});
    for (const Sentence& input : inputs) {
      parser.reset();
      parser.push(input);
      const llkrt::Completion completion = parser.complete();
      ASSERT_EQ(terminals_of(completion), earleys_next(compiled.grammar(), input))
          << compiled.spell(input);
      ASSERT_NO_FATAL_FAILURE(expect_chains(table, compiled.data(), completion))
          << compiled.spell(input);
    }
  });
}

// The repair is not shown, but the answer must be Earley's for some input that needs none.
TEST(Completion, AfterErrorsItIsThatOfAValidStart) {
  for_random_grammars(scaled(120), [](const Compiled& compiled, const auto& inputs) {
    const llkrt::Table table = compiled.table();
    std::vector<Sentence> starts{{}};
    std::set<Sentence> answers;
    for (std::size_t at = 0; at < starts.size() && at < 400; ++at) {
      const Sentence next = earleys_next(compiled.grammar(), starts[at]);
      answers.insert(next);
      for (const Terminal each : next) {
        if (each == Terminal::end || starts[at].size() == 12) continue;
        starts.push_back(starts[at]);
        starts.back().push_back(each);
      }
    }
    for (const bool ranks : {false, true}) {
      llkrt::Parser parser(table, {.recover = true, .rank_repairs = ranks});
      for (const Sentence& input : inputs) {
        parser.reset();
        parser.push(input);
        const llkrt::Completion completion = parser.complete();
        const Sentence exact = earleys_next(compiled.grammar(), input);
        const Sentence found = terminals_of(completion);
        ASSERT_TRUE(exact.empty() ? answers.contains(found) : found == exact)
            << compiled.spell(input) << " gives " << compiled.spell(found) << ' ' << ranks;
        ASSERT_NO_FATAL_FAILURE(expect_chains(table, compiled.data(), completion));
      }
    }
  });
}

}  // namespace
}  // namespace llk::test
