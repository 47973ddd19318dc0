// The generated parsers are compiled together, as a compiler run takes longer than all else.
#include "compiler/emit/descent/descent.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <sstream>

#include "tests/support/shell.hpp"
#include "tests/views/cases.hpp"

namespace llk::test {
namespace {

constexpr const char* strict_compiler =
    LLK_CXX_COMPILER " -std=c++17 -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror ";

std::string descent_of(const Compiled& compiled, const std::string& path) {
  Diagnostics diagnostics;
  return emit_descent(compiled.compilation, path, diagnostics);
}

// Each line of input is a parser's number and tokens; each line of output, rules and a status.
constexpr const char* descent_driver = R"(
int main() {
  for (std::string text; std::getline(std::cin, text);) {
    std::istringstream line(text);
    std::size_t parser = 0;
    line >> parser;
    std::string rules;
    const int status = parsers[parser]([&] { int token = 0; line >> token; return token; },
                                       [&](int rule) { rules += std::to_string(rule) + ' '; });
    std::cout << (status == 0 ? rules + "accepted" : status == 1 ? "rejected" : "too deep") << '\n';
  }
}
)";

TEST(Descent, AgreesWithTheTables) {
  std::vector<ViewCase> cases = view_cases(24);
  const Folder folder;
  std::string includes = "#include <iostream>\n#include <sstream>\n";
  std::string parsers = "int (*parsers[])(std::function<int()>, std::function<void(int)>) = {\n";
  std::string input;
  for (std::size_t at = 0; at < cases.size(); ++at) {
    const Compiled& compiled = cases[at].compiled;
    const std::string name = fmt::format("g{}.cpp", at);
    folder.write(name, descent_of(compiled, name));
    includes += fmt::format("#include \"{}\"\n", name);
    parsers += fmt::format("run<g{}_parser::Parser>,\n", at);
    for (const auto& each : cases[at].inputs) {
      input += std::to_string(at);
      for (const Terminal terminal : each.first) {
        input += fmt::format(" {}", compiled.grammar().terminals[terminal].info.number);
      }
      input += '\n';
    }
  }
  folder.write("all.cpp",
               includes +
                   "template <class P> int run(std::function<int()> scan, "
                   "std::function<void(int)> hear) { return P(scan, hear).parse().status; }\n" +
                   parsers + "};\n" + descent_driver);
  const Ran ran = folder.run(std::string(strict_compiler) + "all.cpp -o all && ./all", input);
  ASSERT_EQ(ran.code, 0) << ran.err;
  std::istringstream answers(ran.out);
  std::size_t inputs = 0;
  for (const ViewCase& each : cases) {
    for (const auto& [tokens, outcome] : each.inputs) {
      std::string answer;
      std::getline(answers, answer);
      ASSERT_EQ(answer, outcome ? fmt::format("{} accepted", fmt::join(*outcome, " ")) : "rejected")
          << each.text << each.compiled.spell(tokens) << descent_of(each.compiled, "g.cpp");
      ++inputs;
    }
  }
  std::cout << cases.size() << " grammars, " << inputs << " inputs\n";
}

TEST(Descent, NestingIsLimitedButListsAreNot) {
  const Folder folder;
  // The lists are left-recursive directly, through each other, and by precedence.
  const Compiled compiled(R"(%token n
%left '+'
%left '*'
%%
list: head e | e;
head: list ',' | head ';';
e: e '+' e | e '*' e | '(' list ')' | n;
)");
  folder.write("lists.cpp", descent_of(compiled, "lists.cpp"));
  const Ran built =
      folder.run(std::string(strict_compiler) + "-DLLK_DESCENT_MAIN lists.cpp -o lists");
  ASSERT_EQ(built.code, 0) << built.err;
  const auto repeated = [](const std::string& words) {
    std::string text;
    for (int count = 0; count < 20'000; ++count) text += words;
    return text;
  };
  EXPECT_EQ(folder.run("./lists", "n '*' n").out, "8\n8\n6\n2\n");
  EXPECT_EQ(folder.run("./lists", "n '*' what").err, "syntax error at token 2\n");
  EXPECT_EQ(folder.run("./lists", repeated("n '+' n '*' n ',' ';' ") + "n").code, 0);
  EXPECT_EQ(folder.run("./lists", repeated("n '+' n '*' ") + "n").code, 0);
  EXPECT_EQ(folder.run("./lists", repeated("'(' ")).code, 3);
}

TEST(Descent, ReadsLikeTheSyntaxDiagram) {
  const std::string code = descent_of(Compiled(view_grammar("arithmetic")), "g.cpp");
  EXPECT_NE(code.find(R"(
  /* T: F */
  /* T: T '*' F */
  void parse_T() {
    const Level level(*this);
    parse_F();
    reduce(5);
    while (token == '*') {
      match('*');
      parse_F();
      reduce(6);
    }
  }
)"),
            std::string::npos)
      << code;
  const std::string operators = descent_of(Compiled(view_grammar("operators")), "g.cpp");
  EXPECT_NE(operators.find("if (token == '-') {"), std::string::npos) << operators;
  EXPECT_NE(operators.find("while (token == ',') {"), std::string::npos) << operators;
}

}  // namespace
}  // namespace llk::test
