// Random EBNF grammars, judged by Earley on a plain expansion that the generator makes for itself.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <optional>
#include <string>
#include <vector>

#include "compiler/lower/lower_grammar.hpp"
#include "compiler/read/yacc/read_syntax.hpp"
#include "tests/support/compiled.hpp"
#include "tests/support/earley.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/seeds.hpp"

namespace llk::test {
namespace {

constexpr std::string_view ebnf_tokens = "%token a b c d first second\n%%\n";

/// One grammar's rules in two spellings. Its start symbol is `name` and a 0.
class RandomEbnf {
 public:
  RandomEbnf(Random& random, std::string name)
      : random_(random), name_(std::move(name)), count_(1 + random.below(3)) {
    for (std::size_t at = 0; at < count_; ++at) {
      for (std::size_t rules = 1 + random.below(3); rules > 0; --rules) {
        const Spelled right = sequence(2);
        ebnf += fmt::format("{}{}: {};\n", name_, at, right.ebnf);
        plain += fmt::format("{}{}: {};\n", name_, at, right.plain);
      }
    }
    plain += helpers_;
  }

  std::string ebnf;
  std::string plain;

 private:
  struct Spelled {
    std::string ebnf;
    std::string plain;
  };

  Spelled sequence(int depth) {
    Spelled all = element(depth);
    for (std::size_t more = random_.below(3); more > 0; --more) {
      const Spelled next = element(depth);
      all.ebnf += ' ' + next.ebnf;
      all.plain += ' ' + next.plain;
    }
    return all;
  }

  Spelled symbol() {
    const std::string name = random_.below(6) == 0 ? name_ + std::to_string(random_.below(count_))
                                                   : std::string(1, "abcd"[random_.below(4)]);
    return {name, name};
  }

  Spelled element(int depth) {
    if (depth == 0 || random_.below(2) == 0) return symbol();
    // In both spellings, {0} is the operand and {1} another. In the rules, {2} is their left side.
    static constexpr std::pair<const char*, const char*> forms[] = {
        {"{0}?", "| {0}"},
        {"{0}*", "| {2} {0}"},
        {"{0}+", "{0} | {2} {0}"},
        {"({0} | {1})", "{0} | {1}"},
        {"({0} {1})*", "| {2} {0} {1}"},
        {"({0} {1})?", "| {0} {1}"},
        {"separated_nonempty_list({1}, {0})", "{0} | {2} {1} {0}"},
        {"trailing_list({1}, {0})", "| {0} | {0} {1} {2}"},
    };
    const auto [spelling, rules] = random_.pick(forms);
    const Spelled operand = element(depth - 1);
    const Spelled other = symbol();
    const std::string helper = fmt::format("{}_{}", name_, ++helper_count_);
    helpers_ += fmt::format("{}: {};\n", helper,
                            fmt::format(fmt::runtime(rules), operand.plain, other.plain, helper));
    return {fmt::format(fmt::runtime(spelling), operand.ebnf, other.ebnf), helper};
  }

  Random& random_;
  std::string name_;
  std::size_t count_;
  std::string helpers_;
  unsigned helper_count_ = 0;
};

/// Explaining conflicts would take most of the time.
CompileOptions without_examples() {
  CompileOptions options;
  options.limits.conflict_search = 1;
  options.limits.lookahead_search = 20'000;
  return options;
}

bool has_written_out_or_turned(const Grammar& grammar) {
  return std::ranges::any_of(grammar.rules, [&](const RuleDeclaration& rule) {
    const bool is_turned = !rule.right.empty() && rule.right[0].symbol == rule.left.symbol &&
                           grammar.nonterminals[rule.lhs()].is_hidden();
    return is_turned || !rule.original_steps.empty();
  });
}

void expect_earleys_verdicts(const Compiled& compiled, const std::string& plain_rules) {
  const Source source("plain.y", std::string(ebnf_tokens) + plain_rules);
  Diagnostics diagnostics;
  const Grammar plain =
      lower_grammar(read_syntax(source, {}, diagnostics), {}, {}, diagnostics).grammar;
  std::vector<Sentence> inputs = all_inputs(compiled.tokens("a b c d"), 4);
  Sampler sampler(plain, 1);
  for (std::size_t size = 0; size < 20; ++size) {
    inputs.push_back(sampler.sentence(size));
    inputs.push_back(sampler.damage(inputs.back()));
  }
  llkrt::Parser parser(compiled.table());
  for (const Sentence& input : inputs) {
    const Verdict verdict = earley(plain, input);
    const llkrt::Result& result = parser.parse(input);
    ASSERT_EQ(result.accepted(), verdict.accepted) << compiled.spell(input);
    if (verdict.accepted) continue;
    ASSERT_EQ(result.errors[0].token, verdict.token) << compiled.spell(input);
    ASSERT_EQ(result.errors[0].expected, verdict.expected) << compiled.spell(input);
  }
}

TEST(Ebnf, RandomGrammarsWithoutAWarningAgreeWithEarleyAndCanBeJoined) {
  Random random(14);
  std::size_t reformed = 0;
  std::optional<std::string> previous;
  // It counts only the grammars that get no warning.
  for (unsigned compared = 0; compared < scaled(1000);) {
    const std::string name = compared % 2 == 0 ? "p" : "q";
    const RandomEbnf rules(random, name);
    SCOPED_TRACE(rules.ebnf);
    const Compiled compiled(std::string(ebnf_tokens) + rules.ebnf, without_examples());
    if (!compiled.diagnostics.all().empty()) continue;
    ++compared;
    if (has_written_out_or_turned(compiled.grammar())) ++reformed;
    ASSERT_NO_FATAL_FAILURE(expect_earleys_verdicts(compiled, rules.plain));

    if (previous) {
      const std::string start = std::string(ebnf_tokens) + "both: first p0 | second q0;\n";
      ASSERT_EQ(Compiled(start + *previous + rules.ebnf, without_examples()).messages(), "")
          << *previous;
    }
    previous = rules.ebnf;
  }
  // The generator must keep reaching grammars that need another form, as about one in 13 does.
  EXPECT_GT(reformed, scaled(50));
}

}  // namespace
}  // namespace llk::test
