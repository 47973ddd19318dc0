// Parser::complete on texts, judged by the trees of real files.
#include <gtest/gtest.h>
#include <llkrt/llkrt.h>

#include <iostream>

#include "tests/support/compiled.hpp"
#include "tests/support/seeds.hpp"
#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

using llkrt::Caret;

constexpr llkrt::Options for_editor{.recover = true, .rank_repairs = true};

llkrt::Table shipped(const std::string& language) {
  return llkrt::Table::load_file(build_path("tables/" + language + ".llk"));
}

llkrt::Completion complete(const llkrt::Table& table, std::string_view text,
                           Caret caret = Caret::typing,
                           const llkrt::Options& options = for_editor) {
  llkrt::Parser parser(table, options);
  parser.push(text);
  return parser.complete(caret);
}

const llkrt::Candidate* find(const llkrt::Completion& completion, Terminal terminal) {
  const auto found =
      std::ranges::find(completion.candidates, terminal, &llkrt::Candidate::terminal);
  return found == completion.candidates.end() ? nullptr : &*found;
}

TEST(Completion, TellsAMemberFromALabel) {
  const llkrt::Table lua = shipped("lua");
  for (const std::string before : {"", "if x y() end\n", "f(a b) x = = 1 do "}) {
    for (const auto& [text, field] :
         {std::pair("t.", "name"), {"t.fo", "name"}, {"goto ", "label"}, {"goto en", "label"}}) {
      const llkrt::Completion completion = complete(lua, before + text);
      ASSERT_EQ(completion.candidates.size(), 1U) << before << text;
      EXPECT_EQ(lua.field_name(completion.candidates[0].open.at(0).field), field);
      EXPECT_FALSE(completion.candidates[0].open[0].starts_here);
    }
  }
}

TEST(Completion, DoesNotTakeTheCursorForTheEnd) {
  const llkrt::Table lua = shipped("lua");
  for (const bool ranks : {false, true}) {
    const llkrt::Completion completion = complete(lua, "while a do if b c() ", Caret::typing,
                                                  {.recover = true, .rank_repairs = ranks});
    EXPECT_EQ(find(completion, Terminal::end), nullptr);
    EXPECT_NE(find(completion, lua.terminal("'('")), nullptr);
  }
}

TEST(Completion, KnowsWordsCommentsAndStrings) {
  const std::pair<const char*, std::vector<const char*>> inside[] = {
      {"lua", {"-- a", "x = 1 --", "--[[ a\n b ", "x = 'a b", "x = [[a\n", "x = = 1 y = \"a"}},
      {"python", {"# a ", "x = 'a", "x = '''a\n b"}},
      {"javascript", {"// a", "/* a\n", "x = 'a ", "x = `a ", "a b; x = `${a} b"}}};
  for (const auto& [language, texts] : inside) {
    const llkrt::Table table = shipped(language);
    for (const char* text : texts) EXPECT_TRUE(complete(table, text).is_inside_token) << text;
    for (const char* text : {"", "x = 'a'", "x = a / ", "x = a /", "f(", "x = 1\n"})
      EXPECT_FALSE(complete(table, text).candidates.empty()) << language << ' ' << text;
    const llkrt::Completion word = complete(table, "x = abc");
    EXPECT_EQ(word.word, (Span{4, 7}));
    EXPECT_TRUE(word.candidates == complete(table, "x = ").candidates);
  }
  const llkrt::Table json = shipped("json");
  EXPECT_EQ(complete(json, "[tr").word, (Span{1, 3}));
  const llkrt::Table python = shipped("python");
  EXPECT_NE(find(complete(python, "if a:\n  b\nel"), python.terminal("\"else\"")), nullptr);
  EXPECT_EQ(find(complete(python, "if a:\n  b\n  el"), python.terminal("\"else\"")), nullptr);
}

TEST(Completion, FollowsErrorRules) {
  for (const unsigned k : {1, 2}) {
    const Compiled compiled("%% s : | s t ; t : 'a' 'b' 'c' ';' | error ';' ;", {.k = k});
    const llkrt::Table table = compiled.table();
    for (const auto& [text, next] :
         {std::pair("ac", "';'"), {"acc;a", "'b'"}, {"ac;ab", "'c'"}, {"ac;abc;a", "'b'"}}) {
      const llkrt::Completion completion = complete(table, text, Caret::after_token);
      ASSERT_EQ(completion.candidates.size(), 1U) << text << k;
      EXPECT_EQ(table.name(completion.candidates[0].terminal), next);
      EXPECT_EQ(table.name(table.lhs(completion.candidates[0].open.at(0).rule)), "t");
    }
  }
}

TEST(Completion, LeavesTheParseAlone) {
  const std::string text = "if (a b) { x = `a${b c}` / 2\n f(a, /x/ }\n let y = = 3\n";
  const llkrt::Table table = shipped("javascript");
  const auto events_of = [&](bool asks) {
    std::vector<llkrt::Event> events;
    llkrt::Parser parser(table, for_editor);
    parser.listen([&](const llkrt::Batch& batch) {
      events.insert(events.end(), batch.events.begin(), batch.events.end());
      return true;
    });
    for (const char& c : text) {
      parser.push(std::string_view(&c, 1));
      if (asks) parser.complete(Caret::typing);
    }
    parser.finish();
    return events;
  };
  EXPECT_TRUE(events_of(true) == events_of(false));
}

