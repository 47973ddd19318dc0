#include <gtest/gtest.h>

#include "compiler/emit/table/table_files.hpp"
#include "runtime/src/table/loaded_table.hpp"
#include "tests/support/compiled.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

std::string refusal(std::string_view bytes) {
  try {
    llkrt::Table::load(bytes);
  } catch (const llkrt::TableError& error) {
    return error.what();
  }
  return "";
}

std::string with(std::string text, const std::string& old_part, const std::string& new_part) {
  return text.replace(text.find(old_part), old_part.size(), new_part);
}

void expect_round_trips(const TableData& table) {
  EXPECT_TRUE(llkrt::Table::load(emit_binary(table)).loaded().data == table);
  EXPECT_TRUE(llkrt::Table::load(emit_json(table)).loaded().data == table);
}

TEST(Formats, BothLoadToWhatWasWritten) {
  for (const std::string name : {"paper", "json", "dot", "lua"})
    expect_round_trips(Compiled::shipped(name).data());
  expect_round_trips(
      Compiled("%token A \"\xE9 \\\" </script>\"\n%%\ns: A '\\351' ':' | error (A | ']')*;")
          .data());
  std::size_t random_tables = 0;
  for (unsigned seed = 0; seed < 100; ++seed) {
    Random random(seed);
    CompileOptions options{.k = 1 + seed % 3, .minimize = make_id<Minimize>(seed % 5)};
    options.limits.conflict_search = 100;
    const Compiled compiled(RandomGrammar::any(random, true).text(), options);
    if (!compiled.ok()) continue;
    expect_round_trips(compiled.data());
    ++random_tables;
  }
  EXPECT_GT(random_tables, 60U);
}

// Under scripts/platforms, the tables of the build come from another kind of machine.
TEST(Formats, AGrammarAlwaysGivesTheSameBytes) {
  for (const std::string name : {"paper", "json", "dot", "lua", "python", "javascript"}) {
    const std::string built = contents(build_path("tables/" + name + ".llk"));
    TableData data = Compiled::shipped(name).data();
    // This section is added by llk-tables, after compiling.
    data.sections.mistakes = llkrt::Table::load(built).loaded().data.sections.mistakes;
    EXPECT_TRUE(emit_binary(data) == built) << name;
  }
}

TEST(Formats, EveryTruncationAndEveryFlippedBitIsRefused) {
  const std::string bytes = emit_binary(Compiled::shipped("paper").data());
  ASSERT_EQ(refusal(bytes), "");
  EXPECT_NE(refusal(bytes + '\0'), "");
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    EXPECT_NE(refusal(bytes.substr(0, at)), "") << at;
    for (int bit = 0; bit < 8; ++bit) {
      std::string flipped = bytes;
      flipped[at] = static_cast<char>(flipped[at] ^ 1 << bit);
      EXPECT_NE(refusal(flipped), "") << at;
    }
  }
}

