// Converted grammars against Bison's parsers.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <filesystem>

#include "tests/support/against_bison.hpp"
#include "tests/support/earley.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/seeds.hpp"
#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

/// Many random grammars as one, so that Bison runs once. Grammar n has the tokens 1000 + 10 n + i,
/// and token 1009 + 10 n selects it.
std::string combined(const std::vector<RandomGrammar>& grammars, const std::string& preamble) {
  std::string declarations = preamble;
  std::string rules;
  std::string start = "%%\n";
  for (std::size_t n = 0; n < grammars.size(); ++n) {
    const auto spell = [n](std::string_view symbols) {
      std::string out;
      for (const char c : symbols) out += fmt::format(" {}{}", c, n);
      return out;
    };
    declarations += fmt::format("%token a{0} {1} b{0} {2} c{0} {3} s{0} {4}\n", n, 1000 + 10 * n,
                                1001 + 10 * n, 1002 + 10 * n, 1009 + 10 * n);
    for (const auto& [directive, terminals] : grammars[n].levels)
      declarations += directive + spell(terminals) + '\n';
    start += fmt::format("start: s{0} A{0};\n", n);
    for (const auto& each : grammars[n].productions) {
      rules += spell({&each.lhs, 1}) + ':' + spell(each.rhs) +
               (each.precedence != 0 ? " %prec" + spell({&each.precedence, 1}) : "") + ";\n";
    }
  }
  return declarations + start + rules;
}

/// Explaining conflicts would take most of the time.
CompileOptions terse(CompileOptions options) {
  options.limits.conflict_search = 100;
  options.limits.lookahead_search = 1;
  return options;
}

struct Tally {
  std::size_t compared = 0;
  std::size_t refused = 0;
  std::size_t cyclic = 0;
  std::size_t accepted = 0;
  std::size_t with_conflicts = 0;
  std::size_t converted = 0;
};

void compare_batch(unsigned batch, const std::string& preamble, Tally& tally) {
  Random random(batch);
  std::vector<RandomGrammar> grammars;
  while (grammars.size() < 125) {
    const RandomGrammar grammar = RandomGrammar::any(random, batch % 2 == 1);
    const Compiled compiled(preamble + grammar.text(),
                            terse({.algorithm = Algorithm::wood, .k = 1}));
    ASSERT_EQ(unlisted_refusal(compiled), "") << grammar.text();
    tally.refused += compiled.ok() ? 0 : 1;
    // Bison 3.8 aborts on some useless rules when it splits states.
    const bool is_tidy = !compiled.diagnostics.has(Problem::useless_nonterminal);
    if (compiled.ok() && (is_tidy || preamble.empty())) grammars.push_back(grammar);
  }
  const auto bison = BisonParser::make(combined(grammars, preamble));
  ASSERT_TRUE(bison);
  auto first_rule = static_cast<unsigned>(grammars.size() + 1);
  for (unsigned n = 0; n < grammars.size(); ++n) {
    const Compiled compiled(preamble + grammars[n].text(),
                            terse({.algorithm = make_id<Algorithm>(n % 3), .k = 1}));
    const llkrt::Table table = compiled.table();
    const std::vector<Rule> useful = useful_rules(compiled.grammar());
    tally.with_conflicts += compiled.diagnostics.has(Problem::shift_reduce) ? 1 : 0;
    tally.cyclic += compiled.diagnostics.has(Problem::cyclic_grammar) ? 1 : 0;
    tally.converted += table.converted() ? 1 : 0;
    Sampler sampler(compiled.grammar(), n);
    const auto ask_bison = [&](std::span<const Terminal> input) {
      std::vector<unsigned> numbers{1009 + 10 * n};
      for (const Terminal each : input) {
        numbers.push_back(each == Terminal::invalid ? 1
                                                    : 1000 + 10 * n + (table.name(each)[1] - 'a'));
      }
      return bison->parse(numbers);
    };
    std::vector<Sentence> inputs = all_inputs(sampler.alphabet(), 4);
    for (std::size_t round = 0; round < 40; ++round) {
      inputs.push_back(sampler.sentence(round));
      inputs.push_back(sampler.damage(inputs.back()));
    }
    for (const Sentence& input : inputs) {
      BisonParser::Run theirs = ask_bison(input);
      const Parsed ours = parse(table, input);
      bool same = ours.result.accepted() == theirs.accepted;
      if (theirs.loops) same = same && compiled.diagnostics.has(Problem::endless_reductions);
      if (same && theirs.accepted) {
        ++tally.accepted;
        theirs.reductions.pop_back();
        for (unsigned& rule : theirs.reductions) rule = index(useful.at(rule - first_rule));
        same = ours.reductions() == theirs.reductions;
      } else if (!ours.result.accepted() && !theirs.accepted) {
        const llkrt::SyntaxError& error = ours.result.errors.at(0);
        same = error.token + 1 == theirs.shifted && error.delay() == 0;
        // What is expected is what Bison can shift there.
        Sentence prefix(input.begin(), input.begin() + static_cast<std::ptrdiff_t>(error.token));
        same = same && ask_bison(prefix).accepted ==
                           (std::ranges::count(error.expected, Terminal::end) == 1);
        prefix.emplace_back();
        for (const Terminal next : sampler.alphabet()) {
          prefix.back() = next;
          same = same && (ask_bison(prefix).shifted > prefix.size()) ==
                             (std::ranges::count(error.expected, next) == 1);
        }
      }
      if (!same) FAIL() << grammars[n].text() << "input " << compiled.spell(input);
    }
    first_rule += static_cast<unsigned>(useful.size());
    ++tally.compared;
  }
}

