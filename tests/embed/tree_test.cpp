#include <gtest/gtest.h>

#include <random>

#include "tests/support/compiled.hpp"
#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

using llkrt::Cursor;
using llkrt::Event;
using llkrt::Node;
using llkrt::Tree;

std::string shape_of(const Tree& tree) {
  std::string out;
  for (Cursor cursor(tree.root()); cursor; cursor.next()) {
    const Node node = cursor.node();
    if (!cursor.entering()) {
      if (!node.is_token()) out += ')';
      continue;
    }
    if (node.previous_sibling()) out += ' ';
    if (node.kind() == Node::Kind::missing) out += '+';
    if (node.kind() == Node::Kind::skipped) out += '-';
    out += node.text().empty() || !node.is_token() ? node.name() : node.text();
    if (!node.is_token()) out += '(';
  }
  return out;
}

/// Checks that all links agree, that each node is reached once, and that the tokens are the text.
void check_tree(const Tree& tree, std::string_view text) {
  std::string printed;
  std::size_t left = 0;
  for (Cursor cursor(tree.root()); cursor; cursor.next()) {
    const Node node = cursor.node();
    if (cursor.entering()) continue;
    ASSERT_EQ(node, tree.node(left++));
    Node previous;
    for (const Node child : node.children()) {
      ASSERT_EQ(child.previous_sibling(), std::exchange(previous, child));
      ASSERT_EQ(child.parent(), node);
    }
    ASSERT_EQ(node.last_child(), previous);
    if (!node.is_token()) continue;
    printed.append(node.leading()).append(node.text());
    ASSERT_TRUE(node.text().empty() || tree.token_at(node.span().begin) == node);
  }
  EXPECT_EQ(left, tree.size());
  EXPECT_EQ(printed.append(tree.trailing()), text);
}

std::string parsed_shape(std::string_view grammar, std::string_view text, bool recover = false) {
  const Tree tree = parse_tree(Compiled(grammar).table(), text, {.recover = recover}).tree;
  check_tree(tree, text);
  return shape_of(tree);
}

TEST(Tree, IsInTheUsersRules) {
  EXPECT_EQ(parsed_shape("%% e : e '-' t | t ; t : o 'n' ; o : ;", " n - n-n "),
            "e(e(e(t(o() n)) - t(o() n)) - t(o() n))");
  EXPECT_EQ(parsed_shape("%% s : ;", "  "), "s()");
}

TEST(Tree, SplicesOutEbnf) {
  const char* grammar = "%% s : 'x'? a (',' a)* ; a : 'y'* ;";
  EXPECT_EQ(parsed_shape(grammar, "x y y, , y"), "s(x a(y y) , a() , a(y))");
  EXPECT_EQ(parsed_shape(grammar, ""), "s(a())");
}

TEST(Tree, SpansLeaveOutTheSpaceAround) {
  const Tree tree =
      parse_tree(Compiled("%% s : 'a' t ; t : o 'b' o ; o : ;").table(), " a  b ").tree;
  const Node inner = tree.root().child(1);
  EXPECT_EQ(inner.span(), (Span{4, 5}));
  EXPECT_EQ(inner.leading(), "  ");
  EXPECT_EQ(inner.child(0).span(), (Span{2, 2}));
  EXPECT_EQ(inner.child_count(), 3);
  EXPECT_FALSE(tree.token_at(2));
  EXPECT_FALSE(tree.root().parent());
  EXPECT_THROW(inner.child(3), std::out_of_range);
  EXPECT_THROW(Node().name(), std::logic_error);
}

TEST(Tree, OfARejectedInputIsPartial) {
  EXPECT_EQ(parsed_shape("%% s : t t ; t : 'a' 'b' ;", "a b a a b"), "$partial(t(a b) a)");
  EXPECT_EQ(parsed_shape("%% s : 'a' ;", "?"), "$partial()");
}

