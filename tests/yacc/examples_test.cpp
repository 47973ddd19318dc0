// Bison's own examples, unedited and generated with the options of their makefiles.
#include "tests/yacc/both_ways.hpp"

namespace llk::test {
namespace {

::testing::AssertionResult build_example(const BothWays& both, const std::string& name,
                                         const std::string& script) {
  return both.build("cp /usr/share/doc/bison/examples/c/" + name + "/* .\n" + script);
}

// Every line of up to four of the pieces, each followed by a good line.
std::string all_lines_of(const std::vector<std::string>& pieces) {
  std::vector<std::string> lines(1);
  std::size_t shorter = 0;
  for (int length = 0; length < 4; ++length) {
    for (const std::size_t end = lines.size(); shorter < end; ++shorter) {
      for (const std::string& piece : pieces) lines.push_back(lines[shorter] + piece + ' ');
    }
  }
  std::string text;
  for (const std::string& line : lines) text += line + "\n7\n";
  return text;
}

TEST(BisonExamples, Rpcalc) {
  const BothWays both;
  ASSERT_TRUE(build_example(both, "rpcalc",
                            "yacc $html --graph -o rpcalc.c rpcalc.y; c_gnu -o run rpcalc.c"));
  EXPECT_EQ(both.expect_same("./run", "4 9 +\n3 7 + 3 4 5 * + - n\n\n2 10 ^\n").out,
            "13\n13\n1024\n");
  EXPECT_EQ(both.expect_same("./run", "1\n1 +\n2\n").code, 1);
}

TEST(BisonExamples, Calc) {
  const BothWays both;
  ASSERT_TRUE(build_example(both, "calc",
                            "yacc --header $html --graph -o calc.c calc.y; c_gnu -o run calc.c"));
  EXPECT_EQ(both.expect_same("./run", "1+2*3\n(1-2)-3\n8/4/2\n").out, "7\n-4\n1\n");
  const Ran recovered = both.expect_same("./run", "1+\n1 2\n5\n");
  EXPECT_EQ(recovered.out, "5\n");
  EXPECT_EQ(recovered.err,
            "syntax error, unexpected '\\n', expecting number or '('\n"
            "syntax error, unexpected number, expecting '\\n' or '+' or '-'\n");
  both.expect_same("./run", all_lines_of({"1", "+", "*", "(", ")", "?"}));
  both.expect_same("./run -p", "1+2\n(3 ? 4\n5+");
}

TEST(BisonExamples, Mfcalc) {
  const BothWays both;
  ASSERT_TRUE(build_example(both, "mfcalc",
                            "yacc $html --graph -o mfcalc.c mfcalc.y; c_gnu -o run mfcalc.c"));
  EXPECT_EQ(both.expect_same("./run", "x = y = 2^3^2\n-2^2\nsqrt(x/2) - 1 - 1\n").out,
            "512\n-4\n14\n");
  EXPECT_EQ(both.expect_same("./run", "x = 3 )\nx\n").out, "3\n");
  both.expect_same("./run", all_lines_of({"2", "x", "=", "-", "cos", "(", ")"}));
  both.expect_same("./run -p", "x = sin(0)\n* 2\n");
}

TEST(BisonExamples, Lexcalc) {
  const BothWays both;
  ASSERT_TRUE(build_example(both, "lexcalc",
                            "yacc --header $html --graph -o parse.c parse.y\n"
                            "flex -oscan.c scan.l; c_gnu -o run parse.c scan.c"));
  EXPECT_EQ(both.expect_same("./run", "1+2*3\n(1+2)*3\n9-3-2\n").out, "7\n9\n4\n");
  const Ran recovered = both.expect_same("./run", "1/(2-2)\n4\n");
  EXPECT_EQ(recovered.out, "4\n");
  EXPECT_EQ(recovered.err, "1.1-7: error: division by zero\n");
  both.expect_same("./run", all_lines_of({"0", "+", "/", "(", ")", "?"}));
  both.expect_same("./run -p", "1+2\n3/0+1\n) 4\n5");
}

TEST(BisonExamples, Reccalc) {
  const BothWays both;
  ASSERT_TRUE(build_example(both, "reccalc",
                            "yacc --header --graph -o parse.c parse.y\n"
                            "flex -oscan.c --header=scan.h scan.l; c_gnu -o run parse.c scan.c"));
  EXPECT_EQ(both.expect_same("./run", "((1+2)*(3))-4\n-5").out, "5\n-5\n");
  both.expect_same("./run", "(1+)\n2 (3)\n(1/0)\n4\n");
}

}  // namespace
}  // namespace llk::test