TEST(AgainstBison, RandomGrammarsWithAndWithoutPrecedence) {
  Tally tally;
  for (unsigned batch = 0; batch < scaled(8) && !HasFailure(); ++batch)
    compare_batch(batch, "", tally);
  EXPECT_EQ(tally.compared, scaled(1000));
  EXPECT_LT(tally.refused, scaled(300));
  EXPECT_GT(tally.cyclic, scaled(100));
  EXPECT_GT(tally.accepted, scaled(20'000));
  EXPECT_GT(tally.with_conflicts, scaled(200));
  EXPECT_GT(tally.converted, scaled(500));
}

TEST(AgainstBison, RandomGrammarsThatAskForIelr) {
  Tally tally;
  for (unsigned batch = 8; batch < 10; ++batch)
    compare_batch(batch, "%define lr.type ielr\n", tally);
  EXPECT_EQ(tally.compared, 250U);
  EXPECT_GT(tally.with_conflicts, 50U);
}

// Past a certain depth, a left-recursive nonterminal calls the next level. The levels here are of
// each kind that this must cope with: direct, indirect, ambiguous, and with an empty rule.
TEST(AgainstBison, ManyLevelsOfOperators) {
  constexpr int levels = 80;
  std::string text = "%%\n";
  for (int level = 0; level < levels; ++level) {
    const char* const shapes[] = {
        R"(e{0}: e{0} "op{0}" e{1} | e{1};)",
        R"(e{0}: left{0} e{1} | e{1} | "pre{0}" e{1}; left{0}: e{0} "op{0}";)",
        R"(e{0}: e{0} "op{0}" e{0} | e{1};)",
        R"(e{0}: e{0} "op{0}" | e{1} | mark{0} "pre{0}" e{1}; mark{0}: %empty;)"};
    text += fmt::format(fmt::runtime(shapes[level % 4]), level, level + 1) + '\n';
  }
  text += fmt::format(R"y(e{}: "n" | "(" e0 ")";)y", levels);
  const Compiled compiled(text, terse({.k = 1}));
  const auto bison = BisonParser::make(text);
  ASSERT_TRUE(bison);
  const Agreement agreement = compare_with_bison(compiled, *bison, 300);
  EXPECT_EQ(agreement.difference, "");
  EXPECT_GT(agreement.accepted, 250U);
  EXPECT_GT(agreement.rejected, 100U);
  // Bottom-up, each level would have a row for each level below it.
  EXPECT_LT(compiled.data().rows.size(), levels * (levels - 1) / 2U);
}

TEST(AgainstBison, ItsOwnExamples) {
  std::size_t count = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator("/usr/share/doc/bison/examples")) {
    if (entry.path().extension() != ".y" && entry.path().extension() != ".yy") continue;
    const std::string text = contents(entry.path());
    const auto bison = BisonParser::make(text);
    ASSERT_TRUE(bison) << entry.path();
    const Agreement agreement = compare_with_bison(Compiled(text, {.k = 1}), *bison, 200);
    EXPECT_EQ(agreement.difference, "") << entry.path();
    EXPECT_GT(agreement.accepted, 20U) << entry.path();
    ++count;
  }
  EXPECT_GE(count, 10U);
}

TEST(AgainstBison, ShippedLanguages) {
  for (const std::string name : {"json", "dot", "lua"}) {
    const auto bison =
        BisonParser::make(contents(source_path(fmt::format("tables/{0}/{0}.y", name))));
    ASSERT_TRUE(bison);
    for (const unsigned k : {2U, 3U}) {
      const Agreement agreement =
          compare_with_bison(Compiled::shipped(name, {.k = k}), *bison, 300);
      EXPECT_EQ(agreement.difference, "") << name;
      EXPECT_GT(agreement.rejected, 100U) << name;
    }
  }
}

// Yoshimura's Tables 1 and 6.
const std::string arithmetic = R"y(%token i j
%%
S: i "←" E;
E: T | "±" T | E "±" T;
T: F | T '*' F;
F: P | F "↑" P;
P: i | '(' E ')';
)y";
const std::string logic = R"y(
S: j "←" BE;
BE: BT | BE "∨" BT;
BT: BP | BT "∧" BP;
BP: j | "¬" BP | E "≡" E | '(' BE ')';
)y";

