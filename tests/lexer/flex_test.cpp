// Random rule sets are judged by flex itself. So that one run of flex and the C compiler serves
// many sets, each gets its own start conditions in one file, which the driver begins in.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "tests/lexer/support.hpp"

namespace llk::test {
namespace {

constexpr std::size_t sets = 60;

std::string random_regex(Dice& dice, int depth) {
  if (depth == 0) {
    return dice.pick({"a",
                      "b",
                      "c",
                      "a",
                      "b",
                      "\\n",
                      ".",
                      "[ab]",
                      "[^a]",
                      "\"ab\"",
                      "\"+\"",
                      "A",
                      "[[:upper:]]",
                      "[a-c]{-}[b]",
                      "[a]{+}[(]",
                      "\\x62",
                      "\\141",
                      "{pair}",
                      "[^[:^alpha:]c]",
                      "[]a-]"});
  }
  std::string one = random_regex(dice, depth - 1);
  switch (dice.below(7)) {
    case 0: return "(" + one + "|" + random_regex(dice, depth - 1) + ")";
    case 1: return "(" + one + ")" + dice.pick({"*", "+", "?", "{2}", "{1,3}", "{2,}", "{0,2}"});
    case 2: return dice.pick({"(?i:", "(?s:", "(?x: ", "(?is-x:"}) + one + ")";
    case 3: return one;
    default: return one + random_regex(dice, depth - 1);
  }
}

/// Every head consumes something, or flex would never end. Where neither side of a `/` has a fixed
/// length, flex is right only if the tail cannot continue the head.
std::string random_pattern(Dice& dice) {
  std::string first = dice.pick({"a", "b", "[abc]", "[^b]", "\\n"});
  std::string regex = random_regex(dice, static_cast<int>(dice.below(4)));
  switch (dice.below(12)) {
    case 0: return "^" + first + regex;
    case 1: return first + regex + "$";
    case 2: return first + regex + "/" + dice.pick({"a", "bc", "[ab]"});
    case 3: return first + "/(" + regex + ")";
    case 4: return "a[ab]*/c+" + dice.pick({"a", "\\n", "b*"});
    case 5: return first;
    default: return regex;
  }
}

/// `@` stands for the set's own prefix of start conditions.
std::string random_rules(Dice& dice, bool plain) {
  std::string rules;
  for (std::size_t count = 3 + dice.below(6); count > 0; --count) {
    const std::string pattern = plain ? random_regex(dice, 2) : random_pattern(dice);
    std::string action = dice.pick({"", "", "", "BEGIN(@0);", "BEGIN @1;"});
    if (!plain && dice.below(6) == 0) {
      action += dice.pick({"yy_push_state(@1);", "yy_push_state(@0); yy_pop_state();"});
    }
    if (!plain && pattern.find_first_of("/$") == std::string::npos && dice.below(8) == 0) {
      action += "yyless(1);";
    }
    action += dice.pick({"return A;", "return (B);", "return C;", "return '+';", ";"});
    rules +=
        fmt::format("<{}>{} {{ {} }}\n", dice.pick({"@0", "@0", "@1", "@0,@1"}), pattern, action);
  }
  return rules + "<@0,@1>[+(a] return yytext[0];\n<@0,@1>.|\\n return D;\n";
}

std::string with_prefix(std::string_view text, std::string_view first, std::string_view second) {
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    result += text[i] != '@' ? text.substr(i, 1) : text[++i] == '0' ? first : second;
  }
  return result;
}

/// Long enough for every length of lane, with runs that make a scanner back up far.
std::string random_input(Dice& dice) {
  std::string input;
  while (input.size() < 14'000) {
    const std::string piece = dice.pick({"a", "a", "b", "b", "c", "\n", "A", "B", "+", "(", "ab"});
    for (std::size_t n = dice.below(150) == 0 ? dice.below(120) : 1; n > 0; --n) input += piece;
  }
  return input;
}

constexpr std::string_view definitions = "pair a|bc\n";

std::string judge_source(const std::vector<std::string>& rule_sets) {
  std::string conditions;
  std::string rules;
  for (std::size_t i = 0; i < rule_sets.size(); ++i) {
    conditions += fmt::format("%x P{0} Q{0}\n", i);
    rules += with_prefix(rule_sets[i], fmt::format("P{}", i), fmt::format("Q{}", i));
  }
  return "%option noyywrap stack\n%{\nenum { A = 258, B, C, D };\n%}\n" + conditions +
         std::string(definitions) + "%%\n" + rules + R"(%%
int main(int count, char** arguments) {
  for (int set = 0; set < atoi(arguments[1]); ++set) {
    yy_scan_string(arguments[2]);
    const char* base = YY_CURRENT_BUFFER->yy_ch_buf;
    BEGIN(1 + 2 * set);
    for (int token; (token = yylex()) != 0;) printf("%d:%d+%d ", token, (int)(yytext - base), yyleng);
    puts("");
  }
})";
}

std::string as_judge_prints(const Tokens& tokens) {
  std::string line;
  for (std::size_t i = 0; i < tokens.spans.size(); ++i) {
    const auto [begin, end] = tokens.spans[i];
    line += fmt::format("{}:{}+{} ", small_terminals()[index(tokens.terminals[i])].number, begin,
                        end - begin);
  }
  return line;
}

TEST(Flex, AgreesOnRandomRuleSets) {
  Dice dice(1 + testing::GTEST_FLAG(random_seed));
  std::vector<std::string> rule_sets;
  rule_sets.reserve(sets);
  for (std::size_t i = 0; i < sets; ++i) rule_sets.push_back(random_rules(dice, i % 3 == 0));
  const std::string input = random_input(dice);

  const std::string folder = LLK_BINARY_DIR "/tests/flex_judge";
  std::filesystem::create_directories(folder);
  std::ofstream(folder + "/judge.l") << judge_source(rule_sets);
  std::ofstream(folder + "/input") << input << "c";
  const std::string command = fmt::format(
      R"sh(cd "{}" && flex -w -Ca -o judge.c judge.l && cc -w judge.c -o judge && ./judge {} "$(cat input)" > tokens)sh",
      folder, sets);
  ASSERT_EQ(std::system(command.c_str()), 0) << command;

  std::istringstream verdicts(read_file(folder + "/tokens"));
  for (const std::string& rules : rule_sets) {
    const std::string text =
        "%x Q\n" + std::string(definitions) + "%%\n" + with_prefix(rules, "INITIAL", "Q");
    const Compiled compiled = compile(text);
    ASSERT_TRUE(compiled.ok) << compiled.messages;
    const ScanTable table(compiled.lexer);
    const Tokens tokens = scan(table, input + "c");
    std::string expected;
    std::getline(verdicts, expected);
    const std::string actual = as_judge_prints(tokens);
    const std::size_t same = std::ranges::mismatch(actual, expected).in1 - actual.begin();
    const std::size_t from = same - std::min<std::size_t>(same, 30);
    ASSERT_EQ(actual.substr(from, 80), expected.substr(from, 80)) << text;
    for (const std::size_t piece : {1, 7, 1000}) {
      ASSERT_TRUE(scan(table, input + "c", piece) == tokens) << piece << '\n' << text;
    }
    ASSERT_TRUE(scan(table, input + "c", SIZE_MAX, {.vectors = false}) == tokens) << text;
  }
}

}  // namespace
}  // namespace llk::test
