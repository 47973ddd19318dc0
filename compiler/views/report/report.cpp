// Fills in report.html. The page can be read without its script; report.js says which attributes
// that uses. Large tables are cut and long sets are folded, so that the page stays quick.
#include "compiler/views/report/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "compiler/grammar/shape.hpp"
#include "compiler/lr/yacc_conflicts.hpp"
#include "compiler/views/report/drawings.hpp"
#include "compiler/views/report/html.hpp"
#include "compiler/views/report/tables.hpp"
#include "compiler/views/sets.hpp"
#include "compiler/views/table_view.hpp"
#include "report_assets.hpp"

namespace llk {
namespace {

constexpr std::size_t windows_of_a_set_in_sight = 24;
constexpr std::size_t most_page_entries = 2000;
constexpr std::size_t most_page_drawings = 30;

// At k = 1 every set is whole. Larger ones share a number of windows that keeps the page small.
std::size_t most_windows_of_a_set(const Grammar& grammar, std::size_t sets) {
  constexpr std::size_t windows_in_all = 500'000;
  return std::max(grammar.terminals.size(), windows_in_all / sets);
}

std::string names_attribute(const std::vector<std::string>& names) {
  std::string lines;
  for (const std::string& name : names) {
    if (!name.empty()) lines.append(lines.empty() ? "" : "&#10;").append(html_text(name));
  }
  return fmt::format(R"( data-names="{}")", lines);
}

class ReportWriter {
 public:
  explicit ReportWriter(const ReportInput& input)
      : input_(input),
        grammar_(*input.compilation.grammar),
        open_(find_open_choices(input.compilation)),
        sets_(find_sets(input.compilation, input.options, open_,
                        most_windows_of_a_set(
                            grammar_, grammar_.rules.size() + 2 * grammar_.nonterminals.size()))),
        set_writer_(grammar_),
        users_(grammar_.symbol_slots()) {
    for (const Rule rule : useful_rules(grammar_)) {
      for (const Use& use : grammar_.rules[rule].right) {
        users_[use.symbol.bits()].insert(grammar_.rules[rule].lhs());
      }
    }
  }

  std::string write() && {
    if (input_.sample) section("sample", "Sample", sample_html(*input_.sample));
    if (input_.compilation.plan) section("sizes", "Sizes", sizes_html(input_.contenders));
    // The cards of nonterminals link to their conflicts, so these are written first.
    const std::string problems = conflicts();
    section("conflicts", "Conflicts", problems);
    section("nonterminals", "Nonterminals", nonterminals());
    if (const std::string graphs = inseparable_choices(); !graphs.empty()) {
      section("choices", "Choices beyond the lookahead", graphs);
    }
    if (input_.compilation.plan) section("table", "Table", tables());
    section("ebnf", "Syntax graph as EBNF", ebnf());
    section("terminals", "Terminals", terminals());
    std::string symbols;
    for (const NonterminalSets& each : sets_.nonterminals) {
      symbols += fmt::format(R"(<li data-key="{}">{})", html_text(grammar_.name(each.nonterminal)),
                             html_link(grammar_, each.nonterminal));
    }
    return fmt::format(
        fmt::runtime(report_assets::report_html), fmt::arg("title", html_text(input_.title)),
        fmt::arg("style", report_assets::report_css), fmt::arg("contents", contents_),
        fmt::arg("symbols", symbols), fmt::arg("facts", facts()), fmt::arg("sections", sections_),
        fmt::arg("sets", set_writer_.rests_html()), fmt::arg("script", report_assets::report_js));
  }

