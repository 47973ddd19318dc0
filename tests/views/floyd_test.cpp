#include <gtest/gtest.h>

#include "compiler/program/program.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/seeds.hpp"
#include "tests/views/floyd_machine.hpp"

namespace llk::test {
namespace {

std::string floyd_of(const Compiled& compiled, bool optimize) {
  return show_floyd(compiled.compilation, optimize, {});
}

constexpr const char* yoshimura_table_5 = R"x(START  || σ    (S, #)
       || $end (EXIT) (ERROR)
S      || i    (*, #) (ERROR)
       || "←"  (*, E, 1, RETURN) (ERROR)
E      || i    (*, 9, F#T#E#) (#)
       || "±"  (*, T, 3, E#) (#)
       || '('  (*, E, P4, F#T#E#) (ERROR)
T      || i    (*, 9, F#T#) (#)
       || '('  (*, E, P4, F#T#) (ERROR)
F      || i    (*, 9, F#) (#)
       || '('  (*, E, P4, F#) (ERROR)
P      || i    (*, 9, RETURN) (#)
       || '('  (*, E, P4) (ERROR)
P4     || ')'  (*, RETURN) (ERROR)
F#T#E# || "↑"  (*, P, 8, F#T#E#) (#)
T#E#   || '*'  (*, F, 6, T#E#) (#)
E#     || "±"  (*, T, 4, E#) (RETURN)
F#T#   || "↑"  (*, P, 8, F#T#) (#)
T#     || '*'  (*, F, 6, T#) (RETURN)
F#     || "↑"  (*, P, 8, F#) (RETURN)
)x";

TEST(Floyd, AgreesWithTheTables) {
  std::size_t inputs = 0;
  std::size_t accepted = 0;
  std::size_t with_exits = 0;
  const std::vector<ViewCase> cases = view_cases(120);
  for (const ViewCase& each : cases) {
    for (const bool optimize : {false, true}) {
      const std::string program = floyd_of(each.compiled, optimize);
      SCOPED_TRACE(each.text + program);
      const FloydMachine machine(program, each.compiled.table());
      with_exits += !optimize && program.find("^1") != std::string::npos ? 1 : 0;
      for (const auto& [input, outcome] : each.inputs) {
        ASSERT_EQ(machine.run(input).outcome, outcome) << each.compiled.spell(input);
        inputs += optimize ? 1 : 0;
        accepted += optimize && outcome ? 1 : 0;
      }
    }
  }
  EXPECT_GT(accepted, inputs / 5);
  EXPECT_GT(with_exits, scaled(20));
  std::cout << cases.size() << " grammars, " << with_exits << " with exits; " << inputs
            << " inputs, " << accepted << " accepted\n";
}

TEST(Floyd, ComparesNoMoreThanTable5) {
  const Compiled compiled(view_grammar("arithmetic"));
  const FloydMachine paper(yoshimura_table_5, compiled.table());
  const FloydMachine plain(floyd_of(compiled, false), compiled.table());
  const FloydMachine optimized(floyd_of(compiled, true), compiled.table());
  Sampler sampler(compiled.grammar(), 5);
  std::vector<Sentence> inputs = all_inputs(sampler.alphabet(), 3);
  for (Sentence& input : all_inputs(sampler.alphabet(), 4)) {
    const Sentence start = compiled.tokens("i \"←\"");
    input.insert(input.begin(), start.begin(), start.end());
    inputs.push_back(input);
  }
  for (std::size_t count = 0; count < 500; ++count) {
    inputs.push_back(sampler.sentence(count % 100));
    inputs.push_back(sampler.damage(inputs.back()));
  }
  std::size_t totals[3] = {};
  for (const Sentence& input : inputs) {
    const FloydMachine::Run ours = optimized.run(input);
    const FloydMachine::Run his = paper.run(input);
    ASSERT_EQ(ours.outcome.has_value(), his.outcome.has_value()) << compiled.spell(input);
    ASSERT_LE(ours.comparisons, his.comparisons) << compiled.spell(input);
    ASSERT_EQ(ours.idle_matches, 0U) << compiled.spell(input);
    totals[0] += plain.run(input).comparisons;
    totals[1] += ours.comparisons;
    totals[2] += his.comparisons;
  }
  EXPECT_LT(2 * totals[1], totals[0]);
  std::cout << inputs.size() << " inputs; comparisons: plain " << totals[0] << ", optimised "
            << totals[1] << ", Table 5 " << totals[2] << '\n';
}

TEST(Floyd, MarksAChoiceThatNoLookaheadDecides) {
  const Compiled compiled(view_grammar("logical"), {.k = 1, .as_written = true});
  for (const bool optimize : {false, true}) {
    const std::string program = floyd_of(compiled, optimize);
    const std::size_t conflict = program.find("(CONFLICT)");
    ASSERT_NE(conflict, std::string::npos) << program;
    EXPECT_EQ(program.substr(program.rfind("||", conflict), 7), "||  '('");
  }
}

}  // namespace
}  // namespace llk::test
