// Bison's command line, and the whole text of each message that generating a parser can give.
#include "tests/yacc/both_ways.hpp"

namespace llk::test {
namespace {

TEST(YaccCommand, NamesItsOutputsAsBisonDoes) {
  const std::pair<const char*, const char*> cases[] = {
      {"", "in/g.y"},
      {"", "-d in/g.yy"},
      {"", "-y -d in/g.y"},
      {"", "-b pre --defines in/g.y"},
      {"", "--header -o in/p.cpp in/g.y"},
      {"", "-Htokens.h --output=p in/g.y"},
      {"", "--defines=tokens.h -Wall -Wno-yacc,no-other -W --color=never -fcaret in/g.y"},
      {"%header \"h.h\" %output \"o.c\"", "in/g.y"},
      {"%defines %file-prefix \"pre\"", "in/g.y"},
  };
  for (const auto& [directives, options] : cases) {
    const BothWays both;
    for (const char* name : {"in/g.y", "in/g.yy"})
      both.write(name, std::string(directives) + "\n%%\ns: 'a';");
    ASSERT_TRUE(both.build(std::string("yacc ") + options));
    EXPECT_NE(both.expect_same("find * -type f ! -name 'g.y*' | sort").out, "") << options;
  }
}

TEST(YaccCommand, AcceptsReportOptionsAndWritesNoReport) {
  const Folder folder;
  folder.write("g.y", "%verbose\n%%\ns: 'a';");
  const Ran ran = folder.run(
      "llk-tables -r all --report=state,solved --report all --report-file=r -g --graph=g.gv --html "
      "-x --xml=x "
      "--token-table -Wcounterexamples -o g.c g.y && ls");
  EXPECT_EQ(ran.err, "");
  EXPECT_EQ(ran.out, "g.c\ng.y\n");
}

TEST(YaccCommand, RefusesWhatCannotWork) {
  const Folder folder;
  folder.write("g.y", "%%\ns: 'a';");
  for (const std::string options :
       {"-d --format=json", "-d -k 4", "-d --as-written", "-Wtypo", "-d -L java", "-d -S glr.c",
        "--header=g.y", "--header=g.c -o g.c"}) {
    EXPECT_EQ(folder.run("llk-tables g.y " + options).code, 2) << options;
  }
  EXPECT_EQ(folder.run("ls; cat g.y").out, "g.y\n%%\ns: 'a';");
}

TEST(YaccCommand, AFaultInAnActionLeavesTheOutputsAlone) {
  const Folder folder;
  folder.write("stray.y", "%%\ns: 'a' { $ };");
  folder.write("wrong.y", "%%\ns: 'a' { $2; };");
  folder.write("conflict.y", "%%\ns: 'a' | s s;");
  folder.write("g.c", "old");
  EXPECT_EQ(folder.run("llk-tables -d -o g.c wrong.y").code, 1);
  EXPECT_EQ(folder.run("llk-tables -d -o g.c -Werror stray.y").code, 1);
  EXPECT_EQ(folder.run("llk-tables -d -o g.c -Werror=conflicts-sr conflict.y").code, 1);
  const Ran checked = folder.run("llk-tables -d -o g.c --check wrong.y");
  EXPECT_EQ(checked.code, 1);
  EXPECT_NE(checked.out.find("reference_out_of_range"), std::string::npos);
  EXPECT_EQ(folder.run("cat g.*").out, "old");
  EXPECT_EQ(folder.run("llk-tables -d -o g.c -Werror=conflicts-rr conflict.y").code, 0);
}

// The messages, without their excerpts.
std::string yacc_messages(std::string_view grammar, const std::string& options = "") {
  const Folder folder;
  folder.write("g.y", grammar);
  return folder.run("llk-tables --format=yacc g.y " + options + " 2>&1 | grep -v '^ *[0-9]* |'")
      .out;
}

TEST(YaccMessages, References) {
  EXPECT_EQ(yacc_messages("%%\ns: 'a' { $ = @; $[x; };"),
            "g.y:2:10: warning: this '$' refers to nothing, and is copied [-Wstray-reference]\n"
            "g.y:2:14: warning: this '@' refers to nothing, and is copied [-Wstray-reference]\n"
            "g.y:2:17: warning: this '$' refers to nothing, and is copied [-Wstray-reference]\n");
  EXPECT_EQ(yacc_messages("%%\ns: 'a' { $2; } 'b' { @99999999999; };"),
            "g.y:2:10: error: $2 is out of range: this action follows 1 symbol\n"
            "g.y:2:22: error: @99999999999 is out of range: this action follows 3 symbols\n");
  EXPECT_EQ(yacc_messages("%token A B\n%%\ns: A[a] { $A; $B; } B;"),
            "g.y:3:11: error: $A names no symbol of this rule\n"
            "g.y:3:4: note: this one is named a\n"
            "g.y:3:15: error: $B names no symbol of this rule\n"
            "g.y:3:21: note: a mid-rule action sees only the symbols before it\n");
  EXPECT_EQ(yacc_messages("%destructor { $1; } s\n%%\ns: 'a';"),
            "g.y:1:15: error: $1 stands outside a rule, where only $$ and @$ do\n");
  EXPECT_EQ(yacc_messages("%%\ns: 'a' | s 'a' { $s; };"),
            "g.y:2:18: error: $s names more than one symbol\n"
            "g.y:2:1: note: this one is $$\n"
            "g.y:2:10: note: this one is $1\n");
  EXPECT_EQ(yacc_messages("%union { int i; }\n%%\ns: 'a' { $$ = $0; };"),
            "g.y:3:10: error: $$ has no declared type\n  declare one with %type <...> s\n"
            "g.y:3:15: error: $0 has no declared type\n  write $<...>0\n");
}

TEST(YaccMessages, DefaultActions) {
  EXPECT_EQ(
      yacc_messages("%type <i> s\n%%\ns: 'a' | %empty;"),
      "g.y:3:4: warning: the default action $$ = $1 takes <> for <i> [-Wdefault-action-type]\n"
      "g.y:3:10: warning: this empty rule has no action to give s its <i> "
      "[-Wdefault-action-type]\n");
}

TEST(YaccMessages, WhatIsUnsupportedIsNamed) {
  const std::pair<std::string, std::string> cases[] = {
      {"%skeleton \"lalr1.cc\"", "%skeleton \"lalr1.cc\""},
      {"%language \"d\"", "%language \"d\""},
      {"%define api.push-pull both", "%define api.push-pull both; it takes pull"},
      {"%define api.value.type variant",
       "%define api.value.type variant; it takes union or a {type}"},
      {"%define lr.type canonical-lr", "%define lr.type canonical-lr; it takes lalr, ielr"},
      {"%define api.namespace {n}", "%define api.namespace"},
  };
  for (const auto& [directive, named] : cases) {
    EXPECT_EQ(yacc_messages(directive + "\n%%\ns: 'a';"),
              "g.y:1:1: error: --format=yacc does not support " + named + '\n');
  }
  EXPECT_EQ(
      yacc_messages("%require \"3.9\" %code imports {} %start s t\n%%\ns: 'a'; t: 'b';"),
      "g.y:1:10: error: --format=yacc does not support %require \"3.9\": it follows Bison 3.8.2\n"
      "g.y:1:22: error: --format=yacc does not support %code imports\n"
      "g.y:1:42: error: --format=yacc does not support a second %start symbol\n");
  EXPECT_TRUE(yacc_messages("%glr-parser\n%%\ns: 'a';")
                  .ends_with("g.y:1:1: error: --format=yacc does not support %glr-parser\n"));
  EXPECT_EQ(yacc_messages("%%\ns: 'a';", "-Dlr.type=ielr"),
            "g.y: error: --format=yacc does not support -Dlr.type; write %define lr.type in the "
            "grammar\n");
}

TEST(YaccMessages, Settings) {
  const std::string pure = "%define api.pure full\n%%\ns: 'a';";
  EXPECT_EQ(yacc_messages(pure, "-Dapi.pure=false"),
            "g.y:1:1: error: %define api.pure is given two values\n");
  EXPECT_EQ(yacc_messages("%define api.token.raw\n%%\ns: 'a';"),
            "g.y:3:4: error: under api.token.raw a character is not its own token number\n");
  EXPECT_EQ(yacc_messages(pure, "-Fapi.pure=false"), "");
  EXPECT_EQ(yacc_messages("%param {*} %define api.value.type union %union {}\n%%\ns: 'a';"),
            "g.y:1:8: error: this parameter has no name\n"
            "g.y:1:12: error: %define api.value.type and %union exclude each other\n");
  EXPECT_EQ(yacc_messages("%printer {} s <> s\n%%\ns: 'a';"),
            "g.y:1:18: error: s already has a %printer\n");
}

}  // namespace
}  // namespace llk::test
