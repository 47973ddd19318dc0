// Which parsers may restore a snapshot.
#include <gtest/gtest.h>

#include <stdexcept>
#include <string>

#include "tests/support/compiled.hpp"

namespace llk::test {
namespace {

using Snapshot = llkrt::Parser::Snapshot;

llkrt::Table load_pairs() {
  return Compiled("%start pair one\n%%\npair: one one; one: 'a';").table();
}

Snapshot after_one_token(const llkrt::Table& table, const llkrt::Options& options = {}) {
  llkrt::Parser parser(table, options);
  parser.push("a ");
  return parser.save();
}

std::string why_refused(llkrt::Parser& parser, const Snapshot& snapshot) {
  try {
    parser.restore(snapshot);
  } catch (const std::invalid_argument& error) {
    return error.what();
  }
  return "";
}

TEST(Snapshots, AnotherParserOfTheSameKindGoesOn) {
  const llkrt::Table table = load_pairs();
  llkrt::Parser parser(table, {.start = table.nonterminal("pair")});
  parser.restore(after_one_token(table));
  parser.push("a");
  EXPECT_TRUE(parser.finish().accepted());
}

TEST(Snapshots, AnotherStartSymbolIsRefusedAndNothingChanges) {
  const llkrt::Table table = load_pairs();
  llkrt::Parser parser(table, {.start = table.nonterminal("one")});
  parser.push("a");
  EXPECT_EQ(why_refused(parser, after_one_token(table)),
            "the snapshot is of a parser with another start symbol");
  EXPECT_TRUE(parser.finish().accepted());
  EXPECT_FALSE(parser.parse("a a").accepted());
}

TEST(Snapshots, EveryOptionMustBeTheSame) {
  const llkrt::Table table = load_pairs();
  llkrt::Parser parser(table);
  const llkrt::Options others[] = {{.skip_bom = false},     {.max_depth = 99},
                                   {.max_token_bytes = 99}, {.recover = true},
                                   {.max_errors = 99},      {.max_repair_work = 99}};
  for (const llkrt::Options& options : others) {
    EXPECT_EQ(why_refused(parser, after_one_token(table, options)),
              "the snapshot is of a parser with other options");
  }
}

TEST(Snapshots, ATableThatWasFreedIsNotMistakenForTheNext) {
  const Snapshot snapshot = after_one_token(load_pairs());
  llkrt::Parser parser(load_pairs());
  EXPECT_EQ(why_refused(parser, snapshot), "the snapshot is of a parser with another table");
  EXPECT_EQ(why_refused(parser, {}), "the snapshot is empty");
}

TEST(Snapshots, ListenersMustMatchAndCannotUseThem) {
  const llkrt::Table table = load_pairs();
  llkrt::Parser parser(table, {.recover = true});
  Snapshot at_start;
  Snapshot from_listener;
  std::string told_listener;
  parser.listen([&](const llkrt::Batch&) {
    from_listener = parser.save();
    told_listener = why_refused(parser, at_start);
    return true;
  });
  at_start = parser.save();
  EXPECT_TRUE(parser.parse("a a").accepted());
  EXPECT_EQ(told_listener, "the snapshot cannot be restored by the parser's own listener");
  EXPECT_EQ(why_refused(parser, from_listener),
            "the snapshot was taken by a listener, in the middle of a step");
  EXPECT_EQ(why_refused(parser, after_one_token(table, {.recover = true})),
            "the snapshot is of a parser with no listener");
  parser.listen(nullptr);
  EXPECT_EQ(why_refused(parser, at_start), "the snapshot is of a parser with a listener");
}

}  // namespace
}  // namespace llk::test
