// llk-yacc's command line. Wherever it can be, Bison is given the same one and is the judge.
#include <gtest/gtest.h>

#include <set>
#include <sstream>

#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

constexpr std::string_view plain_grammar = "%%\ns: 'a';\n";

/// It has both kinds of conflict, and every way of resolving one.
constexpr std::string_view tangled_grammar = R"(%token NUMBER "number" UNUSED
%nonassoc '<'
%left '+'
%right '^'
%left NEGATION
%%
e: e '+' e | e '<' e | e '^' e | e '*' e | '-' e %prec NEGATION | NUMBER | a | b
 | '(' { $$ = 1; } o ')' { $$ = $2; } | error;
a: 'x';
b: 'x';
o: %empty | e;
)";

/// Runs a script in which `yacc` is llk-yacc or Bison, beside a grammar of that name.
Ran run_as(const std::string& program, const std::string& script, std::string_view grammar,
           const std::string& name = "g.y") {
  const Folder folder;
  folder.write(name, grammar);
  return folder.run("export LC_ALL=C.UTF-8; yacc() { " + program + " \"$@\"; }\n" + script);
}

/// Gives what the script prints with llk-yacc, which must be what it prints with Bison.
std::string same_as_bison(const std::string& script, std::string_view grammar,
                          const std::string& name = "g.y") {
  const Ran ours = run_as("llk-yacc", script, grammar, name);
  EXPECT_EQ(ours.out, run_as("bison", script, grammar, name).out) << script << '\n' << ours.err;
  return ours.out;
}

void expect_same_files(const std::string& options, const std::string& directives = "",
                       const std::string& name = "g.y") {
  same_as_bison("mkdir -p o.d; yacc " + options + " && echo done; find . -type f | sort",
                directives + '\n' + std::string(plain_grammar), name);
}

TEST(LlkYacc, NamesItsFilesAsBisonDoes) {
  for (const std::string name : {"g.y", "g.yy", "g.ypp", "g.Y", "g", "in/g.tab.y"})
    expect_same_files("-dvg " + name, "", name);
  for (const std::string options :
       {"-y", "-b p", "-yb o.d/p", "-o x.cc", "-o o.d/x", "-o x.tab.c", "-o x_tab.c", "-ox.c -bp",
        "-o a.c -y -o b.c", "--fixed-output-files", "-Ht.h -H", "--report-file=r --graph=p"})
    expect_same_files("-dv g.yy " + options, "", "g.yy");
}

TEST(LlkYacc, TheGrammarsNamesWinOverTheOptions) {
  expect_same_files("-dv -o b.c g.y", "%output \"a.c\"");
  expect_same_files("-dv -b b g.y", "%file-prefix \"a\"");
  expect_same_files("-Hb.h g.y", "%header \"a.h\"");
  expect_same_files("-Hb.h g.y", "%defines");
  expect_same_files("-r none g.y", "%verbose");
  EXPECT_EQ(same_as_bison("yacc -d -p b_ g.y; grep -o '[ab]_parse' g.tab.h",
                          "%name-prefix \"a_\"\n%%\ns: 'a';"),
            "a_parse\n");
}

TEST(LlkYacc, ReadsOptionsAsBisonDoes) {
  for (const std::string options : {"-dvtlkox.c g.y",
                                    "g.y --verb --out x.c --head",
                                    "-d -- g.y",
                                    "-- g.y -d",
                                    "-H x.h g.y",
                                    "--defines g.y",
                                    "-v -rnone g.y",
                                    "-r sol g.y",
                                    "-rall,no-all g.y",
                                    "--report-file=r g.y",
                                    "-v -fsyntax-only g.y",
                                    "-f g.y",
                                    "-fsyn,none g.y",
                                    "-W g.y",
                                    "-Wdepr,,no-yacc g.y",
                                    "-Wconf g.y",
                                    "-Wtypo g.y",
                                    "-r typo g.y",
                                    "-ftypo g.y",
                                    "-L C -S yacc.c g.y",
                                    "-Mtypo g.y",
                                    "--color=never --style=s --trace=none g.y",
                                    "--debug=1 g.y",
                                    "g.y -o",
                                    "-z g.y",
                                    "",
                                    "absent.y",
                                    "-o g.y g.y",
                                    "-o absent/x.c g.y",
                                    "-Dtypo g.y",
                                    "-Dparse.error=verbose -Dparse.error=simple g.y",
                                    "-V g.y >&2"})
    expect_same_files(options);
}

