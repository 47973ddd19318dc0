// Fields, %transparent and %trivia in trees, and the public lexer.
#include <gtest/gtest.h>
#include <llkrt/llkrt.h>

#include "compiler/emit/table/table_files.hpp"
#include "tests/support/compiled.hpp"
#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

using llkrt::Node;

constexpr const char* shaped_grammar = R"(
%token NAME /[a-z]+/
%token COMMENT /#[^#]*#/
%skip / +/
%trivia COMMENT
%transparent top sum atom
%%
top: sum | call+;
call: '!'? '@' NAME[name] '(' trailing_list(',', sum)[arguments] ')' ';';
sum: atom[left] ('+' atom[right])*;
atom: NAME | '[' sum[inside] ']';
)";

/// `field:name(children)`, with a token as its text.
std::string outline(Node node) {
  std::string text = node.field_name().empty() ? "" : std::string(node.field_name()) + ':';
  if (node.is_token()) return text.append(node.text());
  text.append(node.name()).append("(");
  for (const Node child : node.children())
    text += (child == node.first_child() ? "" : " ") + outline(child);
  return text + ')';
}

std::string outline_of(std::string_view text, const llkrt::Options& options = {}) {
  static const llkrt::Table table = Compiled(shaped_grammar).table();
  return outline(llkrt::parse_tree(table, text, options).tree.root());
}

TEST(Fields, NameEachItemOfAListButNoSeparator) {
  EXPECT_EQ(outline_of("@f(a, b + c,);"),
            "call(@ name:f ( arguments:a , arguments:sum(left:b + right:c) , ) ;)");
  const llkrt::Tree tree = llkrt::parse_tree(Compiled(shaped_grammar).table(), "@f(a, b);").tree;
  EXPECT_EQ(tree.root().field("name").text(), "f");
  EXPECT_EQ(tree.root().fields("arguments").size(), 2U);
  EXPECT_FALSE(tree.root().field("left"));
  EXPECT_THROW(tree.root().field("nmae"), std::invalid_argument);
  EXPECT_EQ(tree.table().field_count(), 5U);
}

TEST(Transparent, AnOnlyChildTakesThePlaceAndTheFieldOfItsParent) {
  EXPECT_EQ(outline_of("a"), "a");
  EXPECT_EQ(outline_of("[a] + b"), "sum(left:atom([ inside:a ]) + right:b)");
}

TEST(Transparent, TheRootComesBackIfItHasMoreToHold) {
  EXPECT_EQ(outline_of("#c# a"), "top(#c# a)");
  EXPECT_EQ(outline_of("a ;", {.recover = true}), "top(a ;)");
}

TEST(Fields, PassOverWhatRecoveryThrewAway) {
  EXPECT_EQ(outline_of("@f(a, ; b);", {.recover = true}),
            "call(@ name:f ( arguments:a , ; arguments:b ) ;)");
}

TEST(Trivia, GoToTheSmallestNodeThatHoldsTheTokensOnBothSides) {
  EXPECT_EQ(outline_of("#0# @f(); #1# @g(#2# a + #3# b #4#); #5#"),
            "top(#0# call(@ name:f ( ) ;) #1# call(@ name:g ( #2# arguments:sum(left:a + #3# "
            "right:b) #4# ) ;) #5#)");
}

std::string random_shaped_text(Random& random) {
  constexpr const char* parts[] = {"@f(a);", "!@g(a + [b],);", "#c#", " ", "@", "a", "+", "[", ")",
                                   "?"};
  std::string text;
  for (std::size_t count = random.below(12); count > 0; --count) text += random.pick(parts);
  return text;
}

TEST(Trivia, ATreePrintsBackAnyInputHoweverItIsPushed) {
  const llkrt::Table table = Compiled(shaped_grammar).table();
  Random random(1);
  std::size_t trivia_seen = 0;
  for (int round = 0; round < 2000; ++round) {
    const std::string text = random_shaped_text(random);
    const llkrt::Options options{.recover = round % 4 != 0};
    const auto [result, tree] = llkrt::parse_tree(table, text, options);
    std::string printed;
    for (llkrt::Cursor cursor(tree.root()); cursor; cursor.next()) {
      const Node node = cursor.node();
      if (!cursor.entering() || !node.is_token()) continue;
      printed.append(node.leading()).append(node.text());
      trivia_seen += node.is_trivia() ? 1 : 0;
      ASSERT_EQ(node.leading().find('#'), std::string::npos) << text;
    }
    ASSERT_EQ(printed.append(tree.trailing()), text);

    llkrt::Parser parser(table, options);
    llkrt::TreeBuilder builder(table);
    parser.listen(builder.listener());
    parser.push("");
    for (const char c : text) {
      parser.push({&c, 1});
      parser.restore(parser.save());
    }
    ASSERT_EQ(outline(builder.finish(parser.finish(), text).root()), outline(tree.root())) << text;
  }
  EXPECT_GT(trivia_seen, 500U);
}

