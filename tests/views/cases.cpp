#include "tests/views/cases.hpp"

#include "tests/support/random_grammar.hpp"
#include "tests/support/seeds.hpp"
#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

void add_view_case(std::vector<ViewCase>& cases, const std::string& text,
                   CompileOptions options = {}) {
  // Examples of ambiguity would take most of the time, and no test of these cases reads them.
  options.limits.conflict_search = 1;
  Compiled compiled(text, options);
  if (!compiled.ok()) return;
  Sampler sampler(compiled.grammar(), cases.size());
  std::vector<Sentence> inputs =
      all_inputs(sampler.alphabet(), sampler.alphabet().size() > 4 ? 1 : 3);
  for (std::size_t size = 0; size < 30; ++size) {
    Sentence sentence = sampler.sentence(size);
    std::erase(sentence, Terminal::end);
    inputs.push_back(sampler.damage(sentence));
    inputs.push_back(std::move(sentence));
  }
  const llkrt::Table table = compiled.table();
  ViewCase& added = cases.emplace_back(ViewCase{text, std::move(compiled)});
  for (Sentence& input : inputs) {
    const Parsed parsed = parse(table, input);
    std::vector<unsigned> rules = parsed.reductions();
    std::erase_if(rules, [&](unsigned rule) { return table.hidden(make_id<Rule>(rule)); });
    added.inputs.emplace_back(std::move(input),
                              parsed.result.accepted() ? Outcome(rules) : std::nullopt);
  }
}

}  // namespace

std::string view_grammar(const std::string& name) {
  return contents(source_path("tests/views/grammars/" + name + ".y"));
}

std::vector<ViewCase> view_cases(unsigned each) {
  std::vector<ViewCase> cases;
  for (const char* name :
       {"expression", "if_then_else", "arithmetic", "logical", "operators", "hostile"}) {
    add_view_case(cases, view_grammar(name));
  }
  add_view_case(cases, contents(source_path("tables/paper/paper.y")));
  add_view_case(cases, contents(source_path("tables/lua/lua.y")));
  if (cases.size() != 8) throw std::logic_error("a fixed grammar has no table");

  Random random(8);
  for (unsigned round = 0; round < scaled(each); ++round) {
    const auto add_any = [&](bool with_precedence, std::optional<unsigned> k) {
      for (const std::size_t before = cases.size(); cases.size() == before;) {
        add_view_case(cases, RandomGrammar::any(random, with_precedence).text(), {.k = k});
      }
    };
    add_view_case(cases, RandomGrammar::ll(random, 1 + round % 3).text(), {.k = 1 + round % 3});
    add_view_case(cases, RandomGrammar::ll_not_strong(random, 2).text(), {.k = 2});
    add_any(false, std::nullopt);
    add_any(true, std::nullopt);
    add_any(round % 2 == 0, 2);
  }
  return cases;
}

}  // namespace llk::test
