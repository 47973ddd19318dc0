// Random LL(k) grammars and all their short inputs, against Earley and the paper's own tables.
#include <gtest/gtest.h>

#include "tests/support/compiled.hpp"
#include "tests/support/earley.hpp"
#include "tests/support/paper_parser.hpp"
#include "tests/support/seeds.hpp"

namespace llk::test {
namespace {

struct Subject {
  RandomGrammar grammar;
  unsigned k;
  bool strong;
};

Subject subject(unsigned seed) {
  Random random(seed);
  const unsigned k = 1 + seed % 3;
  const bool strong = k == 1 || seed % 4 != 0;
  return {strong ? RandomGrammar::ll(random, k) : RandomGrammar::ll_not_strong(random, k), k,
          strong};
}

Compiled compile_subject(const Subject& s, Algorithm algorithm, Minimize minimize) {
  return Compiled(s.grammar.text(),
                  {.algorithm = algorithm, .k = s.k, .minimize = minimize, .as_written = true});
}

std::vector<Sentence> short_inputs(const Compiled& compiled, std::size_t length) {
  return all_inputs(Sampler(compiled.grammar(), 0).alphabet(), length);
}

/// Counts the inputs that a test compared, so that it cannot pass for want of them.
class Tally {
 public:
  void add(bool accepted) { ++(accepted ? accepted_ : rejected_); }
  void expect_at_least(std::size_t accepted, std::size_t rejected) const {
    EXPECT_GE(accepted_, accepted);
    EXPECT_GE(rejected_, rejected);
  }