TEST(LlkYacc, TakesEveryAbbreviationThatBisonTakes) {
  const Folder folder;
  std::istringstream names(
      folder.run("bison --help | grep -oE -- '--[a-z-]+'; echo --defines --fixed-output-files")
          .out);
  std::set<std::string> prefixes;
  for (std::string name; names >> name;) {
    for (std::size_t size = 3; size <= name.size(); ++size) prefixes.insert(name.substr(0, size));
  }
  ASSERT_GT(prefixes.size(), 100U);
  std::string script = "for prefix in";
  for (const std::string& prefix : prefixes) script.append(" ").append(prefix);
  same_as_bison(script + R"(; do
    case $(yacc $prefix 2>&1) in
      *'is ambiguous'*) echo $prefix is ambiguous ;;
      *'requires an argument'* | *'needs a value'*) echo $prefix needs a value ;;
      *'unknown option'*) echo $prefix is unknown ;;
    esac
  done)",
                plain_grammar);
  EXPECT_EQ(run_as("llk-yacc",
                   "yacc --lo --for parse.trace -o a.c g.y; yacc --locations -t -o b.c "
                   "g.y; sed s/b.c\\\"/a.c\\\"/ b.c | cmp - a.c && echo same",
                   plain_grammar)
                .out,
            "same\n");
}

TEST(LlkYacc, TheReportIsBisons) {
  for (const std::string options : {"-v", "-ritemsets", "-rlookaheads,solved"}) {
    const std::string report =
        same_as_bison("yacc g.y " + options + "; cat g.output", tangled_grammar);
    EXPECT_NE(report.find("error (nonassociative)"), std::string::npos);
  }
}

TEST(LlkYacc, AWrongExpectationLeavesAReportAndNoParser) {
  EXPECT_EQ(same_as_bison("yacc -dv g.y; echo $?; ls", "%expect 0\n%%\ns: 'a' | s s;"),
            "1\ng.output\ng.y\n");
}

TEST(LlkYacc, ConflictsAreCountedInOneLineUnlessExamplesAreWanted) {
  const std::string counts = "yacc g.y 2>&1 | grep '^g.y: .* conflict.* \\[-W'";
  EXPECT_EQ(same_as_bison(counts, tangled_grammar),
            "g.y: warning: 8 shift/reduce conflicts [-Wconflicts-sr]\n"
            "g.y: warning: 6 reduce/reduce conflicts [-Wconflicts-rr]\n");
  const std::string_view grammar = "%%\ns: 'a' | s s;";
  const std::string line = "g.y: warning: 1 shift/reduce conflict [-Wconflicts-sr]\n";
  EXPECT_EQ(run_as("llk-yacc", "yacc g.y", grammar).err, line);
  const Ran explained = run_as("llk-yacc", "yacc -Wcex -rcex g.y; cat g.output", grammar);
  EXPECT_TRUE(explained.err.starts_with(line));
  for (const std::string& text : {explained.err, explained.out})
    EXPECT_NE(text.find("ambiguous: 'a' 'a' 'a'"), std::string::npos) << text;
}

TEST(LlkYacc, WarningsHaveBisonsCategories) {
  const std::string_view grammar = R"(%pure-parser
%left '-'
%left '*'
%%
s: 'a' | s s | "text" o | '(' { $$ = 1; } ')' | '[' { } ']' { $$ = $2; };
o: ;
)";
  for (const std::string options :
       {"", "-Wall", "-Wnone", "-Wno-none -Wno-yacc,no-cex", "-Werror", "-Wall -Wno-precedence",
        "-Wnone,error=empty-rule", "-Wno-error=conflicts-sr,no-error=deprecated -Werror",
        "-Werror=conflicts-rr", "-Werror=all,no-error", "-Wdangling-alias,error,no-error"}) {
    // Bison's only warning of the category `other` is about --update.
    same_as_bison("yacc " + options + " -Wno-other g.y 2>log; echo $?; ls\n" +
                      "grep -o '\\[-W.*\\]$' log | sort | uniq -c",
                  grammar);
  }
  EXPECT_EQ(
      same_as_bison("yacc g.y 2>&1 | grep -c Wempty-rule", "%%\ns: o | 'a' p; o: ; p: %empty;"),
      "1\n");
}

TEST(LlkYacc, ColourAndExcerptsCanBeChosen) {
  const std::string_view grammar = "%%\ns: 'a' { $2; };";
  EXPECT_EQ(run_as("llk-yacc", "yacc -fno-caret g.y", grammar).err,
            "g.y:2:10: error: $2 is out of range: this action follows 1 symbol\n");
  EXPECT_TRUE(run_as("llk-yacc", "yacc --color g.y", grammar).err.starts_with("\033["));
}

