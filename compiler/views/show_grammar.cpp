#include "compiler/views/show_grammar.hpp"

#include <fmt/format.h>

#include "compiler/grammar/shape.hpp"

namespace llk {
namespace {

/// `'+' term {4} expr'1`
std::string alternative_text(const Grammar& grammar, const PredictiveGrammar& predictive,
                             const Goal& goal, const Alternative& alternative) {
  const auto texts = [&](const std::vector<Element>& elements) {
    std::vector<std::string> words;
    for (const Element element : elements) {
      switch (element.kind) {
        case Element::Kind::terminal: words.push_back(grammar.name(element.terminal())); break;
        case Element::Kind::marker: words.push_back(fmt::format("{{{}}}", element.value)); break;
        case Element::Kind::call: words.push_back(predictive.goals[element.goal()].name); break;
        case Element::Kind::exit: words.push_back(fmt::format("^{}", element.value));
      }
    }
    return words;
  };
  std::vector<std::string> words = texts(alternative.body);
  const std::vector<std::string> continuations = texts(alternative.continuations);
  if (continuations.size() > 1) {
    words.push_back(fmt::format("[{}]", fmt::join(continuations, " | ")));
  } else if (goal.exits > 1 || alternative.continuations[0].is(Element::Kind::call)) {
    words.push_back(continuations[0]);
  }
  if (words.empty()) words.emplace_back("%empty");
  if (!alternative.denied.empty()) words.emplace_back("  %unless");
  for (const Terminal terminal : alternative.denied) words.push_back(grammar.name(terminal));
  return fmt::format("{}", fmt::join(words, " "));
}

}  // namespace

std::string show_grammar(const Grammar& grammar, const PredictiveGrammar& predictive) {
  std::string out =
      predictive.converted ? "// The rules\n\n" : "// The rules, which are used as written\n\n";
  for (const Rule rule : useful_rules(grammar))
    out += fmt::format("{:4}  {}\n", index(rule), grammar.text(rule));
  if (!predictive.converted) return out;
  out +=
      "\n// The converted grammar\n"
      "//   {n}         rule n is complete\n"
      "//   ^e          leave by exit e\n"
      "//   x [a | b]   go on with a if x leaves by exit 0, and with b for exit 1\n"
      "//   %unless t   not when t comes next\n";
  for (const Goal& goal : predictive.goals) {
    out += fmt::format("\n{}{}\n", goal.name,
                       goal.exits > 1 ? fmt::format("   // {} exits", goal.exits) : "");
    for (const Alternative& alternative : goal.alternatives) {
      out += fmt::format("  {} {}\n", &alternative == goal.alternatives.data() ? ':' : '|',
                         alternative_text(grammar, predictive, goal, alternative));
    }
    out += "  ;\n";
  }
  return out;
}

}  // namespace llk