 private:
  void section(std::string_view id, std::string_view title, const std::string& body) {
    contents_ += fmt::format(R"(<li><a href="#{}">{}</a>)", id, title);
    sections_ += fmt::format("<section id=\"{}\"><h2>{}</h2>\n{}</section>\n", id, title, body);
  }

  std::string facts() const {
    const std::optional<Plan>& plan = input_.compilation.plan;
    return fmt::format(
        "<span>{}</span><span>{} rules</span><span>{} nonterminals</span><span>{}</span>",
        class_text(sets_), useful_rules(grammar_).size(), sets_.nonterminals.size(),
        !input_.compilation.built ? "no table"
        : plan->grammar.converted ? "converted"
                                  : "used as written");
  }

  std::string users(Symbol symbol) const {
    std::string links;
    for (const Nonterminal user : users_[symbol.bits()]) links += html_link(grammar_, user) + ' ';
    return links;
  }

  std::string set_html(const WindowList& list) {
    return set_writer_.html(list, windows_of_a_set_in_sight);
  }

  std::string choice_html(const RuleChoice& choice) {
    std::string out;
    for (const auto& [rule, lookahead] : choice.options) {
      std::string right;
      for (const Use& use : grammar_.rules[rule].right)
        right += html_link(grammar_, use.symbol) + ' ';
      out += fmt::format("<tr><th>{}<td>{}<td>{}",
                         rule == Rule::none ? "" : std::to_string(index(rule)),
                         rule == Rule::none ? "<i>leave the loop</i>"
                         : right.empty()    ? "ε"
                                            : right,
                         set_html(lookahead));
    }
    for (const RuleChoice::Clash& clash : choice.clashes) {
      out += fmt::format(R"(<tr class="clash"><th><td><span class="{}">{}</span> {}<td>{})",
                         html_class(clash.outcome), outcome_text(clash.outcome), rules_text(clash),
                         set_html(clash.windows));
    }
    return out;
  }

  std::string nonterminals() {
    const Ebnf diagrams(grammar_, false);
    std::string out;
    if (open_.converted) {
      out = R"(<p class="hint">These choices are as written; the parser runs a )"
            R"(<a href="#legend">converted</a> grammar.</p>)";
    }
    for (const NonterminalSets& each : sets_.nonterminals) {
      const NonterminalDeclaration& declared = grammar_.nonterminals[each.nonterminal];
      std::string key;
      for (const Rule rule : declared.rules) key += grammar_.text(rule) + ' ';
      key += declared.alias;
      const std::string& conflicts = conflict_links_[each.nonterminal];
      const std::string used_by = users(each.nonterminal);
      out += fmt::format(
          R"(<article class="card" id="{0}" data-key="{1}"{12}><h3>{2} <small>{3}</small></h3>)"
          R"(<div class="wide">{4}</div><table class="rules">)"
          R"(<tr class="hint"><th><td>rule<td>shortest lookahead{5}{6}</table>)"
          R"(<dl><dt>FIRST<sub>{7}</sub><dd>{8}<dt>FOLLOW<sub>{7}</sub><dd>{9}{10}{11}{13}{14}</dl></article>)"
          "\n",
          html_anchor(each.nonterminal), html_text(key), html_text(declared.name),
          each.nullable ? "nullable" : "", draw_diagram(grammar_, diagrams, each.nonterminal),
          choice_html(each.start), choice_html(each.loop), sets_.k, set_html(each.first),
          set_html(each.follow), used_by.empty() ? "" : "<dt>used by<dd>", used_by,
          names_attribute({declared.name, declared.alias}),
          conflicts.empty() ? "" : "<dt>see also<dd>", conflicts);
    }
    return out;
  }

  // `%expect` silences conflicts, but a reader of the report still wants them.
  Diagnostics expected_conflicts() const {
    Diagnostics found;
    const Diagnostics& known = input_.diagnostics;
    if (!open_.any) return found;
    if (known.has(Problem::shift_reduce) || known.has(Problem::reduce_reduce)) return found;
    const auto& [items, automaton] = *input_.compilation.lr;
    report_conflicts(items, automaton, explain_conflicts(items, automaton, input_.options.limits),
                     {}, found);
    return found;
  }

  /// The nonterminal in whose rule a diagnostic stands, and the others in that rule's conflicts.
  std::set<Nonterminal> concerned(const Diagnostic& diagnostic) const {
    std::set<Nonterminal> all;
    const bool is_yacc_conflict =
        diagnostic.problem == Problem::shift_reduce || diagnostic.problem == Problem::reduce_reduce;
    const Location place = diagnostic.location;
    for (const Rule rule : grammar_.rules.ids()) {
      const Location own = grammar_.rules[rule].location;
      if (rule == Rule::none || own.source != place.source) continue;
      if (place.begin < own.begin || place.end > own.end) continue;
      all.insert(grammar_.rules[rule].lhs());
      const auto parties = open_.parties.find(rule);
      if (!is_yacc_conflict || parties == open_.parties.end()) continue;
      all.insert(parties->second.begin(), parties->second.end());
    }
    std::erase_if(all, [&](Nonterminal id) { return grammar_.nonterminals[id].rules.empty(); });
    return all;
  }

  std::string diagnostic_html(const Diagnostic& diagnostic, std::size_t number) {
    const Location place = diagnostic.location;
    const std::string heading = fmt::format(
        "{}{}", to_string(diagnostic.severity),
        place.source ? fmt::format(", line {}", place.source->position(place.begin).line) : "");
    std::string key = diagnostic.text;
    std::string notes;
    for (const Note& note : diagnostic.notes) {
      key += ' ' + note.text;
      notes += "<span>" + html_text(note.text) + "\n</span>";
    }
    std::string links;
    for (const Nonterminal id : concerned(diagnostic)) {
      key += ' ' + grammar_.name(id);
      links += ' ' + html_link(grammar_, id);
      conflict_links_[id] += fmt::format(R"(<a href="#p{}">{}</a> )", number, heading);
    }
    return fmt::format(R"(<div class="card problem" id="p{}" data-key="{}"><p><b>{}:</b> {}</p>)"
                       "<pre>{}</pre><p>{}{}</p></div>",
                       number, html_text(key), heading, html_text(diagnostic.text), notes,
                       links.empty() ? "" : "<i>in</i>", links);
  }

  std::string conflicts() {
    const Diagnostics expected = expected_conflicts();
    std::string out;
    std::size_t count = 0;
    for (const Diagnostics* each : {&input_.diagnostics, &expected}) {
      for (const Diagnostic& diagnostic : each->all()) out += diagnostic_html(diagnostic, ++count);
    }
    return out.empty() ? R"(<p class="hint">None is left open.</p>)" : out;
  }

  std::string inseparable_choices() const {
    std::vector<std::string> cards;
    std::ptrdiff_t with_conflicts = 0;
    for (const NonterminalSets& each : sets_.nonterminals) {
      std::set<Rule> rules;
      ClashOutcome outcome = ClashOutcome::settled_by_conversion;
      for (const RuleChoice::Clash& clash : each.start.clashes) {
        if (clash.outcome == ClashOutcome::context_decides) continue;
        rules.insert(clash.rules.begin(), clash.rules.end());
        if (outcome != ClashOutcome::conflict) outcome = clash.outcome;
      }
      const std::string svg = draw_dependencies(grammar_, std::vector(rules.begin(), rules.end()));
      if (svg.empty()) continue;
      // Conflicts come first, so that they are among those drawn.
      cards.insert(
          outcome == ClashOutcome::conflict ? cards.begin() + with_conflicts++ : cards.end(),
          fmt::format(R"(<div class="card" data-key="{}"><h3>{} <span class="{}">{}</span></h3>)"
                      R"(<div class="wide">{}</div></div>)",
                      html_text(grammar_.name(each.nonterminal)),
                      html_link(grammar_, each.nonterminal), html_class(outcome),
                      outcome_text(outcome), svg));
    }
    if (cards.empty()) return "";
    const std::size_t count = cards.size();
    cards.resize(std::min(count, most_page_drawings));
    return fmt::format(
        R"(<p class="hint">Yoshimura's dependency graphs{}: each rule points to those that it )"
        R"(can start with. A converted grammar parses them together until one is left.</p>{})",
        count > cards.size() ? fmt::format(", {} of {}", cards.size(), count) : "",
        fmt::join(cards, ""));
  }

  std::string tables() {
    std::string out = R"(<p class="hint">A row [A:L] is the symbol A in the context L. )"
                      R"(<a href="#legend">What L1, {7}, ^0 and the cells mean</a></p>)";
    const TableExtent extent{most_page_entries, most_windows_of_a_set(grammar_, most_page_entries)};
    for (const TableView& view : view_tables(input_.compilation, input_.options, open_, extent)) {
      out += table_html(grammar_, view, set_writer_);
    }
    return out;
  }

  static std::string row_html(const std::string& attributes, const std::string& key,
                              const std::string& head, const std::string& body) {
    return fmt::format(R"(<div class="row"{} data-key="{}"><span>{}</span><div>{}</div></div>)"
                       "\n",
                       attributes, html_text(key), head, body);
  }

  std::string ebnf() const {
    const Ebnf simplified(grammar_, true);
    std::string out;
    for (const Nonterminal id : simplified.defined()) {
      std::string key = grammar_.name(id);
      const std::string text = simplified.text(simplified.definition(id), [&](Symbol symbol) {
        key += ' ' + grammar_.name(symbol);
        return html_link(grammar_, symbol);
      });
      out += row_html("", key, html_link(grammar_, id), "= " + text);
    }
    return R"(<div class="card">)" + out + "</div>";
  }

  std::string terminals() const {
    std::string out;
    for (const Terminal id : grammar_.terminals.ids()) {
      if (users_[Symbol(id).bits()].empty()) continue;
      std::vector<std::string> names = grammar_.terminals[id].info.aliases;
      names.insert(names.begin(), grammar_.name(id));
      const std::string text = fmt::format("{}", fmt::join(names, " "));
      out += row_html(fmt::format(R"( id="{}"{})", html_anchor(id), names_attribute(names)), text,
                      html_text(text), "<i>used by</i> " + users(id));
    }
    return R"(<div class="card">)" + out + "</div>";
  }

  const ReportInput& input_;
  const Grammar& grammar_;
  OpenChoices open_;
  GrammarSets sets_;
  SetWriter set_writer_;
  std::map<Nonterminal, std::string> conflict_links_;
  /// By Symbol::bits.
  std::vector<std::set<Nonterminal>> users_;
  std::string contents_;
  std::string sections_;
};

}  // namespace

std::string make_report(const ReportInput& input) { return ReportWriter(input).write(); }

}  // namespace llk
