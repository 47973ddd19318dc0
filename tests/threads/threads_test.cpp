// A table fills its caches while threads use it. CI also runs these tests under ThreadSanitizer.
#include <gtest/gtest.h>

#include <atomic>
#include <thread>

#include "tests/support/compiled.hpp"
#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

using llkrt::Event;

TEST(Threads, ShareOneTableWhileItsCellsAreFilled) {
  const Compiled lua = Compiled::shipped("lua");
  Sampler sampler(lua.grammar(), 9);
  std::vector<Sentence> inputs;
  std::vector<std::vector<Event>> expected;
  const llkrt::Table alone = lua.table();
  for (std::size_t round = 0; round < 200; ++round) {
    inputs.push_back(round % 4 == 0 ? sampler.damage(sampler.sentence(round))
                                    : sampler.sentence(round));
    expected.push_back(
        parse(alone, inputs.back(), {.recover = true, .max_repair_work = 1000}).events);
  }
  const llkrt::Table shared = lua.table();
  std::atomic<std::size_t> right = 0;
  std::vector<std::thread> threads;
  for (std::size_t thread = 0; thread < 8; ++thread) {
    threads.emplace_back([&, thread] {
      right += describe(shared, llkrt::Parser(shared).parse("x = (")).empty() ? 0 : 1;
      for (std::size_t count = 0; count < inputs.size(); ++count) {
        const std::size_t at = (count + 25 * thread) % inputs.size();
        right += parse(shared, inputs[at], {.recover = true, .max_repair_work = 1000}).events ==
                         expected[at]
                     ? 1
                     : 0;
      }
    });
  }
  for (std::thread& thread : threads) thread.join();
  EXPECT_EQ(right, 8 * (inputs.size() + 1));
}

/// Uses all that a table works out late: steering, open choices, ranking, advice and colours.
std::string use_in_every_way(const llkrt::Table& table, const std::string& text) {
  const auto [result, tree] = parse_tree(table, text, {.recover = true, .rank_repairs = true});
  return describe(table, result, {.source = text}) + std::to_string(tree.size()) + ' ' +
         std::to_string(highlight(tree).size()) + ' ' + std::to_string(outline(tree).size());
}

TEST(Threads, ShareTheShippedTablesFromTheirFirstUse) {
  const std::pair<std::string, std::string> languages[] = {
      {"lua", "function f(a) return [[long]] .. a end\n"},
      {"python", "def f(a):\n  match (a):\n    case [_]: return f'{a}'\n"},
      {"javascript", "function f(a) { if (a) /b/.c(a / 2)\n return (d) => `${d}` }\n"},
  };
  for (const auto& [name, function] : languages) {
    // It is long enough for the scanner to fill its rows of bytes.
    std::string text;
    while (text.size() < 600'000) text.append(function).append(500, ' ').append("\n");
    text += "x = = 1\n";
    const std::string path = build_path("tables/").append(name).append(".llk");
    const std::string alone = use_in_every_way(llkrt::Table::load_file(path), text);
    EXPECT_NE(alone.find("error: unexpected '='"), std::string::npos) << alone;

    const llkrt::Table shared = llkrt::Table::load_file(path);
    std::vector<std::string> results(4);
    std::vector<std::thread> threads;
    threads.reserve(results.size());
    for (std::string& result : results)
      threads.emplace_back([&] { result = use_in_every_way(shared, text); });
    for (std::thread& thread : threads) thread.join();
    EXPECT_EQ(results, std::vector(4, alone));
  }
}

}  // namespace
}  // namespace llk::test
