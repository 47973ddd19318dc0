// The views that are text. Each file in expected/ opens with a command, and the rest is what that
// prints in grammars/. With LLK_REFRESH set, the test rewrites them.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <set>

#include "compiler/views/sets.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/seeds.hpp"
#include "tests/support/shell.hpp"
#include "tests/views/cases.hpp"
#include "tools/parse/trace_output.hpp"

namespace llk::test {
namespace {

Ran run_in_grammars(const std::string& command) {
  return Folder().run(
      "cp \"$SOURCE\"/tests/views/grammars/*.y \"$SOURCE\"/tables/paper/paper.y .\n" + command);
}

std::string trace_of(const Compiled& compiled, const Sentence& input) {
  std::string text;
  write_trace(compiled.table(), input, {}, [&](std::string_view lines) { text += lines; });
  return text;
}

TEST(TextViews, PrintWhatIsExpected) {
  std::size_t count = 0;
  for (const auto& file :
       std::filesystem::directory_iterator(source_path("tests/views/expected"))) {
    const std::string expected = contents(file.path());
    const std::string command = expected.substr(0, expected.find('\n') + 1);
    const std::string actual = command + run_in_grammars(command).out;
    if (std::getenv("LLK_REFRESH") != nullptr) std::ofstream(file.path()) << actual;
    EXPECT_EQ(actual, contents(file.path()));
    ++count;
  }
  EXPECT_GT(count, 0U);
}

TEST(TextViews, IfThenElseHasOneConflict) {
  for (const std::string view : {"sets", "table"}) {
    for (const std::string options : {"", "--algo=wood -k 1", "--as-written -k 1"}) {
      const Ran ran =
          run_in_grammars(fmt::format("llk-tables if_then_else.y --show={} {} | "
                                      "grep conflict | sed 's/ in .*]//; s/rule //g; s/^ *//'",
                                      view, options));
      EXPECT_EQ(ran.out, "conflict on e: 3 and 4\n") << view << ' ' << options;
    }
  }
}

TEST(TextViews, CallOnlyRealConflictsConflicts) {
  // Each nonterminal with a choice that its lookahead does not decide, and what becomes of that.
  const auto outcomes = [](const std::string& rules, const std::string& options = "-k 1") {
    const std::string command = "cat >g.y; llk-tables --show=sets g.y " + options +
                                R"( | awk '/^[A-Z]/ { name = $1 }
                                    /^  (conflict|settled)/ { printf "%s %s;", name, $1 }')";
    return Folder().run(command, "%token a b c\n" + rules).out;
  };
  EXPECT_EQ(outcomes("%%\nS: a b | a c;"), "S settled;");
  EXPECT_EQ(outcomes("%%\nS: a b | a c;", "-k 1 --as-written"), "S conflict;");
  EXPECT_EQ(outcomes("%%\nS: a S | a S b S | c;"), "S conflict;");
  EXPECT_EQ(outcomes("%%\nS: S a S | b;"), "S conflict;");
  EXPECT_EQ(outcomes("%left a\n%%\nS: S a S | b;"), "S settled;");
  EXPECT_EQ(outcomes("%%\nS: c A a | c A b; A: B | C; B: a b; C: a b;"), "S settled;A conflict;");
  EXPECT_EQ(outcomes("%%\nS: a B | C; C: a D; B: b; D: b;"), "S conflict;");
  const std::string needs_two = "%%\nS: S c | A a b | B a c; A: b; B: b;";
  EXPECT_EQ(outcomes(needs_two), "S conflict;");
  EXPECT_EQ(outcomes(needs_two, "-k 2"), "S settled;");
}

TEST(TextViews, MarkAConflictExactlyIfTheCompilerWarnsOfOne) {
  CompileOptions options{.k = 1};
  options.limits.conflict_search = 1;
  options.limits.lookahead_search = 1;
  Random random(5);
  std::size_t with_conflicts = 0;
  std::size_t only_settled = 0;
  for (unsigned round = 0; round < scaled(1000); ++round) {
    const std::string text = RandomGrammar::any(random, round % 2 == 0).text();
    const Compiled compiled(text, options);
    if (!compiled.ok()) continue;
    const OpenChoices open = find_open_choices(compiled.compilation);
    std::set<ClashOutcome> outcomes;
    const GrammarSets sets = find_sets(compiled.compilation, options, open, 10);
    for (const NonterminalSets& each : sets.nonterminals) {
      for (const RuleChoice::Clash& clash : each.start.clashes) outcomes.insert(clash.outcome);
      for (const RuleChoice::Clash& clash : each.loop.clashes) outcomes.insert(clash.outcome);
    }
    const bool warns = compiled.diagnostics.has(Problem::shift_reduce) ||
                       compiled.diagnostics.has(Problem::reduce_reduce);
    EXPECT_EQ(outcomes.contains(ClashOutcome::conflict), warns) << text;
    with_conflicts += warns ? 1 : 0;
    only_settled += !warns && !outcomes.empty() ? 1 : 0;
  }
  EXPECT_GT(with_conflicts, scaled(100));
  EXPECT_GT(only_settled, scaled(30));
}

TEST(TextViews, NameTheClassOfAGrammar) {
  const auto class_of = [](const std::string& rules, const std::string& options) {
    const std::string text = "%token a b c\n%%\n" + rules;
    return Folder().run("cat >g.y; llk-tables --show=sets g.y " + options + " | head -1", text).out;
  };
  EXPECT_EQ(class_of("S: a a | a b;", ""), "class: strong LL(2)\n");
  EXPECT_EQ(class_of("S: a A a a | b A b a; A: b | %empty;", ""), "class: LL(2), not strong\n");
  EXPECT_EQ(class_of("S: a | S b;", ""), "class: ALL(1)\n");
  EXPECT_EQ(class_of("S: a | S b a | S b c;", ""), "class: beyond LL(1) and ALL(1), but ALL(2)\n");
  EXPECT_EQ(class_of("S: A a | b; A: S c;", "-k 2"), "class: beyond LL(2) and ALL(2)\n");
}

TEST(TextViews, WorkDespiteErrors) {
  for (const std::string view :
       {"--show=sets", "--show=table", "--show=floyd", "--show=floyd --optimize", "--show=graph",
        "--report=- --sample i"}) {
    for (const std::string fault : {"--as-written", "--lexer paper.y"}) {
      const Ran ran = run_in_grammars(fmt::format("llk-tables logical.y {} {}", view, fault));
      EXPECT_EQ(ran.code, 1) << view << ' ' << fault << ran.err;
      EXPECT_NE(ran.out.find("BP"), std::string::npos) << view << ' ' << fault;
    }
  }
}

TEST(TextViews, RefuseWhatMakesNoSense) {
  for (const std::string options : {"--optimize", "--sample a", "--report=paper.y"}) {
    EXPECT_EQ(run_in_grammars("llk-tables paper.y " + options).code, 2) << options;
  }
  const Ran ran = run_in_grammars("llk-tables paper.y --show=floyd --limit rows=14");
  EXPECT_EQ(ran.code, 3);
  EXPECT_EQ(ran.err,
            "paper.y: error: the view would have more than 14 rows; --limit rows=N changes this\n");
}

TEST(Trace, MatchesTheLecture) {
  const Compiled compiled(view_grammar("expression"), {.algorithm = Algorithm::wood, .k = 1});
  EXPECT_EQ(trace_of(compiled, compiled.tokens("id '+' id '*' id")),
            R"(stack                                           input  action
[$:ε] [E:*]                        id '+' id '*' id $  expand 1  E: T Ep
[$:ε] [Ep:*] [T:*]                 id '+' id '*' id $  expand 4  T: F Tp
[$:ε] [Ep:*] [Tp:*] [F:*]          id '+' id '*' id $  expand 8  F: id
[$:ε] [Ep:*] [Tp:*] [id:*]         id '+' id '*' id $  match id
[$:ε] [Ep:*] [Tp:*]                   '+' id '*' id $  expand 6  Tp: %empty
[$:ε] [Ep:*]                          '+' id '*' id $  expand 2  Ep: '+' T Ep
[$:ε] [Ep:*] [T:*] ['+':*]            '+' id '*' id $  match '+'
[$:ε] [Ep:*] [T:*]                        id '*' id $  expand 4  T: F Tp
[$:ε] [Ep:*] [Tp:*] [F:*]                 id '*' id $  expand 8  F: id
[$:ε] [Ep:*] [Tp:*] [id:*]                id '*' id $  match id
[$:ε] [Ep:*] [Tp:*]                          '*' id $  expand 5  Tp: '*' F Tp
[$:ε] [Ep:*] [Tp:*] [F:*] ['*':*]            '*' id $  match '*'
[$:ε] [Ep:*] [Tp:*] [F:*]                        id $  expand 8  F: id
[$:ε] [Ep:*] [Tp:*] [id:*]                       id $  match id
[$:ε] [Ep:*] [Tp:*]                                 $  expand 6  Tp: %empty
[$:ε] [Ep:*]                                        $  expand 3  Ep: %empty
[$:ε]                                               $  accept
)");
}

TEST(Trace, MarksTheLeftmostErrorPositionAndTheStop) {
  const Compiled wood = Compiled::shipped("paper", {.algorithm = Algorithm::wood});
  EXPECT_TRUE(trace_of(wood, wood.tokens("'(' a a ')'"))
                  .ends_with("  a a ')' $  match a   <- leftmost error position\n"
                             "[$:ε] [')':*]                      a ')' $  stop: error, delay 1\n"));
  const Compiled tokuda = Compiled::shipped("paper");
  EXPECT_TRUE(trace_of(tokuda, tokuda.tokens("'(' a a ')'"))
                  .ends_with("  a a ')' $  stop: error, delay 0   <- leftmost error position\n"));
}

TEST(Trace, GrowsOnlyWithTheSteps) {
  for (const char* rules : {"S: a S a | b;", "S: S b | a S a | b;"}) {
    const Compiled compiled(std::string("%token a b\n%%\n") + rules);
    const std::string text = trace_of(compiled, Sentence(10'000, compiled.tokens("a")[0]));
    EXPECT_LT(text.size(), 200U * std::ranges::count(text, '\n'));
    EXPECT_NE(text.rfind("stop: error"), std::string::npos);
  }
}

}  // namespace
}  // namespace llk::test