TEST(AgainstBison, YoshimurasGrammars) {
  for (const Algorithm algorithm : {Algorithm::tokuda, Algorithm::lewis_stearns, Algorithm::wood}) {
    for (const std::string& text : {arithmetic, arithmetic + logic}) {
      const Compiled compiled(text, {.algorithm = algorithm});
      EXPECT_EQ(compiled.messages(), "");
      EXPECT_EQ(compare_with_bison(compiled, *BisonParser::make(text), 300).difference, "");
    }
    const Compiled both(arithmetic + logic, {.algorithm = algorithm});
    const Sentence input = both.tokens(R"(j "←" '(' '(' i "±" i ')' "≡" i ')')");
    std::vector<unsigned> numbers;
    for (const Terminal each : input) numbers.push_back(both.data().terminals[each].number);
    const std::vector<unsigned> rules{9, 7, 5, 2, 9,  7,  5,  4,  10, 7,  5, 2,
                                      9, 7, 5, 2, 18, 14, 12, 19, 14, 12, 11};
    EXPECT_EQ(parse(both.table(), input).reductions(), rules);
    EXPECT_EQ(BisonParser::make(arithmetic + logic)->parse(numbers).reductions, rules);
  }
}

TEST(AgainstBison, UnusualButValidFiles) {
  const char* const grammars[] = {
      // End of input in rules, also where it competes with accepting.
      "%token END 0 N\n%%\nlines: line | lines line; line: N eol; eol: '\\n' | END;",
      "%%\ns: 'a' YYEOF | 'a' 'b' | s 'c';",
      // A conflict that only LALR has.
      "%define lr.type ielr\n%%\ns: 'a' x 'c' | 'a' y 'd' | 'b' y 'c' | 'b' x 'd'; x: 'e'; y: 'e';",
      // Lists of optional items, whose cycles the conflicts are resolved against.
      "%%\ns: '{' all '}'; all: %empty | all one; one: 'a' | %empty;",
      "%%\ns: '{' all '}'; all: all comma one | one; comma: ',' | %empty; one: 'a' | %empty;",
      // Mid-rule actions, one of them shared by two alternatives.
      "%%\ns: s {} 'a' {} {} t | t; t: m 'b' | m 'c'; m: %empty;",
      "%no-default-prec\n%left '+'\n%left '*'\n%%\ne: e '+' e %prec '+' | e '*' e | 'n';",
      // A string that gets its precedence before its name, and numbers of the user's.
      "%left \"+\"\n%token PLUS 400 \"+\" N\n%%\ne: e PLUS e | e \"+\" '!' | N;",
      "%%\ns: %empty | s stmt; stmt: 'a' ';' | 'b' error ';' | error;",
  };
  for (const std::string text : grammars) {
    const auto bison = BisonParser::make(text);
    ASSERT_TRUE(bison) << text;
    EXPECT_EQ(compare_with_bison(Compiled(text, {.k = 1}), *bison, 200).difference, "") << text;
  }
}

