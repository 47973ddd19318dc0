// `%contextual` and `%insert` in random grammars with random lexers. The judge finds each token by
// trying every rule on every length with std::regex, and asks Earley's recogniser what can come
// next.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <regex>

#include "compiler/grammar/shape.hpp"
#include "tests/steer/transcript.hpp"
#include "tests/support/compiled.hpp"
#include "tests/support/earley.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/seeds.hpp"

namespace llk::test {
namespace {

struct RandomLexer {
  struct Rule {
    std::string pattern;
    /// The letter of a terminal, or 0 if the match is skipped.
    char token;
    std::regex regex{pattern};
  };
  std::vector<Rule> rules;
  std::string contextual;
  /// If it is not empty: the token to insert, and those before which it needs no line break.
  std::string insertion;

  RandomLexer(Random& random, const std::string& letters) {
    const char* const patterns[] = {"x",   "y",    "z",    "x+",  "xy",  "xx",  "x[yz ]*x",
                                    "y+z", "[xy]", "[yz]", "zy*", "xyz", "\\n", "y[^z]*z"};
    for (std::size_t count = 0; count < letters.size() + 2; ++count)
      rules.push_back({random.pick(patterns), letters[count % letters.size()]});
    rules.push_back({"[ \\n]", 0});
    for (const char letter : letters) {
      if (random.below(2) == 0) contextual += letter;
    }
    if (contextual.empty() || random.below(2) == 0)
      insertion = {random.pick(letters), random.pick(letters)};
  }

  std::string directives() const {
    std::string text;
    for (const char letter : contextual) text += fmt::format("%contextual '{}'\n", letter);
    if (insertion.empty()) return text;
    return text + fmt::format("%insert '{}' '{}' YYEOF\n", insertion[0], insertion[1]);
  }
  std::string flex_file() const {
    std::string text = "%%\n";
    for (const Rule& rule : rules)
      text +=
          rule.pattern + (rule.token == 0 ? " ;\n" : fmt::format(" return '{}';\n", rule.token));
    return text;
  }
};

class SlowJudge {
 public:
  SlowJudge(const Compiled& compiled, const RandomLexer& lexer, const std::string& text)
      : compiled_(compiled), lexer_(lexer), text_(text) {
    while (offset_ < text.size() && take_match()) continue;
    if (offset_ < text.size()) return;
    if (!can_take({Terminal::end})) insert_before(Terminal::end);
    accepted = can_take({Terminal::end});
  }

  llkrt::Tokens tokens;
  bool accepted = false;
  std::size_t refusals = 0;
  std::size_t insertions = 0;
  std::size_t error_offset() const { return offset_; }

 private:
  struct Match {
    std::size_t length;
    char token;
  };

  Terminal terminal(char letter) const { return compiled_.tokens({'\'', letter, '\''})[0]; }

  bool can_take(const Sentence& more) const {
    Sentence input = tokens.terminals;
    input.insert(input.end(), more.begin(), more.end());
    const bool ends = input.back() == Terminal::end;
    if (ends) input.pop_back();
    const Verdict verdict = earley(compiled_.grammar(), input);
    return verdict.accepted || (!ends && verdict.token == input.size());
  }

  bool fits_after_insertion(Terminal offender) const {
    if (lexer_.insertion.empty()) return false;
    const std::size_t gap = tokens.spans.empty() ? 0 : tokens.spans.back().end;
    const bool is_allowed = text_.find('\n', gap) < offset_ || offender == Terminal::end ||
                            offender == terminal(lexer_.insertion[1]);
    return is_allowed && can_take({terminal(lexer_.insertion[0]), offender});
  }

  bool insert_before(Terminal offender) {
    if (!fits_after_insertion(offender)) return false;
    const std::size_t offset = tokens.spans.empty() ? 0 : tokens.spans.back().end;
    tokens.terminals.push_back(terminal(lexer_.insertion[0]));
    tokens.spans.push_back({offset, offset});
    ++insertions;
    return true;
  }

  /// The best first.
  std::vector<Match> all_matches() const {
    std::vector<Match> matches;
    for (std::size_t length = text_.size() - offset_; length > 0; --length) {
      for (const RandomLexer::Rule& rule : lexer_.rules) {
        if (std::regex_match(text_.substr(offset_, length), rule.regex))
          matches.push_back({length, rule.token});
      }
    }
    return matches;
  }

  std::optional<Match> best_allowed(const std::vector<Match>& matches) {
    for (const Match& match : matches) {
      if (lexer_.contextual.find(match.token) == std::string::npos) return match;
      if (can_take({terminal(match.token)})) return match;
      ++refusals;
    }
    return std::nullopt;
  }

  bool take_match() {
    const std::vector<Match> matches = all_matches();
    std::optional<Match> match = best_allowed(matches);
    if (!match || (match->token != 0 && !can_take({terminal(match->token)}))) {
      // The token is offending. The best that fits after an inserted one is taken.
      const auto fitting = std::ranges::find_if(matches, [&](const Match& each) {
        return lexer_.contextual.find(each.token) == std::string::npos ||
               fits_after_insertion(terminal(each.token));
      });
      if (fitting == matches.end() || !insert_before(terminal(fitting->token))) return false;
      match = *fitting;
    }
    if (match->token != 0) {
      tokens.terminals.push_back(terminal(match->token));
      tokens.spans.push_back({offset_, offset_ + match->length});
    }
    offset_ += match->length;
    return true;
  }