TEST(Tree, MarksRepairs) {
  const char* grammar = "%% s : 'a' 'b' 'c' 'd' ;";
  EXPECT_EQ(parsed_shape(grammar, "a b d", true), "s(a b +'c' d)");
  EXPECT_EQ(parsed_shape(grammar, "? a b c d", true), "s(-? a b c d)");
  EXPECT_EQ(parsed_shape(grammar, "a b c d ?", true), "s(a b c d -?)");
}

TEST(Tree, KeepsWhatAnErrorRuleDiscards) {
  EXPECT_EQ(parsed_shape("%% s : 'a' t 'c' ';' | error ';' ; t : 'b' ;", "a b b ;", true),
            "s($discarded(a t(b)) $discarded(error -b) error ;)");
}

TEST(Tree, PrintsBackDamagedLua) {
  const llkrt::Table table = llkrt::Table::load_file(build_path("tables/lua.llk"));
  const std::string whole =
      "\xEF\xBB\xBF-- note\r\nlocal t = {1, [2] = 'x'} --[[ more ]] for i = 1, #t do f(t[i] .. "
      "\"!\") end\n";
  llkrt::Parser parser(table, {.recover = true, .max_repair_work = 2000});
  llkrt::TreeBuilder builder(table);
  parser.listen(builder.listener());
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    std::string text = whole;
    for (int damage = round % 4; damage > 0; --damage)
      text[random() % text.size()] = "(){},=$ x"[random() % 9];
    SCOPED_TRACE(text);
    const Tree tree = builder.finish(parser.parse(text), text);
    check_tree(tree, text);
    EXPECT_EQ(tree.root().kind(), Node::Kind::rule);
  }
}

TEST(Tree, AMillionLevelsNeedNoRecursion) {
  constexpr std::size_t levels = 1'000'000;
  const Tree tree = parse_tree(Compiled("%% s : '(' s ')' | ;").table(),
                               std::string(levels, '(') + std::string(levels, ')'))
                        .tree;
  std::size_t deepest = 0;
  for (Cursor cursor(tree.root()); cursor; cursor.next())
    deepest = std::max(deepest, cursor.depth());
  EXPECT_EQ(deepest, levels);
}

TEST(Tree, MemoryIsUsedAgainOnlyWhenTheTreeIsGone) {
  const llkrt::Table table = Compiled("%% s : 'a'* ;").table();
  llkrt::Parser parser(table);
  llkrt::TreeBuilder builder(table);
  parser.listen(builder.listener());
  const auto build = [&](std::string_view text) {
    return builder.finish(parser.parse(text), text);
  };
  const Tree kept = build("a a");
  const TreeData* const memory = build("a a a").root().data();
  EXPECT_EQ(build("a").root().data(), memory);
  EXPECT_EQ(shape_of(kept), "s(a a)");
  EXPECT_THROW(builder.finish(parser.parse("a a a"), "a"), std::invalid_argument);
}

TEST(Tree, EventsThatCannotBeTheTablesAreAnError) {
  llkrt::TreeBuilder builder(Compiled("%% s : 'a' 'a'? ;").table());
  for (const Event event : {Event{1}, Event{2}, Event{9}, Event::discard}) {
    EXPECT_THROW(builder.add({{&event, 1}}), llkrt::TableError);
  }
  const Event token = Event::token;
  builder.add({{&token, 1}});
  EXPECT_THROW(builder.finish({}), llkrt::TableError);
}

TEST(LineMap, AgreesWithCountingFromTheStart) {
  std::string text = "\xEF\xBB\xBF";
  for (int line = 0; line < 200; ++line) text += line % 7 == 0 ? "é←\r\n" : "ab←";
  const llkrt::LineMap lines(text);
  for (std::size_t offset = 0; offset <= text.size(); ++offset) {
    PositionCounter counter;
    counter.advance(std::string_view(text).substr(0, offset));
    ASSERT_EQ(lines.position(offset), counter.position());
  }
  EXPECT_THROW(lines.position(text.size() + 1), std::out_of_range);
}

}  // namespace
}  // namespace llk::test
