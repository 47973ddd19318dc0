#include <gtest/gtest.h>

#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

Ran run_small(const std::string& program, const std::string& flags = "") {
  const Folder folder;
  folder.write("p", program);
  return folder.run("small " + flags + " p");
}

std::string first_line(const std::string& text) { return text.substr(0, text.find('\n')); }

TEST(Calculator, GivesTheLecturesResults) {
  const Ran ran =
      Folder().run("calculator", "1.23 =\n1.5+2.5*3 =\n1/(1+2) =\n(1.5+2.5)*(3/(1.2-2.5)) =\n.\n");
  EXPECT_EQ(ran.out, "1.230000\n9.000000\n0.333333\n-9.230769\n");
  EXPECT_EQ(ran.code, 0) << ran.err;
}

TEST(Calculator, AnswersBeforeTheNextLine) {
  const Ran ran = Folder().run(R"(coproc calculator
echo '-2-3 =' >&"${COPROC[1]}"
read -r -t 60 answer <&"${COPROC[0]}"
echo "$answer")");
  EXPECT_EQ(ran.out, "-5.000000\n");
}

TEST(Calculator, SaysWhereAFaultIs) {
  EXPECT_EQ(first_line(Folder().run("calculator", "1 =\n2 / (1-1) =").err),
            "<stdin>:2:5: error: division by zero");
  const Ran ran = Folder().run("calculator", "2 * -3 =");
  EXPECT_TRUE(ran.err.starts_with("<stdin>:1:5: error: unexpected '-'")) << ran.err;
  EXPECT_EQ(ran.code, 1);
}

TEST(Typedef, TellsTypesFromOtherNames) {
  const Ran ran = Folder().run("explain-c", R"(a * b;
typedef int a, *pair[2]; a * b; a (c);
{ double a; a * b; a (c); typedef pair (*f)(a_name); }
)");
  EXPECT_EQ(ran.out, R"(an expression
a is the type int
pair is the type array of pointer to int
b has the type pointer to a
c has the type a
a has the type double
an expression
an expression
)");
  EXPECT_TRUE(ran.err.starts_with("<stdin>:3:45: error: unexpected name 'a_name'")) << ran.err;
  EXPECT_EQ(Folder().run("explain-c", "typedef int a; { int a; } a (*f)(a *);").out,
            "a is the type int\na has the type int\n"
            "f has the type pointer to function returning a\n");
}

TEST(Small, GivesThePapersSixInstructions) {
  EXPECT_EQ(run_small("BEGIN REAL A, B, C, X; X ← A+B*C END", "--list").out, R"(      LOD B
      MULT C
      STO T1
      LOD A
      ADD T1
      STO T1
      LOD T1
      STO X
)");
}

TEST(Small, GivesThePapersCodeForIf) {
  const std::string start = "BEGIN BOOLEAN B; REAL X, Y; IF B THEN X ← Y ";
  const std::string code = R"(      LOD B
      STO VB
      LOD VB
      SAZN
      BRU L1
      LOD Y
      STO X
)";
  EXPECT_EQ(run_small(start + "END", "--list").out, code + "L1    NOP\n");
  EXPECT_EQ(run_small(start + "ELSE Y ← X END", "--list").out, code + R"(      BRU L2
L1    NOP
      LOD X
      STO Y
L2    NOP
)");
}

TEST(Small, Sorts) {
  const Ran ran = Folder().run("small \"$SOURCE/examples/small/programs/sort.small\"");
  EXPECT_EQ(ran.out, "3\n4\n5\n7\n9\n12\n13\n15\n17\n21\n") << ran.err;
}

TEST(Small, RunsEachConstruct) {
  const Ran ran = run_small(R"(BEGIN
  REAL X; INTEGER I, J; BOOLEAN B; INTEGER ARRAY M, N[2, 3], V[1];
  FOR I = 1 STEP 1 UNTIL 2 FOR J = 3 STEP -1 UNTIL 1 M[I, J] := 10 * I + J;
  N[1 + 1, 2 + 1] := M[I - 1, J + 1] - M[1, 1 + 2] * (1 + 1);
  PRINT N[2, 3];
  X := -2 ^ 3 ^ 2 / 5; I := X; PRINT X; PRINT I;
  B := IF X <> 0 THEN X > 0 ELSE B; PRINT B;
  PRINT IF B THEN 1 + 1 ELSE IF I < 0 THEN 2.5 * 1 ELSE 3;
  BEGIN ; BEGIN REAL X; X := 1; GO TO OUT END; PRINT 0 END;
  OUT: PRINT X
END)");
  EXPECT_EQ(ran.out, "-5\n-12.8\n-13\n0\n2.5\n-12.8\n") << ran.err;
}

TEST(Small, SaysWhereAFaultIs) {
  const std::pair<const char*, const char*> cases[] = {
      {"BEGIN BEGIN REAL X END; X := 1 END", "p:1:25: error: X is not declared"},
      {"BEGIN REAL X, X END", "p:1:15: error: X is already declared in this block"},
      {"BEGIN GO TO L; BEGIN L: PRINT 1 END END",
       "p:1:13: error: L is not a label of this block or of one around it"},
      {"BEGIN IF 1 THEN PRINT 1 END", "p:1:10: error: this must be BOOLEAN"},
      {"BEGIN REAL ARRAY A[2]; PRINT A END", "p:1:30: error: A needs one subscript"},
      {"BEGIN REAL ARRAY A[2, 2]; PRINT A[1, 3] END",
       "p:1:38: error: this subscript is out of bounds"},
      {"BEGIN PRINT 1 / 0 END", "p:1:13: error: this has no finite value"},
  };
  for (const auto& [program, message] : cases) {
    const Ran ran = run_small(program);
    EXPECT_EQ(first_line(ran.err), message);
    EXPECT_EQ(ran.code, 1);
  }
}

}  // namespace
}  // namespace llk::test
