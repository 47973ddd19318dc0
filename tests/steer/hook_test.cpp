#include <gtest/gtest.h>

#include <map>
#include <set>

#include "compiler/grammar/shape.hpp"
#include "tests/support/compiled.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/seeds.hpp"

namespace llk::test {
namespace {

constexpr std::string_view typedefs = R"(%token NAME /[a-z]+/ TYPE
%skip / /
%%
items: %empty | items item;
item: definition | TYPE NAME ';' | NAME '=' NAME ';';
definition: "type" NAME ';';
)";

/// Declares a type when `item: definition` is reduced, the last event that a definition has.
class TypeNames {
 public:
  TypeNames(const llkrt::Table& table, const llkrt::Options& options = {})
      : name_(table.terminal("NAME")), type_(table.terminal("TYPE")), parser(table, options) {
    parser.listen([this](const llkrt::Batch& batch) {
      for (const llkrt::Event event : batch.events) {
        if (event == static_cast<llkrt::Event>(3)) types_.insert(last_name_);
      }
      return true;
    });
    parser.hook({name_}, [this](llkrt::Token& token) -> std::optional<Terminal> {
      token.stop = token.text == "stop";
      if (token.text == "um") return std::nullopt;
      last_name_ = token.text;
      return types_.contains(last_name_) ? type_ : name_;
    });
  }

 private:
  Terminal name_;
  Terminal type_;
  std::string last_name_;
  std::set<std::string> types_;

 public:
  llkrt::Parser parser;
};

TEST(Hook, SeesWhatTheEventsBeforeItHaveDone) {
  for (const unsigned k : {1U, 2U, 3U}) {
    const llkrt::Table table = Compiled(typedefs, {.k = k}).table();
    EXPECT_TRUE(TypeNames(table).parser.parse("a = b; type a; a um b; um").accepted()) << k;
    EXPECT_EQ(TypeNames(table).parser.parse("type a; a = b;").errors.at(0).token, 4U);
    EXPECT_EQ(TypeNames(table).parser.parse("a = stop;").status, llkrt::Status::stopped);
  }
}

TEST(Hook, ARepairReckonsWithWhatItHasDoneBefore) {
  TypeNames names(Compiled(typedefs).table(), {.recover = true});
  const llkrt::Result& result = names.parser.parse("type t; t um a; a = b t c; um t d; e = ;");
  ASSERT_EQ(result.errors.size(), 2U);
  EXPECT_EQ(result.errors[0].repair.size(), 1U);
}

TEST(Hook, ARepairMayLieBetweenTokensThatItWouldDrop) {
  const llkrt::Table table = Compiled(typedefs).table();
  const char* const words[] = {"um ", "um ", "a ", "= ", "; ", "type "};
  Random random(7);
  for (int round = 0; round < 300; ++round) {
    std::string text = "um ";
    for (int count = 0; count < 10; ++count) text += random.pick(words);
    TypeNames names(table, {.recover = true});
    const llkrt::Result& result = names.parser.parse(text);
    ASSERT_TRUE(result.accepted() || result.recovered) << text;
  }
}

TEST(Hook, ChangesNoEventsAndBringsOnlyCertainOnesForward) {
  Random random(4);
  std::size_t calls = 0;
  for (unsigned round = 0; round < scaled(120);) {
    const unsigned k = 1 + round % 2;
    const std::string text =
        (round % 4 == 0 ? RandomGrammar::any(random, false) : RandomGrammar::ll(random, k)).text();
    const Compiled compiled(text, {.k = k});
    if (!compiled.ok() || !compiled.messages().empty()) continue;
    ++round;
    const llkrt::Table table = compiled.table();
    const std::vector<Terminal> alphabet = used_terminals(compiled.grammar());
    // For each start of a sentence: the events that all its sentences begin with, and those that
    // had come when the hook saw the next token.
    std::map<Sentence, std::vector<llkrt::Event>> common;
    std::map<Sentence, std::vector<llkrt::Event>> heard;
    for (const Sentence& input : all_inputs(alphabet, 5)) {
      const Parsed plain = parse(table, input);
      if (!plain.result.accepted()) continue;
      std::vector<llkrt::Event> events;
      llkrt::Parser parser(table);
      parser.listen([&](const llkrt::Batch& batch) {
        events.insert(events.end(), batch.events.begin(), batch.events.end());
        return true;
      });
      parser.hook(alphabet, [&](const llkrt::Token& token) {
        const Sentence before(input.begin(), input.begin() + static_cast<int>(token.index));
        heard[before] = events;
        std::vector<llkrt::Event>& known = common.try_emplace(before, plain.events).first->second;
        known.erase(std::ranges::mismatch(known, plain.events).in1, known.end());
        ++calls;
        return token.terminal;
      });
      ASSERT_TRUE(parser.parse(input).accepted());
      ASSERT_EQ(events, plain.events);
    }
    for (const auto& [before, events] : heard) {
      SCOPED_TRACE(text + compiled.spell(before));
      const std::vector<llkrt::Event>& certain = common[before];
      ASSERT_LE(events.size(), certain.size());
      // With k = 1, the parser has read all tokens before the hooked one.
      if (k == 1) ASSERT_EQ(std::ranges::count(events, llkrt::Event::token), std::ssize(before));
    }
  }
  EXPECT_GT(calls, scaled(1000));
}

TEST(Hook, RefusesWhatCannotWork) {
  const llkrt::Table table = Compiled(typedefs).table();
  const Terminal name = table.terminal("NAME");
  llkrt::Parser parser(table);
  const auto to_nonsense = [](llkrt::Token&) { return static_cast<Terminal>(999); };
  EXPECT_THROW(parser.hook({Terminal::end}, to_nonsense), std::invalid_argument);
  EXPECT_THROW(parser.hook({static_cast<Terminal>(999)}, to_nonsense), std::invalid_argument);
  const llkrt::Parser::Snapshot unhooked = parser.save();
  parser.hook({name}, to_nonsense);
  EXPECT_EQ(parser.parse("a = b;").errors.at(0).found, Terminal::invalid);
  EXPECT_THROW(parser.restore(unhooked), std::invalid_argument);

  parser.hook({name}, [](llkrt::Token&) -> Terminal { throw std::range_error("from the hook"); });
  EXPECT_THROW(parser.parse("a = b;"), std::range_error);
  parser.hook({}, nullptr);
  EXPECT_TRUE(parser.parse("a = b;").accepted());
}

}  // namespace
}  // namespace llk::test