TEST(Trivia, AreNoTokensToTheParser) {
  const Compiled compiled(shaped_grammar);
  llkrt::Parser parser(compiled.table());
  EXPECT_TRUE(parser.parse(compiled.tokens("COMMENT NAME COMMENT '+' NAME COMMENT")).accepted());
  EXPECT_EQ(parser.parse("#c# a #c# a").errors.at(0).token, 1U);
  parser.reset();
  parser.push("a + #c#");
  EXPECT_EQ(compiled.spell(parser.expected()), "'[' NAME");
  EXPECT_EQ(llkrt::scan(compiled.table(), "#c# a").terminals.size(), 1U);
}

TEST(PublicLexer, GivesTheSameTokensWholeAndInPieces) {
  const llkrt::Table table = Compiled::shipped("lua").table();
  const std::string text = contents("/usr/share/nmap/nselib/url.lua") + " ?";
  const llkrt::Tokens expected = llkrt::scan(table, text);
  ASSERT_GT(expected.terminals.size(), 1000U);
  ASSERT_EQ(expected.terminals.back(), Terminal::invalid);
  llkrt::Lexer lexer(table);
  llkrt::Tokens found;
  const auto take = [&](std::size_t most) {
    for (std::optional<llkrt::Token> token; most > 0 && (token = lexer.next()); --most) {
      EXPECT_EQ(token->index, found.terminals.size());
      EXPECT_EQ(token->text, text.substr(token->span.begin, token->span.end - token->span.begin));
      found.terminals.push_back(token->terminal);
      found.spans.push_back(token->span);
    }
  };
  for (const std::size_t piece : {0, 1, 7, 5000}) {
    found = {};
    if (piece == 0) {
      lexer.start(text);
    } else {
      lexer.reset();
      for (std::size_t at = 0; at < text.size(); at += piece) {
        lexer.push(std::string_view(text).substr(at, piece));
        take(2);
      }
      EXPECT_FALSE(lexer.at_end());
      lexer.finish();
    }
    take(SIZE_MAX);
    EXPECT_TRUE(lexer.at_end());
    EXPECT_EQ(found.terminals, expected.terminals);
    EXPECT_EQ(found.spans, expected.spans);
  }
  EXPECT_THROW(lexer.push("x"), std::logic_error);
}

TEST(Fields, TriviaAndTheLexerAreInTheCApi) {
  const std::string bytes = emit_binary(Compiled(shaped_grammar).data());
  llkrt_table* table = llkrt_table_load(bytes.data(), bytes.size(), nullptr, 0);
  llkrt_parser* parser = llkrt_parser_new(table);
  llkrt_parser_set(parser, LLKRT_OPTION_BUILD_TREE, 1);
  const std::string text = "@f(a, #c# b);";
  ASSERT_EQ(llkrt_parser_parse(parser, text.data(), text.size()), LLKRT_ACCEPTED);
  llkrt_tree* tree = llkrt_parser_tree(parser);
  const llkrt_node second =
      llkrt_node_next_in_field(llkrt_node_field(llkrt_tree_root(tree), "arguments"));
  EXPECT_STREQ(llkrt_node_field_name(second), "arguments");
  EXPECT_EQ(llkrt_node_text(second).data[0], 'b');
  EXPECT_EQ(llkrt_node_is_trivia(llkrt_node_previous_sibling(second)), 1);
  EXPECT_EQ(llkrt_node_next_in_field(second).tree, nullptr);
  EXPECT_EQ(llkrt_node_field(llkrt_tree_root(tree), "none").tree, nullptr);
  EXPECT_STREQ(llkrt_node_field_name({}), "");

  llkrt_lexer* lexer = llkrt_lexer_new(table);
  llkrt_token token;
  llkrt_lexer_push(lexer, "#c# ab", 6);
  ASSERT_EQ(llkrt_lexer_next(lexer, &token), 1);
  EXPECT_EQ(llkrt_terminal_is_trivia(table, token.terminal), 1);
  EXPECT_EQ(llkrt_lexer_next(lexer, &token), 0);
  EXPECT_EQ(llkrt_lexer_finish(lexer), LLKRT_PARSING);
  ASSERT_EQ(llkrt_lexer_next(lexer, &token), 1);
  EXPECT_EQ(std::string_view(token.text.data, token.text.size), "ab");
  EXPECT_EQ(llkrt_lexer_next(lexer, &token), 0);
  EXPECT_EQ(llkrt_lexer_status(lexer), LLKRT_ACCEPTED);
  EXPECT_EQ(llkrt_lexer_push(lexer, "x", 1), LLKRT_MISUSE);
  EXPECT_EQ(llkrt_lexer_reset(lexer), LLKRT_PARSING);
  llkrt_lexer_set(lexer, LLKRT_OPTION_MAX_TOKEN_BYTES, 3);
  llkrt_lexer_start(lexer, "abcdef", 6);
  EXPECT_EQ(llkrt_lexer_next(lexer, &token), 0);
  EXPECT_EQ(llkrt_lexer_status(lexer), LLKRT_LIMIT);
  EXPECT_EQ(llkrt_lexer_next(nullptr, &token), 0);
  llkrt_lexer_free(lexer);
  llkrt_tree_free(tree);
  llkrt_parser_free(parser);
  llkrt_table_free(table);
}

}  // namespace
}  // namespace llk::test
