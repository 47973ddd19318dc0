// The Parser's contract: pieces, positions, limits and listeners.
#include <gtest/gtest.h>

#include "runtime/src/fused/fused_stack.hpp"
#include "tests/support/compiled.hpp"

namespace llk::test {
namespace {

using llkrt::Status;

const llkrt::Table& json_table() {
  static const llkrt::Table table = Compiled::shipped("json").table();
  return table;
}

TEST(Parser, JsonNestedAMillionDeep) {
  const std::string open(1'000'000, '[');
  llkrt::Parser parser(json_table());
  EXPECT_TRUE(parser.parse(open + std::string(1'000'000, ']')).accepted());
  std::size_t events = 0;
  parser.listen([&](const llkrt::Batch& batch) { return (events += batch.events.size()) > 0; });
  EXPECT_EQ(parser.parse(open + std::string(999'999, ']')).errors.at(0).token, 1'999'999U);
  EXPECT_GT(events, 2'000'000U);
}

TEST(Parser, PositionsCountCharactersWhateverThePiecesAndLineEnds) {
  llkrt::Parser parser(json_table());
  for (const std::string bom : {"", "\xEF\xBB\xBF"}) {
    for (const std::string end : {"\n", "\r\n", "\r"}) {
      std::string text = bom + '[';
      for (int line = 0; line < 500; ++line) text += "\"é\"," + end;
      text += "\t\"é→😀\" oops]";
      for (const std::size_t piece : {std::size_t{1}, std::size_t{7}, text.size()}) {
        parser.reset();
        for (std::size_t at = 0; at < text.size(); at += piece)
          parser.push(std::string_view(text).substr(at, piece));
        const llkrt::SyntaxError error = parser.finish().errors.at(0);
        EXPECT_EQ(error.position, (Position{text.size() - 5, 501, 8}));
        EXPECT_EQ(error.found, Terminal::invalid);
      }
    }
    EXPECT_EQ(parser.parse(bom + "[1 ").errors.at(0).position, (Position{bom.size() + 3, 1, 4}));
  }
  EXPECT_FALSE(llkrt::Parser(json_table(), {.skip_bom = false}).parse("\xEF\xBB\xBF[]").accepted());
}

TEST(Parser, AnEmptyInputEndsAtLineOneColumnOne) {
  llkrt::Parser parser(json_table());
  const Position start{0, 1, 1};
  EXPECT_EQ(parser.finish().errors.at(0).position, start);
  EXPECT_EQ(parser.parse("").errors.at(0).position, start);
  parser.reset();
  parser.push("");
  EXPECT_EQ(parser.finish().errors.at(0).position, start);
  // The caller's own tokens have no lines.
  EXPECT_EQ(parser.parse(Sentence()).errors.at(0).position.line, 0U);
}

TEST(Parser, HeldTokensKeepTheirTextAcrossLongStretchesOfComments) {
  llkrt::Parser parser(Compiled::shipped("dot", {.k = 3}).table());
  std::string seen;
  parser.listen([&](const llkrt::Batch& batch) {
    for (std::size_t at = 0; at < batch.terminals.size(); ++at) seen.append(batch.text(at)) += ' ';
    return true;
  });
  for (const char* piece : {"digraph g { first", "->", "second ;", "third ]"}) {
    parser.push(piece);
    for (int line = 0; line < 20'000; ++line) parser.push(" // nothing to see here\n");
  }
  const llkrt::SyntaxError error = parser.finish().errors.at(0);
  EXPECT_EQ(seen, "digraph g { first -> second ");
  EXPECT_EQ(error.position.line, 60'001U);
  EXPECT_EQ(error.text, "]");
}

TEST(Parser, EventsArriveAsSoonAsTheirWindowIsComplete) {
  const Compiled paper = Compiled::shipped("paper");
  llkrt::Parser parser(paper.table());
  std::size_t tokens = 0;
  parser.listen([&](const llkrt::Batch& batch) { return tokens += batch.terminals.size(), true; });
  std::size_t pushed = 0;
  for (const Terminal terminal : paper.tokens("'(' '(' a ')' ')'")) {
    parser.push(terminal);
    EXPECT_EQ(tokens, pushed++);
  }
  EXPECT_TRUE(parser.finish().accepted());
  EXPECT_EQ(tokens, 5U);
}

TEST(Parser, AListenerCanStopOrThrowAndTheParserIsReusable) {
  llkrt::Parser parser(json_table());
  parser.listen([](const llkrt::Batch&) { return false; });
  EXPECT_EQ(parser.parse("[1]").status, Status::stopped);
  parser.listen([](const llkrt::Batch&) -> bool { throw std::domain_error("mine"); });
  EXPECT_THROW(parser.parse("[1]"), std::domain_error);
  EXPECT_EQ(parser.result().status, Status::stopped);
  parser.listen([](const llkrt::Batch&) -> bool { throw std::bad_alloc(); });
  EXPECT_EQ(parser.parse("[1]").status, Status::out_of_memory);
  parser.listen(nullptr);
  EXPECT_TRUE(parser.parse("[1]").accepted());
}

TEST(Parser, TheCallersOwnTokens) {
  const Compiled compiled("%token N 300\n%%\ns: N '+' N;");
  const llkrt::Table table = compiled.table();
  llkrt::Parser parser(table);
  Sentence input;
  for (const int number : {300, int{'+'}, 300, 0, 300})
    input.push_back(table.terminal_for_number(number));
  EXPECT_TRUE(parser.parse(input).accepted());
  for (const Terminal wrong : {Terminal::error, Terminal{999}, table.terminal_for_number(77)}) {
    EXPECT_EQ(parser.parse(Sentence{input[0], wrong}).errors.at(0).found, Terminal::invalid);
  }
  parser.reset();
  parser.push(input[0], {2, 5});
  EXPECT_EQ(parser.finish().errors.at(0).span, (Span{5, 5}));
  parser.reset();
  parser.push(input[0]);
  EXPECT_THROW(parser.push("+"), std::logic_error);
}

TEST(Parser, EndOfInputInRulesIsAToken) {
  const Compiled compiled("%token END 0\n%%\ns: 'a' END END | 'b';");
  const Parsed parsed = parse(compiled.table(), compiled.tokens("'a'"));
  EXPECT_TRUE(parsed.result.accepted());
  EXPECT_EQ(std::ranges::count(parsed.events, llkrt::Event::token), 3);
}

TEST(Parser, SeveralStartSymbols) {
  for (const std::string list :
       {"list: item | list item;", "list: item more; more: %empty | list;"}) {
    const Compiled compiled("%start list item\n%%\nitem: 'a'; other: 'b';" + list);
    const llkrt::Table table = compiled.table();
    EXPECT_TRUE(llkrt::Parser(table).parse("a a").accepted());
    llkrt::Parser items(table, {.start = table.nonterminal("item")});
    EXPECT_TRUE(items.parse("a").accepted());
    EXPECT_FALSE(items.parse("a a").accepted());
    EXPECT_THROW(llkrt::Parser(table, {.start = table.nonterminal("other")}),
                 std::invalid_argument);
  }
}

TEST(Parser, LimitsHoldOnBothSides) {
  llkrt::Parser parser(json_table(), {.max_depth = 3000, .max_token_bytes = 100});
  const auto nested = [](std::size_t depth) {
    return std::string(depth, '[') + std::string(depth, ']');
  };
  EXPECT_TRUE(parser.parse(nested(1000)).accepted());
  EXPECT_EQ(parser.parse(nested(3001)).message, "the stack is deeper than 3000 cells");
  EXPECT_EQ(parser.result().status, Status::limit);
  EXPECT_TRUE(parser.parse(std::string(100, '1')).accepted());
  EXPECT_EQ(parser.parse("[\n " + std::string(101, '1')).message,
            "this token is longer than 100 bytes");
  EXPECT_EQ(parser.result().position, (Position{3, 2, 2}));
}

// Each push probes past a pile of rules that wait to complete. Without shortcuts this would not end
// in a test's time.
TEST(Parser, ProbingADeepNullableStackAgainAndAgain) {
  const Compiled compiled("%%\ns: list 'a' 'z'; list: %empty | 'a' 'b' list;");
  llkrt::Parser parser(compiled.table());
  parser.listen([](const llkrt::Batch&) { return true; });
  const Sentence pair = compiled.tokens("'a' 'b'");
  for (int count = 0; count < 200'000; ++count) {
    parser.push(pair[0]);
    ASSERT_EQ(parser.expected().size(), 2U);
    parser.push(pair[1]);
  }
  parser.push(compiled.tokens("'a' 'z'"));
  EXPECT_TRUE(parser.finish().accepted());
}

TEST(Parser, AFullFuserGivesTheSameEvents) {
  for (const std::string name : {"dot", "lua"}) {
    const Compiled compiled = Compiled::shipped(name);
    Fuser roomy(compiled.data(), Events::kept);
    Fuser full(compiled.data(), Events::kept, 20);
    Sampler sampler(compiled.grammar(), 2);
    std::size_t compared = 0;
    for (std::size_t round = 0; round < 100; ++round) {
      const Sentence input = sampler.sentence(round);
      const auto events_of = [&](Fuser& fuser) {
        FusedStack stack(fuser, compiled.data().starts[0].row, UINT64_MAX);
        stack.roll_back(stack.run(input), 0);
        std::vector<Event> events(stack.events().begin(), stack.events().end());
        // Reductions after the last token wait for the next step if a state ends before them.
        while (!events.empty() && events.back() != Event::token) events.pop_back();
        return events;
      };
      ASSERT_EQ(events_of(full), events_of(roomy)) << compiled.spell(input);
      compared += events_of(full).size();
    }
    EXPECT_GT(compared, 1000U) << name;
  }
}

// On a 32-bit machine, each of these would be 0 or nearly so if it were cut to a std::size_t.
TEST(Parser, LimitsMayBeLargerThanMemory) {
  const llkrt::Table table = Compiled::shipped("python").table();
  for (const std::uint64_t most : {std::uint64_t{1} << 32, std::uint64_t{1} << 40, UINT64_MAX}) {
    const llkrt::Options options{.max_depth = most,
                                 .max_token_bytes = most,
                                 .recover = true,
                                 .max_errors = most,
                                 .max_repair_work = most,
                                 .max_ways = most,
                                 .max_held_bytes = most};
    const llkrt::Result result =
        llkrt::parse_tree(table, "if a:\n  match (b)\nx = = 1\n", options).result;
    EXPECT_TRUE(result.recovered) << most;
    ASSERT_EQ(result.errors.size(), 1U) << most;
    EXPECT_FALSE(result.errors[0].skipped) << most;
  }
}

}  // namespace
}  // namespace llk::test
