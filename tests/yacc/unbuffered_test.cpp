// The machine under the yacc parsers, on the tables that they never give it.
#include "runtime/src/yacc/unbuffered.hpp"

#include <gtest/gtest.h>

#include "tests/support/compiled.hpp"
#include "tests/support/random_grammar.hpp"

namespace llk::test {
namespace {

using ActionKind = Unbuffered::ActionKind;

struct Stepped {
  ActionKind end = ActionKind::need_token;
  std::size_t shifted = 0;
  std::vector<unsigned> reductions;
};

// Shows the machine one more token only when it asks, and checks what it keeps of the last shift.
Stepped run_unbuffered(Unbuffered& machine, Sentence tokens) {
  tokens.push_back(Terminal::end);
  Stepped result;
  std::vector<StackItem> items = machine.items_after_shift();
  for (std::size_t read = 0; result.end != ActionKind::accept && result.end != ActionKind::error;) {
    const auto action = machine.step(Ahead(tokens).subspan(result.shifted, read - result.shifted));
    result.end = action.kind;
    if (action.kind == ActionKind::need_token && ++read > tokens.size()) break;
    if (action.kind == ActionKind::reduce) result.reductions.push_back(index(action.rule));
    if (action.kind == ActionKind::shift) {
      ++result.shifted;
      items = machine.items_after_shift();
    }
  }
  EXPECT_EQ(machine.items_after_shift(), items);
  return result;
}

TEST(Unbuffered, AgreesWithTheFusedParser) {
  Random random(2);
  std::size_t accepted = 0;
  for (unsigned round = 0; round < 120; ++round) {
    const unsigned k = 1 + round % 3;
    RandomGrammar grammar =
        round % 2 == 0 ? RandomGrammar::ll(random, k) : RandomGrammar::any(random, true);
    // An error rule brings default reductions, which must not change the language.
    const std::string text = grammar.text() + (round % 4 < 2 ? "" : "A: 'c' error;");
    const Compiled compiled(text, {.algorithm = make_id<Algorithm>(random.below(3)),
                                   .k = k,
                                   .limits = {.conflict_search = 1}});
    if (!compiled.ok() || compiled.diagnostics.has(Problem::endless_reductions)) continue;
    const llkrt::Table table = compiled.table();
    const std::vector<Terminal> alphabet{table.terminal("'a'"), table.terminal("'b'"),
                                         table.terminal("'c'")};
    for (const Sentence& input : all_inputs(alphabet, 4)) {
      Unbuffered machine(compiled.data(), compiled.data().starts[0].row);
      const Stepped stepped = run_unbuffered(machine, input);
      const Parsed parsed = parse(table, input);
      ASSERT_EQ(stepped.end, parsed.result.accepted() ? ActionKind::accept : ActionKind::error)
          << text << compiled.spell(input);
      if (stepped.end != ActionKind::accept) continue;
      ++accepted;
      ASSERT_EQ(stepped.reductions, parsed.reductions()) << text << compiled.spell(input);
    }
  }
  EXPECT_GT(accepted, 150U);
}

TEST(Unbuffered, ChoosesAnErrorRuleByTheTokensAfterIt) {
  const Compiled compiled("%%\ns: '(' t ')';\nt: 'a' 'b' | error ';' | error ',';", {.k = 2});
  ASSERT_FALSE(compiled.data().converted);
  Unbuffered machine(compiled.data(), compiled.data().starts[0].row);
  EXPECT_EQ(run_unbuffered(machine, compiled.tokens("'(' 'a' ','")).shifted, 2U);
  EXPECT_FALSE(machine.can_shift_error());
  machine.pop();
  EXPECT_TRUE(machine.can_shift_error());
  for (const auto& [text, rule] : {std::pair{"';' ')'", 3U}, {"',' ')'", 4U}}) {
    Unbuffered copy = machine;
    ASSERT_TRUE(copy.shift_error(compiled.tokens(text)));
    EXPECT_EQ(copy.symbol(2), Symbol(Terminal::error));
    const Stepped stepped = run_unbuffered(copy, compiled.tokens(text));
    EXPECT_EQ(stepped.end, ActionKind::accept);
    EXPECT_EQ(stepped.reductions, (std::vector<unsigned>{rule, 1}));
  }
}

TEST(Unbuffered, MemoryFollowsTheDepthAndNotTheInput) {
  const Compiled compiled("%%\ns: %empty | s e ';' | s error;\ne: 'n' | e '+' 'n';");
  std::array<std::byte, 2048> room{};
  std::pmr::monotonic_buffer_resource memory(room.data(), room.size(),
                                             std::pmr::null_memory_resource());
  Unbuffered machine(compiled.data(), compiled.data().starts[0].row, nullptr, &memory);
  const Sentence line = compiled.tokens("'n' '+' 'n' ';'");
  Sentence input;
  for (int count = 0; count < 5000; ++count) input.insert(input.end(), line.begin(), line.end());
  EXPECT_EQ(run_unbuffered(machine, input).end, ActionKind::accept);
}

TEST(Unbuffered, GivesUpOnARowThatExpandsToItself) {
  TableData table = Compiled("%%\ns: 'a';").data();
  const RowId start = table.starts[0].row;
  Lists<ExpansionId, StackItem> expansions;
  while (expansions.size() < table.expansions.size()) expansions.add(std::vector{StackItem(start)});
  table.expansions = expansions;
  table.rows[start].fallback = Fallback::always;
  EXPECT_THROW(Unbuffered(table, start).step({}), EndlessExpansion);
}

}  // namespace
}  // namespace llk::test
