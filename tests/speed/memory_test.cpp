// What a parser takes from the heap: nothing once it is warm, and for a stream no more than its
// nesting and its longest token need.
#include <gtest/gtest.h>

#include <llkrt/llkrt.hpp>

#include "tests/speed/heap_watch.hpp"
#include "tests/support/compiled.hpp"
#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

llkrt::Table built_table(const std::string& name) {
  return llkrt::Table::load_binary_file(build_path("tables/" + name + ".llk"));
}

std::string times(std::size_t count, std::string_view piece) {
  std::string text;
  while (count-- > 0) text += piece;
  return text;
}

/// A valid input is the head, any number of bodies, and the tail.
struct Language {
  const char* name;
  const char* head;
  const char* body;
  const char* tail;
};

const Language languages[] = {
    {"json", "[", R"({"a": [1, -2.5e3, {"b": null}], "é": "text \n"}, )", "0]"},
    {"lua", "#!lua\n", "for i = 1, #t do t[i] = f(-i ^ 2, {x = [=[s]=]}) end --[[ c ]]\n",
     "return"},
    {"dot", "digraph {", "a -> {b c} [label=<<b>x</b>>]; k = \"v\" /* c */\n", "}"},
    {"python", "", "for i in x:\n  match (i): # c\n    case [_]: f(f'{i:{w}}',\n 1)\n", "pass"},
    {"javascript", "", "if (a) /b/.c(d / 2)\nlet e = [f], g = (h) => `${i}`\n", "j"},
};

TEST(Memory, AWarmParserAllocatesNothing) {
  for (const Language& language : languages) {
    const llkrt::Table table = built_table(language.name);
    const std::string text = language.head + times(500, language.body) + language.tail;
    const llkrt::Tokens tokens = llkrt::scan(table, text);
    for (const bool listens : {false, true}) {
      SCOPED_TRACE(std::string(language.name) + (listens ? " with a listener" : ""));
      llkrt::Parser parser(table);
      if (listens) parser.listen([](const llkrt::Batch&) { return true; });
      int accepted = 0;
      const auto parse_in_every_way = [&] {
        accepted += parser.parse(text).accepted();
        accepted += parser.parse(tokens.terminals).accepted();
        accepted += parser.parse(tokens.terminals, tokens.spans).accepted();
        parser.reset();
        for (std::size_t at = 0; at < text.size(); at += 777) {
          parser.push(std::string_view(text).substr(at, 777));
        }
        accepted += parser.finish().accepted();
      };
      EXPECT_GT(heap_use(parse_in_every_way).allocations, 0U);
      EXPECT_EQ(heap_use(parse_in_every_way).allocations, 0U);
      EXPECT_EQ(accepted, 8);
    }
  }
}

std::ptrdiff_t peak_of_stream(const llkrt::Table& table, const Language& language,
                              std::size_t bytes) {
  const std::string piece = times(1000, language.body);
  const auto stream = [&] {
    llkrt::Parser parser(table);
    parser.push(language.head);
    for (std::size_t sent = 0; sent < bytes; sent += piece.size()) parser.push(piece);
    parser.push(language.tail);
    EXPECT_TRUE(parser.finish().accepted()) << language.name;
  };
  return heap_use(stream).peak_bytes;
}

void expect_bounded(const llkrt::Table& table, const Language& language) {
  const std::ptrdiff_t small = peak_of_stream(table, language, 1 << 20);
  EXPECT_LT(small, 4 << 20) << language.name;
  EXPECT_LE(peak_of_stream(table, language, 8 << 20), small + 4096) << language.name;
}

TEST(Memory, ALongerStreamNeedsNoMore) {
  for (const Language& language : languages) expect_bounded(built_table(language.name), language);
}

TEST(Memory, SkippedTextIsNotKeptForATokenThatWaits) {
  expect_bounded(built_table("dot"), {"comments", "graph { a ", "// a comment\n", "-- b }"});
  expect_bounded(built_table("python"), {"in brackets", "f(a,\n", "# a comment\n", ")"});
  const Compiled steered("%insert ';'\n%skip /[ \\n]/\n%%\ns: ('a' ';' | 'b' ';')*;", {.k = 2});
  expect_bounded(steered.table(), {"two tokens of lookahead", "a;", "       \n", "b;"});
}

TEST(Memory, ALexerThatBacksUpForgetsWhatItHasPassed) {
  const Compiled compiled("%token A B\n%%\ns: %empty | A s | B s;", {},
                          "%%\na return A;\na*b return B;\n\" \" ;\n");
  const std::string run = std::string(100, 'a') + ' ';
  expect_bounded(compiled.table(), {"runs", "", run.c_str(), "b"});
}

}  // namespace
}  // namespace llk::test