 private:
  std::size_t accepted_ = 0;
  std::size_t rejected_ = 0;
};

bool matches(const llkrt::Result& result, const Verdict& verdict, unsigned k,
             std::size_t max_delay) {
  if (verdict.accepted) return result.accepted() && result.errors.empty();
  if (result.status != llkrt::Status::rejected || result.errors.size() != 1) return false;
  const llkrt::SyntaxError& error = result.errors[0];
  return error.token == verdict.token && error.expected == verdict.expected &&
         error.leftmost == std::max<std::size_t>(verdict.token + 1, k) - k &&
         error.detected >= error.leftmost && error.delay() <= max_delay;
}

TEST(RandomGrammars, AllThreeParsersAgreeWithEarley) {
  std::size_t not_strong = 0;
  std::size_t delayed = 0;
  for (unsigned seed = 0; seed < scaled(1000); ++seed) {
    const Subject s = subject(seed);
    const Compiled tokuda = compile_subject(s, Algorithm::tokuda, Minimize::none);
    const Compiled wood = compile_subject(s, Algorithm::wood, Minimize::none);
    ASSERT_EQ(wood.diagnostics.has(Problem::not_strong), !s.strong) << s.grammar.text();
    not_strong += s.strong ? 0 : 1;
    std::vector<llkrt::Parser> parsers;
    parsers.emplace_back(tokuda.table());
    parsers.emplace_back(compile_subject(s, Algorithm::lewis_stearns, Minimize::none).table());
    if (s.strong) parsers.emplace_back(wood.table());
    for (const Sentence& input : short_inputs(tokuda, 5)) {
      const Verdict verdict = earley(tokuda.grammar(), input);
      for (llkrt::Parser& parser : parsers) {
        const bool complete = parser.table().algorithm() == Algorithm::tokuda;
        const llkrt::Result& result = parser.parse(input);
        if (!matches(result, verdict, s.k, complete ? 0 : s.k - 1)) {
          FAIL() << s.grammar.text() << "k " << s.k << ", input " << tokuda.spell(input);
        }
        delayed += !verdict.accepted && result.errors[0].delay() > 0 ? 1 : 0;
      }
    }
  }
  EXPECT_GT(not_strong, scaled(100));
  EXPECT_GT(delayed, scaled(1000));
}

TEST(RandomGrammars, RowsAndStopsAreThePapers) {
  Tally tally;
  for (unsigned seed = 1000; seed < 1150; ++seed) {
    const Subject s = subject(seed);
    for (const Algorithm algorithm :
         {Algorithm::tokuda, Algorithm::lewis_stearns, Algorithm::wood}) {
      if (algorithm == Algorithm::wood && !s.strong) continue;
      const Compiled compiled = compile_subject(s, algorithm, Minimize::none);
      const llkrt::Table table = compiled.table();
      const PaperParser paper(s.grammar, s.k, algorithm);
      ASSERT_EQ(table.row_count(), paper.row_count()) << s.grammar.text();
      for (const Sentence& input : short_inputs(compiled, 4)) {
        std::string letters;
        for (const Terminal terminal : input) letters += table.name(terminal)[1];
        const PaperParser::Run run = paper.parse(letters);
        const Parsed parsed = parse(table, input);
        tally.add(run.accepted);
        std::vector<unsigned> expansions;
        llkrt::trace(table, input, [&](const llkrt::TraceStep& step) {
          if (step.action == llkrt::TraceStep::Action::expand)
            expansions.push_back(index(step.rule));
        });
        if (run.accepted != parsed.result.accepted() || run.reductions != parsed.reductions() ||
            run.expansions != expansions ||
            (!run.accepted && run.consumed != parsed.result.errors[0].detected)) {
          FAIL() << s.grammar.text() << "k " << s.k << ", input " << letters;
        }
      }
    }
  }
  tally.expect_at_least(1500, 30'000);
}

TEST(RandomGrammars, MergedTablesAgreeWithEarley) {
  Tally tally;
  for (unsigned seed = 2000; seed < 2200; ++seed) {
    const Subject s = subject(seed);
    for (const Minimize minimize : {Minimize::terminals, Minimize::greedy, Minimize::exact}) {
      const Compiled compiled = compile_subject(s, Algorithm::tokuda, minimize);
      llkrt::Parser parser(compiled.table());
      for (const Sentence& input : short_inputs(compiled, 4)) {
        if (!matches(parser.parse(input), earley(compiled.grammar(), input), s.k, s.k - 1)) {
          FAIL() << s.grammar.text() << "k " << s.k << ", input " << compiled.spell(input);
        }
        tally.add(parser.result().accepted());
      }
    }
  }
  tally.expect_at_least(2000, 45'000);
}

/// All that a caller can see of a parse, with a mark wherever a push returned.
class Witness {
 public:
  explicit Witness(const llkrt::Table& table) : parser_(table) {
    parser_.listen([this](const llkrt::Batch& batch) {
      for (const llkrt::Event event : batch.events) log_ += static_cast<char>('0' + index(event));
      return true;
    });
  }

  std::string watch(const Sentence& input, bool in_pieces) {
    log_.clear();
    parser_.reset();
    for (std::size_t at = 0; in_pieces && at < input.size(); ++at) {
      log_ += parser_.push(input[at]) == llkrt::Status::parsing ? '.' : '!';
    }
    for (const llkrt::SyntaxError& error :
         (in_pieces ? parser_.finish() : parser_.parse(input)).errors) {
      log_ += {'#', static_cast<char>('0' + error.token), static_cast<char>('0' + error.detected)};
      for (const Terminal terminal : error.expected)
        log_ += static_cast<char>('0' + index(terminal));
    }
    return log_;
  }

  bool accepted() const { return parser_.result().accepted(); }

 private:
  llkrt::Parser parser_;
  std::string log_;
};

std::string without_pauses(std::string log) {
  std::erase_if(log, [](char c) { return c == '.' || c == '!'; });
  return log;
}

TEST(RandomGrammars, GuardedTablesActAsCompleteOnes) {
  Tally tally;
  for (unsigned seed = 3000; seed < 3400; ++seed) {
    const Subject s = subject(seed);
    const Compiled full = compile_subject(s, Algorithm::tokuda, Minimize::none);
    const Compiled guarded = compile_subject(s, Algorithm::tokuda, Minimize::guarded);
    const Compiled other =
        compile_subject(s, s.strong ? Algorithm::wood : Algorithm::lewis_stearns, Minimize::none);
    if (s.strong) {
      ASSERT_EQ(guarded.data().rows.size(), other.data().rows.size());
    }
    Witness expected(full.table());
    Witness actual(guarded.table());
    Witness late(other.table());
    for (const Sentence& input : short_inputs(full, 5)) {
      const std::string pushed = expected.watch(input, true);
      const std::string whole = expected.watch(input, false);
      if (actual.watch(input, true) != pushed || actual.watch(input, false) != whole ||
          without_pauses(pushed) != whole ||
          without_pauses(late.watch(input, true)) != late.watch(input, false)) {
        FAIL() << s.grammar.text() << "k " << s.k << ", input " << full.spell(input);
      }
      tally.add(actual.accepted());
    }
  }
  tally.expect_at_least(1800, 90'000);
}

TEST(RandomGrammars, LongInputsAgreeWithThePaperInAnyPieces) {
  Tally tally;
  for (unsigned seed = 4000; seed < 4100; ++seed) {
    const Subject s = subject(seed);
    const Compiled compiled =
        compile_subject(s, Algorithm::tokuda, seed % 2 ? Minimize::none : Minimize::guarded);
    const llkrt::Table table = compiled.table();
    const PaperParser paper(s.grammar, s.k, Algorithm::tokuda);
    Sampler sampler(compiled.grammar(), seed);
    Witness witness(table);
    for (int round = 0; round < 12; ++round) {
      Sentence input = sampler.sentence(600);
      if (round % 2 == 1) input = sampler.damage(input);
      std::string letters;
      for (const Terminal terminal : input)
        letters += terminal == Terminal::invalid ? 'z' : table.name(terminal)[1];
      ASSERT_EQ(parse(table, input).reductions(), paper.parse(letters).reductions)
          << s.grammar.text() << letters;
      ASSERT_EQ(without_pauses(witness.watch(input, true)), witness.watch(input, false));
      tally.add(witness.accepted());
    }
  }
  tally.expect_at_least(600, 400);
}

}  // namespace
}  // namespace llk::test