TEST(Formats, DamageBehindAMendedChecksumIsRefusedOrHarmless) {
  const Compiled compiled(
      "%left '+'\n%%\ns: e '=' e | '(' s ')' | error; e: e '+' e | '(' e ')' | 'n';",
      {.k = 2, .minimize = Minimize::guarded});
  const std::string bytes = emit_binary(compiled.data());
  Random random(1);
  std::size_t loaded = 0;
  for (int round = 0; round < 6000; ++round) {
    std::string damaged = bytes.substr(0, bytes.size() - 8);
    damaged[12 + random.below(damaged.size() - 12)] =
        static_cast<char>(random.below(round % 2 ? 256 : 24));
    for (std::uint64_t sum = hash_bytes(std::as_bytes(std::span(damaged)));
         damaged.size() < bytes.size(); sum >>= 8) {
      damaged += static_cast<char>(sum);
    }
    if (!refusal(damaged).empty()) continue;
    ++loaded;
    const llkrt::Table table = llkrt::Table::load(damaged);
    llkrt::Parser parser(table, {.max_depth = 10'000, .recover = round % 4 < 2});
    for (const char* input : {"((n+n)=n)", "((n+=n", "n=n)"}) {
      EXPECT_NE(parser.parse(input).status, llkrt::Status::parsing);
      EXPECT_EQ(describe(table, parser.result(), {.source = input}).empty(),
                parser.result().accepted());
    }
  }
  EXPECT_GT(loaded, 500U);
}

TEST(Formats, AnEditedTableThatExpandsForEverIsAnError) {
  const std::string json = emit_json(Compiled::shipped("paper").data());
  for (const std::string push : {R"("push":["[S:ε]"])", R"("push":["[S:ε]","[S:ε]"])"}) {
    llkrt::Parser parser(llkrt::Table::load(with(json, R"("push":["[T:ε]"])", push)));
    EXPECT_EQ(parser.parse("(a)").status, llkrt::Status::invalid_table);
  }
}

TEST(Formats, RefusalsNameTheCause) {
  const TableData table = Compiled::shipped("paper").data();
  const std::string json = emit_json(table);
  std::string newer = emit_binary(table);
  newer[8] = 3;
  EXPECT_EQ(refusal(newer),
            "the table has format version 3, and this libllkrt reads versions 1 to 2");
  EXPECT_EQ(refusal(with(json, "\"version\": 1", "\"version\": 3")), refusal(newer));
  EXPECT_EQ(refusal(with(emit_binary(table), "\r\n", "\n")),
            "the table is damaged: its line ends were changed, as if it were text");
  EXPECT_EQ(refusal("%%\ns: ;"), "this is not a table; llk-tables makes one from a grammar");
  EXPECT_EQ(
      refusal(json + '\0' + "more"),
      "the table is not valid JSON: it has a null byte at offset " + std::to_string(json.size()));
  EXPECT_EQ(refusal("{}"), "this is JSON, but not a table; llk-tables makes one from a grammar");
  EXPECT_EQ(refusal(std::string("\xFF\xFE{\0", 4)), "the table is in UTF-16; save it as UTF-8");
  EXPECT_EQ(refusal(with(json, "[\"[T:ε]\"]", "[\"[U:ε]\"]")),
            "the table is invalid: /rows/0/cases/1/push/0 is the unknown name [U:ε]");
  EXPECT_EQ(refusal(with(json, "\"pop\":\"a\",\"on\"", "\"pop\":\"a\",\"no\"")),
            "the table is invalid: /rows/4 has the unknown key \"no\"");
  EXPECT_EQ(refusal(with(json, "\"k\": 2", "\"k\": 9")),
            "the table is invalid: k is not between 1 and 8");
  EXPECT_EQ(refusal(with(json, "[\"[T:ε]\"]", "[{\"exit\":1}]")),
            "the table is invalid: expansion 1 has a bad item");
  EXPECT_EQ(refusal("{\"a\":" + std::string(200'000, '[') + std::string(200'000, ']') + '}'),
            "the table is invalid: it nests too deep");
  EXPECT_EQ(refusal(with(json, "\"pop\":\"a\",\"on\"", "\"pop\":\"a\",\"pop\"")),
            "the table is invalid: /rows/4 has the key \"pop\" twice");
}

constexpr std::string_view grammar_with_every_section = R"(
%glr-parser
%token NAME /[A-Z]+/ SOFT "soft" NOTE /#.*/
%fallback NAME SOFT
%trivia NOTE
%transparent s
%contextual '+'
%layout END_LINE INDENT DEDENT
%brackets 'a' ';'
%insert '+' YYEOF
%highlight number NAME
%outline function s[first, rest.first]
%mistake /@+/ "no '%s' here"
%mistake "a,;" "an element is missing"
%%
s: 'a'[first] separated_list(',', s)[rest] ';' | NAME | SOFT NAME | s '+' s;
)";

// The reader goes on after a syntax error, so later passes meet directives of every wrong shape.
TEST(Formats, EveryDirectiveSurvivesALostOrRepeatedWord) {
  const std::string text(grammar_with_every_section);
  std::size_t refused = 0;
  for (std::size_t begin = 1; begin < text.size();) {
    const std::size_t size = text.find_first_of(" \n", begin) - begin;
    for (const std::string& changed : {std::string(text).erase(begin, size),
                                       std::string(text).insert(begin, text, begin, size + 1),
                                       std::string(text).insert(begin, ") ")}) {
      const Compiled compiled(changed);
      EXPECT_NE(compiled.ok(), compiled.diagnostics.has_error()) << changed;
      refused += compiled.ok() ? 0 : 1;
    }
    begin += size + 1;
  }
  EXPECT_GT(refused, 100U);
}

/// Only llk-tables runs the examples of `%mistake`.
TableData table_with_every_section() {
  const Folder folder;
  folder.write("every.y", grammar_with_every_section);
  return llkrt::Table::load(folder.run("llk-tables every.y -o -").out).loaded().data;
}

/// A binary table with more bytes before its checksum.
std::string with_more_bytes(std::string binary, std::string_view more) {
  binary.replace(binary.size() - 8, 8, more);
  const std::uint64_t sum = hash_bytes(std::as_bytes(std::span(binary)));
  for (int shift = 0; shift < 64; shift += 8) binary += static_cast<char>(sum >> shift);
  return binary;
}

TEST(Formats, OnlyATableThatNeedsSectionsIsVersion2) {
  const TableData plain = Compiled("%%\ns: 'a' separated_list(',', s) ';' | 'b';").data();
  EXPECT_EQ(emit_binary(plain)[8], 1);
  EXPECT_EQ(emit_json(plain).find("sections"), std::string::npos);

  const TableData table = table_with_every_section();
  Sections::for_each(table.sections, []<class Section>(const Section& section) {
    EXPECT_FALSE(section == Section()) << Section::tag;
  });
  EXPECT_EQ(emit_binary(table)[8], 2);
  expect_round_trips(table);
  const Folder folder;
  folder.write("t.json", emit_json(table));
  EXPECT_EQ(
      folder.run(R"(/usr/bin/python3 -m jsonschema -i t.json "$SOURCE/docs/table.schema.json")")
          .code,
      0);
}

TEST(Formats, FaultsInSectionsAreFound) {
  const TableData good = table_with_every_section();
  const auto beyond = make_id<Terminal>(good.terminals.size());
  const std::function<void(Sections&)> faults[] = {
      [&](Sections& all) { all.contextual.terminals.push_back(beyond); },
      [](Sections& all) { all.contextual.next_best.pop_back(); },
      [](Sections& all) { all.contextual.next_best[0] = 1; },
      [](Sections& all) { all.layout.dedent = all.layout.indent; },
      [](Sections& all) { all.layout.newline = Terminal::end; },
      [&](Sections& all) { all.layout.closers.push_back(beyond); },
      [](Sections& all) { all.insert.insertions[0].terminal = Terminal::error; },
      [&](Sections& all) { all.insert.insertions[0].before.push_back(beyond); },
      [&](Sections& all) { all.editor.tokens[0].terminal = beyond; },
      [](Sections& all) { all.editor.tokens[0].token_class = TokenClass{23}; },
      [](Sections& all) { all.editor.nodes[0].nonterminal = Nonterminal{999}; },
      [](Sections& all) { all.editor.nodes[0].paths[0].steps.clear(); },
      [](Sections& all) { all.editor.nodes[0].paths[1].steps[1] = 3; },
  };
  for (const auto& make_fault : faults) {
    TableData table = good;
    make_fault(table.sections);
    EXPECT_NE(find_fault(table), "") << &make_fault - faults;
  }
}

TEST(Formats, AnUnknownSectionIsSkippedUnlessItIsRequired) {
  using namespace std::string_view_literals;
  const TableData table = table_with_every_section();
  const std::string refused =
      "the table needs a newer libllkrt, one that knows its section \"new\"";
  const std::string binary = emit_binary(table);
  EXPECT_TRUE(llkrt::Table::load(with_more_bytes(binary, "\3new\0\2xy"sv)).loaded().data == table);
  EXPECT_EQ(refusal(with_more_bytes(binary, "\3new\1\2xy"sv)), refused);
  EXPECT_EQ(refusal(with_more_bytes(binary, "\6trivia\1\1\0"sv)),
            "the table is damaged: it has a section twice");

  const std::string json = emit_json(table);
  const std::string list = R"("sections": [)";
  EXPECT_TRUE(
      llkrt::Table::load(with(json, list, list + R"({"tag":"new","required":false,"content":7},)"))
          .loaded()
          .data == table);
  EXPECT_EQ(refusal(with(json, list, list + R"({"tag":"new","required":true,"content":7},)")),
            refused);
}

TEST(Formats, SectionsAreVerified) {
  const std::string json = emit_json(table_with_every_section());
  EXPECT_EQ(refusal(with(json, R"("version": 2)", R"("version": 1)")),
            "the table is invalid: /sections is not part of version 1");
  EXPECT_EQ(refusal(with(json, R"("position":0)", R"("position":3)")),
            "the table is invalid: use 0 of a field is out of range");
  EXPECT_EQ(refusal(with(json, R"({"nonterminals":[)", R"({"nonterminals":[99,)")),
            "the table is invalid: the transparent nonterminals are out of range or order");
  EXPECT_EQ(refusal(with(json, R"({"terminals":[)", R"({"terminals":[0,)")),
            "the table is invalid: the trivia are out of range or order");
}

}  // namespace
}  // namespace llk::test