TEST(Completion, AnswersAfterAnyJumbleOfTokens) {
  const std::vector<std::string> pieces{"if ", "a ", "(",  ")",     ": ", "\n", "\n  ",   "\n ",
                                        "= ",  "} ", "{ ", "else ", "/ ", ", ", "match ", "? "};
  Random random(9);
  for (const char* language : {"lua", "python", "javascript"}) {
    const llkrt::Table table = shipped(language);
    for (unsigned round = 0; round < scaled(100); ++round) {
      std::string text;
      for (std::size_t count = random.below(10); count > 0; --count) text += random.pick(pieces);
      const llkrt::Options options{
          .recover = true, .max_repair_work = 5000, .rank_repairs = round % 2 == 0};
      EXPECT_FALSE(complete(table, text, Caret::after_token, options).candidates.empty())
          << language << ": " << text;
    }
  }
}

/// In how many places the answer agrees with the tree of the whole file.
struct Agreement {
  unsigned places = 0;
  unsigned terminal = 0;
  /// The token's parent has the same name, and gives it the same field.
  unsigned parent = 0;
  /// Each rule that began before the token is one of its ancestors, in the same order.
  unsigned ancestors = 0;

  void add(const llkrt::Table& table, const llkrt::Completion& completion, llkrt::Node token) {
    ++places;
    const llkrt::Candidate* const candidate = find(completion, token.terminal());
    if (candidate == nullptr) return;
    ++terminal;
    ASSERT_FALSE(candidate->open.empty());
    const llkrt::OpenRule& inner = candidate->open[0];
    if (table.lhs(inner.rule) == token.parent().nonterminal() && inner.field == token.field_id())
      ++parent;
    llkrt::Node node = token;
    for (const llkrt::OpenRule& each : candidate->open) {
      if (each.starts_here) continue;
      node = node.parent();
      while (node && node.nonterminal() != table.lhs(each.rule)) node = node.parent();
      if (!node) return;
    }
    ++ancestors;
  }
};

TEST(Completion, AgreesWithTheTreesOfRealFiles) {
  const std::pair<std::string, std::string> files[] = {
      {"lua", "/usr/share/nmap/nselib/http.lua"},
      {"python", "/usr/lib/python3.11/argparse.py"},
      {"javascript", "/usr/share/nodejs/acorn/dist/acorn.js"}};
  Random random(4);
  for (const auto& [language, path] : files) {
    const llkrt::Table table = shipped(language);
    const std::string text = contents(path);
    const llkrt::Tree tree = llkrt::parse_tree(table, text).tree;
    std::vector<Span> spans = llkrt::scan(table, text).spans;
    std::erase_if(spans, [&](Span span) {
      return span.begin == span.end || tree.token_at(span.begin).is_trivia();
    });
    Agreement valid;
    Agreement damaged;
    for (unsigned round = 0; round < scaled(200); ++round) {
      const std::size_t at = 50 + random.below(spans.size() - 50);
      const llkrt::Node token = tree.token_at(spans[at].begin);
      std::string start = text.substr(0, spans[at].begin);
      // A typed letter says that the line's indentation is final.
      const bool starts_line = start.back() == '\n';
      if (starts_line) start += 'x';
      const Caret caret = starts_line ? Caret::typing : Caret::after_token;
      valid.add(table, complete(table, start, caret), token);
      const Span lost = spans[at - 5 - random.below(45)];
      start.replace(lost.begin, lost.end - lost.begin, lost.end - lost.begin, ' ');
      const llkrt::Completion completion = complete(table, start, caret);
      EXPECT_FALSE(completion.candidates.empty())
          << path << ' ' << lost.begin << ' ' << start.size();
      damaged.add(table, completion, token);
    }
    for (const Agreement& each : {valid, damaged}) {
      std::cout << language << ": of " << each.places << " places, the terminal in "
                << each.terminal << ", its parent in " << each.parent << ", its ancestors in "
                << each.ancestors << '\n';
      EXPECT_GE(each.terminal, each.places * 9 / 10);
      EXPECT_GE(each.parent, each.places * 7 / 10);
      EXPECT_GE(each.ancestors, each.places / 2);
    }
    EXPECT_EQ(valid.terminal, valid.places);
  }
}

TEST(Completion, InC) {
  llkrt_table* const table =
      llkrt_table_load_file(build_path("tables/lua.llk").c_str(), nullptr, 0);
  llkrt_parser* const parser = llkrt_parser_new(table);
  llkrt_parser_set(parser, LLKRT_OPTION_RECOVER, 1);
  llkrt_parser_set(parser, LLKRT_OPTION_RANK_REPAIRS, 1);
  const std::string_view text = "if x = 1 then goto en";
  llkrt_parser_push_text(parser, text.data(), text.size());
  const llkrt_completion* const completion = llkrt_parser_complete(parser, LLKRT_CARET_TYPING);
  ASSERT_EQ(completion->candidate_count, 1U);
  EXPECT_EQ(completion->word.begin, text.size() - 2);
  EXPECT_STREQ(completion->candidates[0].open[0].field, "label");
  EXPECT_EQ(llkrt_parser_complete(nullptr, LLKRT_CARET_TYPING), nullptr);

  llkrt_parser_push_text(parser, " end", 4);
  llkrt_parser_finish(parser);
  const llkrt_error* const error = llkrt_parser_error(parser, 0);
  ASSERT_EQ(error->text_edit_count, 1U);
  EXPECT_EQ(error->text_edits[0].span.begin, 5U);
  EXPECT_EQ(std::string_view(error->text_edits[0].text.data, error->text_edits[0].text.size), "==");
  EXPECT_EQ(error->is_convincing, 1);
  llkrt_parser_free(parser);
  llkrt_table_free(table);
}

}  // namespace
}  // namespace llk::test
