// Open choices in small languages that need them.
#include <gtest/gtest.h>
#include <llkrt/llkrt.h>

#include <sstream>

#include "compiler/emit/table/table_files.hpp"
#include "tests/support/compiled.hpp"
#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

std::string repeated(const std::string& text, std::size_t count) {
  std::string all;
  for (; count > 0; --count) all += text;
  return all;
}

TEST(Dprec, GivesTheReadingsOfBisonsGlrParser) {
  const Compiled compiled(contents(source_path("tests/choices/declarations.y")));
  Sampler sampler(compiled.grammar(), 1);
  std::vector<Sentence> inputs;
  std::string lines;
  for (std::size_t round = 0; round < 2000; ++round) {
    const Sentence sentence = sampler.sentence(round % 50);
    for (const Terminal each :
         inputs.emplace_back(round % 4 == 0 ? sampler.damage(sentence) : sentence))
      lines += compiled.grammar().name(each)[1];
    lines += '\n';
  }
  const Ran bison = Folder().run(
      "bison -Wnone \"$SOURCE/tests/choices/declarations.y\" -o g.c && cc g.c -o g && ./g", lines);
  ASSERT_EQ(bison.code, 0) << bison.err;

  const llkrt::Table table = compiled.table();
  std::istringstream answers(bison.out);
  std::size_t by_dprec = 0;
  for (const Sentence& input : inputs) {
    std::string answer;
    std::getline(answers, answer);
    const Parsed parsed = parse(table, input, {.report_ambiguities = true});
    ASSERT_EQ(parsed.result.accepted(), answer.ends_with("accepted")) << compiled.spell(input);
    if (!parsed.result.accepted()) continue;
    std::string rules;
    for (const unsigned rule : parsed.reductions()) rules += std::to_string(rule) + ' ';
    ASSERT_EQ(rules + "accepted", answer) << compiled.spell(input);
    by_dprec += std::ranges::count(parsed.result.ambiguities, llkrt::Ambiguity::Reason::dprec,
                                   &llkrt::Ambiguity::reason);
  }
  EXPECT_GT(by_dprec, 100U);
}

constexpr const char* arrows =
    "%glr-parser\n%token I\n%%\ne: I | I '=' e | '(' e ')' | '(' p ')' '>' e; p: n | n '=' e; n: "
    "I;";

TEST(NestedChoices, NeedOnlyAFewWaysAndLittleMemory) {
  const llkrt::Table table = Compiled(arrows).table();
  const std::string nested = repeated("( I = ", 200) + "I" + repeated(" )", 200);
  for (const std::string ending : {"", " > I"}) {
    const auto [result, tree] =
        llkrt::parse_tree(table, nested + ending, {.max_ways = 4, .max_held_bytes = 1 << 20});
    ASSERT_TRUE(result.accepted()) << result.message;
    EXPECT_EQ(index(tree.root().rule()), ending.empty() ? 3U : 4U);
  }
}

TEST(NestedChoices, MeetTheirLimits) {
  const llkrt::Table table = Compiled(arrows).table();
  const std::string nested = repeated("( I = ", 2000) + "I" + repeated(" )", 2000);
  EXPECT_TRUE(llkrt::parse_tree(table, nested).result.accepted());
  for (const llkrt::Options& options : {llkrt::Options{.max_ways = 1}, {.max_held_bytes = 10'000}})
    EXPECT_EQ(llkrt::parse_tree(table, nested, options).result.status, llkrt::Status::limit);
}

TEST(AVeryAmbiguousInput, TakesTheReadingOfYaccsDefaults) {
  const std::string rules = "%%\ne: e '+' e | 'n';";
  const Compiled compiled("%glr-parser\n" + rules);
  const Sentence input = compiled.tokens(repeated("'n' '+' ", 40) + "'n'");
  EXPECT_EQ(parse(compiled.table(), input).events, parse(Compiled(rules).table(), input).events);
}

TEST(AVeryAmbiguousInput, IsReadInTheSameWayWhateverItsOperators) {
  const std::string rules = "%%\ne: e '+' e | e '?' e ':' e | '-' e | e '!' | '(' e ')' | 'n';";
  const Compiled compiled("%glr-parser\n" + rules);
  const llkrt::Table open = compiled.table();
  const llkrt::Table by_defaults = Compiled(rules).table();
  Sampler sampler(compiled.grammar(), 1);
  for (std::size_t size = 20; size < 60; ++size) {
    const Sentence input = sampler.sentence(size);
    ASSERT_EQ(parse(open, input).events, parse(by_defaults, input).events) << compiled.spell(input);
  }
}

TEST(SoftKeywords, FourHundredLeaveTheRowsAsTheyAre) {
  std::string keywords;
  std::string commands;
  for (int number = 0; number < 400; ++number) {
    keywords += " \"k" + std::to_string(number) + '"';
    commands += " | \"k" + std::to_string(number) + "\" NAME";
  }
  const std::string rest =
      "%token NAME \"name\" /[a-z][a-z0-9]*/\n%skip / /\n%%\nall: (command ';')*;\ncommand: NAME "
      "'=' NAME" +
      commands + ';';
  const llkrt::Table table = Compiled("%fallback NAME" + keywords + '\n' + rest).table();
  EXPECT_EQ(table.row_count(), Compiled(rest).table().row_count());

  const auto [result, tree] = llkrt::parse_tree(table, "k7 k8; k7 = k399;");
  ASSERT_TRUE(result.accepted());
  std::string names;
  for (std::size_t at = 0; at < tree.size(); ++at) {
    if (tree.node(at).is_token()) names.append(tree.node(at).name()).append(" ");
  }
  EXPECT_EQ(names, "\"k7\" NAME ';' NAME '=' NAME ';' ");
  const llkrt::Result wrong = llkrt::parse_tree(table, "x = ;", {.recover = true}).result;
  EXPECT_EQ(wrong.errors.at(0).expected, std::vector{table.terminal("NAME")});
  EXPECT_EQ(wrong.errors[0].repair.at(0).terminal, table.terminal("NAME"));
}

TEST(Ambiguities, AreReportedToC) {
  const std::string bytes =
      emit_json(Compiled(contents(source_path("tests/choices/declarations.y"))).data());
  llkrt_table* table = llkrt_table_load(bytes.data(), bytes.size(), nullptr, 0);
  llkrt_parser* parser = llkrt_parser_new(table);
  llkrt_parser_set(parser, LLKRT_OPTION_REPORT_AMBIGUITIES, 1);
  const std::string text = "x; T (x); T (x) + x;";
  ASSERT_EQ(llkrt_parser_parse(parser, text.data(), text.size()), LLKRT_ACCEPTED);
  ASSERT_EQ(llkrt_parser_ambiguity_count(parser), 1U);
  const llkrt_ambiguity* found = llkrt_parser_ambiguity(parser, 0);
  EXPECT_EQ(text.substr(found->span.begin, found->span.end - found->span.begin), ");");
  EXPECT_EQ(found->reason, LLKRT_BY_DPREC);
  EXPECT_EQ(llkrt_parser_ambiguity(parser, 1), nullptr);
  llkrt_parser_free(parser);
  llkrt_table_free(table);
}

}  // namespace
}  // namespace llk::test