  const Compiled& compiled_;
  const RandomLexer& lexer_;
  const std::string& text_;
  std::size_t offset_ = 0;
};

std::string letters_of(const RandomGrammar& grammar) {
  std::string letters;
  for (const RandomGrammar::Production& each : grammar.productions) {
    for (const char symbol : each.rhs) {
      if (symbol >= 'a' && letters.find(symbol) == std::string::npos) letters += symbol;
    }
  }
  return letters;
}

TEST(Steering, RandomGrammarsAndLexersAgreeWithASlowJudge) {
  Random random(16);
  std::size_t accepted = 0;
  std::size_t refusals = 0;
  std::size_t insertions = 0;
  for (unsigned round = 0; round < scaled(240);) {
    const unsigned k = 1 + round % 3;
    const bool is_open = round % 2 == 0;
    const RandomGrammar grammar =
        is_open ? RandomGrammar::any(random, false) : RandomGrammar::ll(random, k);
    if (letters_of(grammar).empty()) continue;
    const RandomLexer lexer(random, letters_of(grammar));
    const std::string source = "%glr-parser\n" + lexer.directives() + grammar.text();
    CompileOptions options{.algorithm = make_id<Algorithm>(round / 6 % 3), .k = is_open ? 1 : k};
    options.limits.conflict_search = 1;
    const Compiled compiled(source, options, lexer.flex_file());
    if (!compiled.ok()) continue;
    ++round;
    const llkrt::Table table = compiled.table();
    for (int count = 0; count < 40; ++count) {
      std::string text(random.below(9), ' ');
      for (char& each : text) each = random.pick(std::string_view("xxxyyzz \n"));
      SCOPED_TRACE(testing::Message() << source << lexer.flex_file() << '[' << text << ']');
      const SlowJudge judge(compiled, lexer, text);
      const Transcript whole = transcribe(table, text);
      ASSERT_EQ(whole.result.accepted(), judge.accepted);
      if (judge.accepted) {
        ASSERT_EQ(whole.tokens.terminals, judge.tokens.terminals);
        ASSERT_EQ(whole.tokens.spans, judge.tokens.spans);
        ASSERT_EQ(llkrt::scan(table, text).spans, judge.tokens.spans);
        ++accepted;
      } else {
        ASSERT_EQ(whole.result.errors.at(0).span.begin, judge.error_offset());
        ASSERT_EQ(whole.result.errors[0].token, judge.tokens.spans.size());
      }
      refusals += judge.refusals;
      insertions += judge.insertions;
      ASSERT_EQ(transcribe_pieces(table, text, random, 2).details, whole.details);

      const llkrt::Options recovering{.recover = true, .rank_repairs = text.size() % 2 == 0};
      const Transcript mended = transcribe(table, text, recovering);
      ASSERT_EQ(mended.result.accepted(), judge.accepted);
      ASSERT_TRUE(judge.accepted || mended.result.recovered);
      ASSERT_EQ(mended.printed, text);
      ASSERT_EQ(transcribe_pieces(table, text, random, 2, recovering).details, mended.details);
    }
  }
  EXPECT_GT(accepted, scaled(600));
  EXPECT_GT(refusals, scaled(1000));
  EXPECT_GT(insertions, scaled(240));
}

TEST(Contextual, TellsAShiftFromTwoClosingBrackets) {
  const llkrt::Table table = Compiled(R"(%token NAME /[a-z]+/
%skip / /
%contextual ">>"
%%
line: "let" type | NAME ">>" NAME;
type: NAME | NAME '<' type '>';)")
                                 .table();
  for (const auto& [text, tokens] :
       {std::pair{"let a<b<c>>", "let a < b < c > >"}, {"a>>b", "a >> b"}}) {
    const Transcript parsed = transcribe(table, text);
    EXPECT_TRUE(parsed.result.accepted());
    EXPECT_EQ(spell_tokens(table, parsed.tokens, text), tokens);
  }
}

TEST(Contextual, ARefusedTokenIsNotReadToItsEnd) {
  const llkrt::Table table = Compiled(R"(%token NAME /a/ REST /"}"[^`]*`/
%contextual REST
%%
text: (NAME | '{' text '}' | '$' text REST)*;)")
                                 .table();
  std::string text;
  while (text.size() < 100'000) text += "{a{}}";
  // To read on to the backtick from each '}' would pass this limit.
  llkrt::Parser parser(table, {.max_token_bytes = 100});
  EXPECT_TRUE(parser.parse(text + "$a}{{`").accepted()) << parser.result().message;
}

// The lookahead of a repair guesses that each '}' ends a field, and pops the lexer's stack for it.
TEST(Contextual, AWrongGuessIsUndoneWithItsStartConditions) {
  const Compiled compiled(R"(%token TEXT FIELD_END
%trivia COMMENT
%contextual FIELD_END
%%
values: (value ';')*;
value: 'x' | '{' value '}' | '"' (TEXT | '$' value FIELD_END)* '"';)",
                          {}, R"(%x STRING
%option stack nodefault
%%
"}"          { yy_pop_state(); return FIELD_END; }
[x{};]       return yytext[0];
#            return COMMENT;
\"           { yy_push_state(STRING); return '"'; }
<STRING>\"   { yy_pop_state(); return '"'; }
<STRING>"$"  { yy_push_state(INITIAL); return '$'; }
<STRING>[^"$]+ return TEXT;
)");
  const std::string text = R"(x;;x;x;x;"a${x}#}b$"${{x}}}"}";#x;x;x;x x;)";
  const Transcript mended = transcribe(compiled.table(), text, {.recover = true});
  ASSERT_EQ(mended.result.errors.size(), 2U) << mended.details;
  EXPECT_EQ(mended.result.errors[1].span.begin, text.find(' '));
  EXPECT_EQ(mended.printed, text);
}

}  // namespace
}  // namespace llk::test