TEST(LlkYacc, ADefinitionCanChangeTheAutomaton) {
  const std::string_view grammar =
      "%%\ns: 'a' x 'c' | 'b' x 'd' | 'a' y 'd' | 'b' y 'c';\nx: 'e';\ny: 'e' { $2; };";
  EXPECT_EQ(same_as_bison("sed -i 's/$2//' g.y; for type in lalr ielr; do\n"
                          "yacc -Werror -Dlr.type=$type g.y; echo $?; done",
                          grammar),
            "1\n0\n");
  EXPECT_TRUE(run_as("llk-yacc", "yacc -Dlr.type=ielr g.y", grammar).err.starts_with("g.y:4:10: "));
}

TEST(LlkYacc, APrefixMapKeepsTheFolderOutOfTheFiles) {
  EXPECT_EQ(same_as_bison(R"(yacc -d -M "$PWD=/new" -M /=wrong -o "$PWD/g.c" "$PWD/g.y"
grep -il "${PWD##*[!a-zA-Z0-9]}" g.c g.h
grep -h '^#line' g.c g.h | cut -d ' ' -f 3 | sort -u
grep -o 'YY_YY_.*INCLUDED' g.h | sort -u)",
                          "%union { int i; }\n%%\ns: 'a' { };"),
            "\"/new/g.c\"\n\"/new/g.h\"\n\"/new/g.y\"\nYY_YY_NEW_G_H_INCLUDED\n");
}

TEST(LlkYacc, StatesBothVersions) {
  // This is the field that PostgreSQL's configure reads.
  EXPECT_EQ(same_as_bison("yacc --version | sed q | awk '{ print $4 }'", ""), "3.8.2\n");
  EXPECT_NE(run_as("llk-yacc", "yacc -V", "").out.find("llk-yacc 1."), std::string::npos);
  EXPECT_EQ(same_as_bison("yacc g.y; echo $?", "%require \"9.0\"\n%%\ns: 'a';"), "63\n");
}

TEST(LlkYacc, MoreLookaheadSettlesAConflict) {
  const std::string_view grammar = "%%\ns: x 'a' 'b' | 'a' 'c';\nx: %empty;";
  EXPECT_EQ(run_as("llk-yacc", "yacc -Werror g.y", grammar).code, 1);
  const Ran ran = run_as("llk-yacc", "yacc -Werror --lookahead=2 -v g.y && cat g.output", grammar);
  EXPECT_EQ(ran.err, "");
  EXPECT_NE(ran.out.find("'a'  reduce using rule 3 (x), if the tokens after it"),
            std::string::npos);
}

TEST(LlkYacc, WritesWhatLlkTablesWrites) {
  const Ran ran = run_as("llk-yacc", R"(set -e
for options in --form=direct --form=bytecode --explain-errors; do
  yacc $options -o g.c g.y && sed 1d g.c >one
  llk-tables $options -o g.c g.y && sed 1d g.c | cmp - one
  cksum <one
done | sort -u | wc -l)",
                         plain_grammar);
  EXPECT_EQ(ran.out + ran.err, "3\n");
}

TEST(LlkYacc, SaysWhatItCannotDo) {
  const std::pair<std::string, std::string> cases[] = {
      {"-u", "--update is not supported: llk-yacc never changes a grammar"},
      {"-L c++", "--language=c++ is not supported"},
      {"-S glr.c", "--skeleton=glr.c is not supported"},
      {"--lookahead=4", "--lookahead takes a number from 1 to 3, not '4'"},
      {"--form=x", "--form takes auto|direct|bytecode, not 'x'"},
      {"--verbos=1", "--verbos takes no value"},
      {"--ouptut=x", "unknown option --ouptut; did you mean --output?"},
      {"--re", "--re is ambiguous: --report, --report-file"},
      {"-dzd", "unknown option -z"},
  };
  for (const auto& [options, message] : cases) {
    const Ran ran = run_as("llk-yacc", "yacc g.y " + options, plain_grammar);
    EXPECT_EQ(ran.code, 2) << options;
    EXPECT_EQ(ran.err, "llk-yacc: error: " + message + "\n  see llk-yacc --help\n");
  }
  EXPECT_EQ(run_as("llk-yacc", "yacc --limit=lr-states=1 g.y", plain_grammar).code, 3);
  const Ran ran = run_as("llk-yacc", "yacc -Werror --xml g.y && ls", plain_grammar);
  EXPECT_EQ(ran.out, "g.tab.c\ng.y\n");
  EXPECT_EQ(ran.err, "g.y: note: --xml writes no file; -v and -g describe the automaton\n");
}

}  // namespace
}  // namespace llk::test
