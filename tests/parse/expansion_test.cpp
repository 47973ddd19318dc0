// Long runs of expansions between two tokens. Only those that never end make a table invalid.
#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <vector>

#include "runtime/src/rows/expansion_watch.hpp"
#include "tests/support/compiled.hpp"
#include "tests/support/random_grammar.hpp"

namespace llk::test {
namespace {

/// A run of 'a', and then `last`.
Sentence many_then(const Compiled& compiled, std::size_t count, const std::string& last) {
  Sentence input(count, compiled.tokens("'a'")[0]);
  for (const Terminal terminal : compiled.tokens(last)) input.push_back(terminal);
  return input;
}

std::size_t traced_expansions(const llkrt::Table& table, const Sentence& input) {
  std::size_t count = 0;
  llkrt::trace(table, input, [&](const llkrt::TraceStep& step) {
    count += step.action == llkrt::TraceStep::Action::expand ? 1 : 0;
  });
  return count;
}

TEST(LongRuns, OverAMillionOpenRulesEndAtOnce) {
  constexpr std::size_t depth = 1'100'000;
  const Compiled compiled("%%\ns: 'a' s t | 'b'; t: %empty;");
  const Sentence input = many_then(compiled, depth, "'b'");
  EXPECT_TRUE(parse(compiled.table(), input).result.accepted());
  EXPECT_EQ(traced_expansions(compiled.table(), input), 2 * depth + 1);
}

TEST(LongRuns, OneRuleHasOverAMillionEmptyOnesUnderIt) {
  // n0 takes 2^15 - 1 expansions, and `gap` has 40 of it.
  std::string rules = "gap:";
  for (int count = 0; count < 40; ++count) rules += " n0";
  rules += ";\nn14: %empty;\n";
  for (int level = 0; level < 14; ++level) {
    const std::string next = " n" + std::to_string(level + 1);
    rules.append('n' + std::to_string(level) + ':').append(next).append(next).append(";\n");
  }
  constexpr std::size_t in_gap = 1 + 40 * ((1 << 15) - 1);
  // With `error`, recovery runs the table a third way.
  for (const std::string start : {"s: 'a' gap 'b';", "s: 'a' gap 'b' | error;"}) {
    const Compiled compiled(("%%\n" + start).append(rules), {.limits = {.empty_tree = 1 << 21}});
    const llkrt::Table table = compiled.table();
    const Sentence input = compiled.tokens("'a' 'b'");
    EXPECT_EQ(parse(table, input, {.recover = true}).reductions().size(), in_gap + 1);
    EXPECT_EQ(traced_expansions(table, input), in_gap + 1);
    const llkrt::Result wrong = parse(table, compiled.tokens("'a' 'a'"), {.recover = true}).result;
    EXPECT_EQ(compiled.spell(wrong.errors.at(0).expected), "'b'");
    EXPECT_TRUE(wrong.recovered);
  }
}

/// Whether the watch calls the run endless. Row r expands to `rows[r]`, whose last ends up on top.
bool is_called_endless(const std::vector<std::vector<std::size_t>>& rows) {
  ExpansionWatch watch(1);
  for (std::vector<std::size_t> stack{0}; !stack.empty();) {
    const std::size_t row = stack.back();
    if (watch.repeats(row, std::ssize(stack))) return true;
    stack.pop_back();
    stack.insert(stack.end(), rows[row].begin(), rows[row].end());
  }
  return false;
}

TEST(LongRuns, TheWatchStopsExactlyThoseThatNeverEnd) {
  constexpr std::size_t row_count = 9;
  Random random(1);
  std::size_t endless = 0;
  for (int round = 0; round < 3000; ++round) {
    std::vector<std::vector<std::size_t>> rows(row_count);
    for (std::vector<std::size_t>& items : rows) {
      items.resize(random.below(2) * random.below(5));
      for (std::size_t& item : items) item = random.below(row_count);
    }
    // A row ends if all of its items do.
    std::vector<bool> ends(row_count);
    for (std::size_t step = 0; step < row_count * row_count; ++step) {
      const std::size_t row = step % row_count;
      ends[row] =
          std::ranges::all_of(rows[row], [&](std::size_t item) -> bool { return ends[item]; });
    }
    ASSERT_EQ(is_called_endless(rows), !ends[0]) << round;
    endless += ends[0] ? 0 : 1;
  }
  EXPECT_GT(endless, 300U);
  EXPECT_LT(endless, 2700U);
}

TEST(LongRuns, OneThatNeverRepeatsMeetsALimit) {
  ExpansionWatch watch(1);
  bool repeated = false;
  for (std::size_t row = 0; row <= max_idle_expansions; ++row) repeated |= watch.repeats(row, 1);
  EXPECT_FALSE(repeated);
  EXPECT_THROW(watch.repeats(SIZE_MAX, 1), TooManyExpansions);
}

}  // namespace
}  // namespace llk::test