// Where no default is left, a converted grammar has exactly the language of the written one.
TEST(Converted, MoreLookaheadKeepsEverySentence) {
  std::size_t settled = 0;
  for (unsigned seed = 0; seed < 4000; ++seed) {
    Random random(seed);
    const std::string text = RandomGrammar::any(random, false).text();
    const Compiled compiled(
        text,
        terse({.k = 2 + seed % 2, .minimize = seed % 4 < 2 ? Minimize::none : Minimize::guarded}));
    ASSERT_EQ(unlisted_refusal(compiled), "") << text;
    if (!compiled.ok() || !compiled.data().converted ||
        compiled.diagnostics.has(Problem::shift_reduce) ||
        compiled.diagnostics.has(Problem::reduce_reduce)) {
      continue;
    }
    const Compiled at_one(text, terse({.k = 1}));
    settled += at_one.diagnostics.all().size() > compiled.diagnostics.all().size() ? 1 : 0;
    llkrt::Parser parser(compiled.table());
    for (const Sentence& input : all_inputs(Sampler(compiled.grammar(), 0).alphabet(), 4)) {
      const Verdict verdict = earley(compiled.grammar(), input);
      const llkrt::Result& result = parser.parse(input);
      if (result.accepted() != verdict.accepted ||
          (!verdict.accepted &&
           (result.errors[0].token != verdict.token || result.errors[0].delay() != 0 ||
            result.errors[0].expected != verdict.expected))) {
        FAIL() << text << compiled.spell(input);
      }
    }
  }
  EXPECT_GT(settled, 30U);
}

// With conflicts resolved, what is consumed must still not depend on the algorithm.
TEST(Converted, AllTablesOfOneKAgree) {
  std::size_t tables = 0;
  std::size_t sentences = 0;
  for (unsigned seed = 0; seed < 500; ++seed) {
    Random random(seed);
    const std::string text = RandomGrammar::any(random, true).text();
    const Compiled full(text, terse({.k = 2, .minimize = Minimize::none}));
    ASSERT_EQ(unlisted_refusal(full), "") << text;
    if (!full.ok()) continue;
    const llkrt::Table table = full.table();
    const llkrt::Table guarded =
        Compiled(text, terse({.k = 2, .minimize = Minimize::guarded})).table();
    const llkrt::Table late =
        Compiled(
            text,
            terse({.algorithm = Algorithm::lewis_stearns, .k = 2, .minimize = Minimize::greedy}))
            .table();
    for (const Sentence& input : all_inputs(Sampler(full.grammar(), 0).alphabet(), 4)) {
      const Parsed expected = parse(table, input);
      sentences += expected.result.accepted() ? 1 : 0;
      for (const llkrt::Table* other : {&guarded, &late}) {
        const Parsed actual = parse(*other, input);
        bool same =
            actual.result.status == expected.result.status &&
            (actual.events == expected.events || (other == &late && !actual.result.accepted()));
        for (const llkrt::SyntaxError& error : expected.result.errors) {
          same = same && error.delay() == 0 && error.token == actual.result.errors[0].token &&
                 error.expected == actual.result.errors[0].expected;
        }
        if (!same) FAIL() << text << full.spell(input);
      }
    }
    tables += 3;
  }
  EXPECT_GT(tables, 900U);
  EXPECT_GT(sentences, 900U);
}

}  // namespace
}  // namespace llk::test
