// The messages of a grammar's author. The tables come from llk-tables, which runs the examples.
#include <gtest/gtest.h>

#include <llkrt/llkrt.hpp>
#include <string>
#include <vector>

#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

using MessageList = std::vector<std::string>;

constexpr std::string_view calls_grammar = R"(
%token NAME /[a-z]+/ STRING /\"[^"\n]*\"/
%skip /[ \n]+/
%mistake STRING /\"[^"\n]*/ "open"
%mistake /[0-9]+/ "100%% sure: %s"
%mistake "f(a,);" "comma"
%mistake "x =+= y;" at "+=" "compound"
%mistake "continue;" at "continue" "no " "continue"
%mistake "};" at "}" "stray"
%mistake "x = ;" at "= ;" "nothing"
%%
all: statement* ;
statement: NAME '=' sum ';' | NAME '(' separated_list(',', sum) ')' ';' | '{' all '}' ;
sum: term | sum '+' term ;
term: NAME | STRING | '(' sum ')' ;
)";

llkrt::Table table_with_messages(std::string_view grammar, const std::string& options = "",
                                 std::string_view lexer = "") {
  const Folder folder;
  folder.write("g.y", grammar);
  if (!lexer.empty()) folder.write("g.l", lexer);
  const Ran ran = folder.run("llk-tables g.y -o table " + options);
  EXPECT_EQ(ran.code, 0) << ran.err;
  return llkrt::Table::load(folder.read("table"));
}

MessageList messages_of(const llkrt::Result& result) {
  MessageList messages;
  for (const llkrt::SyntaxError& error : result.errors) messages.push_back(error.message);
  return messages;
}

/// Also checks that the input gives the same byte by byte, with a snapshot after each.
MessageList messages_for(const llkrt::Table& table, std::string_view input,
                         const llkrt::Options& options = {}) {
  llkrt::Parser parser(table, options);
  MessageList whole = messages_of(parser.parse(input));
  parser.reset();
  for (std::size_t at = 0; at < input.size(); ++at) {
    const llkrt::Parser::Snapshot snapshot = parser.save();
    parser.push("= \"1\n");
    parser.restore(snapshot);
    parser.push(input.substr(at, 1));
  }
  EXPECT_EQ(messages_of(parser.finish()), whole) << input;
  EXPECT_EQ(parser.result().accepted(), whole.empty()) << input;
  return whole;
}

TEST(OwnMessages, ExamplesHoldInEveryContextAndTable) {
  const std::pair<std::string_view, std::string_view> cases[] = {
      {"{ { other(p, (q), ); } }", "comma"},
      {"f(a,;", ""},
      {"f(,);", ""},
      {"{ total = += 1; }", "compound"},
      {"x = + y;", ""},
      {"x = y + += z;", "compound"},
      {"{ continue\n }", "no continue"},
      {"discontinue;", ""},
      {"x = continue y;", ""},
      {"f(); }", "stray"},
      {"x = 12;", "100% sure: 12"},
      {"x = \"ab\n;", "open"},
  };
  for (const char* options : {"", "-k 3 --format=json", "-k 2 --algo=lewis-stearns", "--algo=wood",
                              "-k 2 --minimize=greedy"}) {
    const llkrt::Table table = table_with_messages(calls_grammar, options);
    for (const auto& [input, message] : cases)
      EXPECT_EQ(messages_for(table, input), MessageList{std::string(message)}) << input << options;
  }
}

TEST(OwnMessages, RecoveryGoesOnWithTheToken) {
  const std::string plain(calls_grammar);
  for (const std::string& grammar :
       {plain, "%contextual STRING\n" + plain, "%token IF \"if\"\n%fallback NAME IF\n" + plain,
        plain + "statement: error ';' ;\n"}) {
    const llkrt::Table table = table_with_messages(grammar);
    for (const bool ranks : {false, true}) {
      const llkrt::Options options{.recover = true, .rank_repairs = ranks};
      EXPECT_EQ(messages_for(table, "x = \"a\n; f(\"b)\n; y = += z;", options),
                (MessageList{"open", "open", "compound"}))
          << grammar;
      llkrt::Parser parser(table, options);
      const llkrt::Result& result = parser.parse("x = \"a\n + b;");
      ASSERT_EQ(result.errors.size(), 1U);
      EXPECT_TRUE(result.recovered);
      EXPECT_TRUE(result.errors[0].repair.empty());
    }
  }
}

TEST(OwnMessages, FlexActions) {
  const llkrt::Table table = table_with_messages("%token A\n%%\nall: A* ;\n", "", R"(
%{
#define LATE "too late"
static void complain(const char *text) { yyerror(text); }
%}
%x COMMENT
%%
" "              ;
a                return A;
b                { yyerror(&yylloc, scanner, "b " "is old"); return A; }
c                { yyerror(_("no c")); return YYerror; }
d[0-9]+          yyerror("%s ends in %c, line %d", yytext + 1, yytext[yyleng - 1], yylineno);
e                complain(LATE);
f                { if (strict) yyerror("sometimes"); return A; }
"<"              { LLK_UNTIL(">", 1, 0, "", "no >"); return A; }
"("              { yymore(); BEGIN(COMMENT); }
<COMMENT>.       yymore();
<COMMENT><<EOF>> { yyerror("open"); yyterminate(); }
.                { yyerror("bad %c", *yytext); return A; }
)");
  EXPECT_EQ(messages_for(table, "a f <x>"), MessageList());
  EXPECT_EQ(messages_for(table, "a <x"), MessageList{"no >"});
  std::string input;
  for (const char* fault : {"b", "c", "d12", "e", "é", "(x"}) input.append(" a a a a ") += fault;
  EXPECT_EQ(messages_for(table, input, {.recover = true}),
            (MessageList{"b is old", "no c", "12 ends in 2, line ?", "too late", "bad é", "open"}));
}

TEST(OwnMessages, EditedSectionsAreRefused) {
  const Folder folder;
  folder.write("g.y", calls_grammar);
  ASSERT_EQ(folder.run("llk-tables g.y -o g.json").code, 0);
  const std::string table = folder.read("g.json");
  for (const std::string key : {"\"action\":", "\"at\":", "\"found\":", "\"previous\":"}) {
    std::string edited = table;
    edited.insert(edited.find(key) + key.size(), "99");
    EXPECT_THROW(llkrt::Table::load(edited), llkrt::TableError) << key;
  }
}

}  // namespace
}  // namespace llk::test
