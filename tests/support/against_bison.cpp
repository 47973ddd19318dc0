#include "tests/support/against_bison.hpp"

#include <fmt/format.h>

namespace llk::test {

Agreement compare_with_bison(const Compiled& compiled, const BisonParser& bison,
                             std::size_t count) {
  const Grammar& grammar = compiled.grammar();
  const llkrt::Table table = compiled.table();
  const std::vector<Rule> useful = useful_rules(grammar);
  // Going by numbers checks that they are Bison's too. With raw tokens, its report has others.
  std::vector<unsigned> numbering;
  for (const TerminalInfo& info : compiled.data().terminals) numbering.push_back(info.number);
  if (grammar.settings.raw_token_numbers) numbering = bison.numbers();
  Sampler sampler(grammar, 1);
  Agreement agreement;
  for (std::size_t round = 0; round < count && agreement.difference.empty(); ++round) {
    const Sentence sentence = sampler.sentence(1 + round % 150);
    for (const Sentence& input : {sentence, sampler.damage(sentence)}) {
      std::vector<unsigned> numbers;
      for (const Terminal terminal : input) numbers.push_back(numbering[index(terminal)]);
      BisonParser::Run theirs = bison.parse(numbers);
      for (unsigned& rule : theirs.reductions) rule = index(useful.at(rule - 1));
      const Parsed ours = parse(table, input);
      ++(theirs.accepted ? agreement.accepted : agreement.rejected);
      const std::size_t stop =
          ours.result.errors.empty() ? input.size() : ours.result.errors[0].token;
      if (ours.result.accepted() == theirs.accepted && stop == theirs.shifted &&
          (!theirs.accepted || ours.reductions() == theirs.reductions)) {
        continue;
      }
      agreement.difference = fmt::format(
          "{}\n  ours: accepted {} at {}, rules {}\n Bison: accepted {} at {}, rules {}",
          compiled.spell(input), ours.result.accepted(), stop, fmt::join(ours.reductions(), " "),
          theirs.accepted, theirs.shifted, fmt::join(theirs.reductions, " "));
    }
  }
  return agreement;
}

std::string unlisted_refusal(const Compiled& compiled) {
  if (compiled.ok()) return "";
  if (!compiled.diagnostics.has_error()) return "refused without an error";
  for (const Diagnostic& each : compiled.diagnostics.all()) {
    const bool is_listed =
        each.problem == Problem::empty_language || each.problem == Problem::cyclic_grammar;
    if (each.severity == Severity::error && !is_listed) return compiled.messages();
  }
  return "";
}

}  // namespace llk::test
