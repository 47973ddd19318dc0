// The page is complete as it stands; its script only searches and steps. What the search box
// filters has a `data-key`. Long sets and large tables are cut, so that the page stays quick.
#include "compiler/explain/report/report.hpp"

#include <fmt/format.h>

#include <set>

#include "compiler/analyze/shape.hpp"
#include "compiler/explain/report/drawings.hpp"
#include "compiler/explain/report/html.hpp"
#include "compiler/explain/sets.hpp"
#include "compiler/explain/table_view.hpp"
#include "compiler/explain/yacc_conflicts.hpp"
#include "report_assets.hpp"

namespace llk {
namespace {

constexpr std::size_t most_page_windows = 40;
constexpr std::size_t most_page_entries = 2000;
constexpr std::size_t most_page_drawings = 30;

std::string diagnostic_html(const Diagnostic& diagnostic) {
  const Location place = diagnostic.location;
  std::string notes;
  for (const Note& note : diagnostic.notes) notes += html_text(note.text) + '\n';
  return fmt::format(
      R"(<div class="card problem" data-key="{0}"><p><b>{1}{2}:</b> {0}</p><pre>{3}</pre></div>)",
      html_text(diagnostic.text), to_string(diagnostic.severity),
      place.source ? fmt::format(", line {}", place.source->position(place.begin).line) : "",
      notes);
}

std::string grid_html(const Grammar& grammar, const TableView& view) {
  std::string out = R"(<div class="card wide"><table class="grid"><tr><th>)";
  for (const Window& window : view.columns) out += "<th>" + html_text(shown(grammar, window));
  for (const TableView::Line& line : view.lines) {
    out += fmt::format(R"(<tr data-key="{0}"><th>{0})", html_text(line.label));
    for (const Window& window : view.columns) {
      const std::vector<std::string> actions = TableView::cell(line, window);
      out += fmt::format("<td{}>{}", actions.size() > 1 ? R"( class="conflict")" : "",
                         fmt::join(actions, "/"));
    }
  }
  return out + "</table></div>\n";
}

std::string table_html(const Grammar& grammar, const TableView& view) {
  const bool is_grid = !view.columns.empty() && view.lines.size() <= 200;
  std::string out = fmt::format("<h3>{}</h3>{}<div class=\"card\">", html_text(view.title),
                                is_grid ? grid_html(grammar, view) : "");
  for (const TableView::Line& line : view.lines) {
    std::string entries;
    for (const TableView::Entry& entry : line.entries) {
      if (is_grid && entry.pushes.empty()) continue;
      const std::string windows = entry.windows.windows.empty() && line.terminal
                                      ? grammar.name(*line.terminal)
                                      : printable(shown(grammar, entry.windows), 200);
      entries += fmt::format("<p><b>{}</b> {} <i>on {}</i>", entry.action, html_text(entry.pushes),
                             html_text(windows));
    }
    for (const std::string& conflict : line.conflicts) {
      entries += R"(<p class="conflict">)" + html_text(conflict);
    }
    if (entries.empty()) continue;
    out += fmt::format(R"(<div class="row" data-key="{0}"><span>{0}</span><div>{1}</div></div>)",
                       html_text(line.label), entries);
  }
  if (view.omitted > 0) {
    out += fmt::format(R"(<p class="hint">… and {} more rows; --show=table prints them.</p>)",
                       view.omitted);
  }
  return out + "</div>\n";
}

class ReportWriter {
 public:
  explicit ReportWriter(const ReportInput& input)
      : input_(input),
        grammar_(*input.compilation.grammar),
        sets_(find_sets(input.compilation, input.options, most_page_windows)),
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
    section("nonterminals", "Nonterminals", nonterminals());
    section("conflicts", "Conflicts", conflicts() + inseparable_choices());
    if (input_.compilation.plan) section("table", "Table", tables());
    section("ebnf", "Syntax graph as EBNF", ebnf());
    section("terminals", "Terminals", terminals());
    std::string symbols;
    for (const NonterminalSets& each : sets_.nonterminals) {
      symbols += fmt::format(R"(<li data-key="{}">{})", html_text(grammar_.name(each.nonterminal)),
                             html_link(grammar_, each.nonterminal));
    }
    return fmt::format(
        R"(<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
 content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{0}</title>
<style>{1}</style></head><body>
<nav><input id="search" type="search" placeholder="Search  /" aria-label="Search">
<ul>{2}</ul><ul class="symbols">{3}</ul></nav>
<main><header><h1>{0}</h1>{4}</header>
{5}</main>
<script type="module">{6}</script></body></html>
)",
        html_text(input_.title), report_style, contents_, symbols, facts(), sections_,
        report_script);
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

  std::string choice_html(const RuleChoice& choice) const {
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
                         html_windows(grammar_, lookahead));
    }
    for (const RuleChoice::Clash& clash : choice.clashes) {
      out += fmt::format(R"(<tr><th><td colspan="2" class="{}">{})",
                         clash.context_decides ? "hint" : "clash",
                         html_text(clash_text(grammar_, clash)));
    }
    return out;
  }

  std::string nonterminals() const {
    const Ebnf diagrams(grammar_, false);
    std::string out;
    if (sets_.grammar_class == GrammarClass::beyond && input_.compilation.built) {
      out = R"(<p class="hint">These choices are as written. The converted grammar decides them )"
            "all, and Conflicts lists any that it leaves to yacc's defaults.</p>";
    }
    for (const NonterminalSets& each : sets_.nonterminals) {
      const NonterminalDeclaration& declared = grammar_.nonterminals[each.nonterminal];
      std::string key;
      for (const Rule rule : declared.rules) key += grammar_.text(rule) + ' ';
      const std::string used_by = users(each.nonterminal);
      out += fmt::format(
          R"(<article class="card" id="{0}" data-key="{1}"><h3>{2} <small>{3}</small></h3>)"
          R"(<div class="wide">{4}</div><table class="rules">)"
          R"(<tr class="hint"><th><td>rule<td>shortest lookahead{5}{6}</table>)"
          R"(<dl><dt>FIRST<sub>{7}</sub><dd>{8}<dt>FOLLOW<sub>{7}</sub><dd>{9}{10}{11}</dl></article>)"
          "\n",
          html_anchor(each.nonterminal), html_text(key), html_text(declared.name),
          each.nullable ? "nullable" : "", draw_diagram(grammar_, diagrams, each.nonterminal),
          choice_html(each.start), choice_html(each.loop), sets_.k,
          html_windows(grammar_, each.first), html_windows(grammar_, each.follow),
          used_by.empty() ? "" : "<dt>used by<dd>", used_by);
    }
    return out;
  }

  // `%expect` silences conflicts, but a reader of the report still wants them.
  Diagnostics expected_conflicts() const {
    Diagnostics found;
    const Diagnostics& known = input_.diagnostics;
    if (!grammar_.expected_shift_reduce && !grammar_.expected_reduce_reduce) return found;
    if (!input_.compilation.built || !input_.compilation.plan->grammar.converted) return found;
    if (known.has(Problem::shift_reduce) || known.has(Problem::reduce_reduce)) return found;
    const Items items(grammar_);
    const Automaton automaton = build_automaton(items, input_.options.limits, found);
    report_conflicts(items, automaton, explain_conflicts(items, automaton, input_.options.limits),
                     {}, found);
    return found;
  }

  std::string conflicts() const {
    const Diagnostics expected = expected_conflicts();
    std::string out;
    for (const Diagnostics* each : {&input_.diagnostics, &expected}) {
      for (const Diagnostic& diagnostic : each->all()) out += diagnostic_html(diagnostic);
    }
    return out.empty() ? R"(<p class="hint">None is left open.</p>)" : out;
  }

  std::string inseparable_choices() const {
    std::string out;
    std::size_t drawn = 0;
    for (const NonterminalSets& each : sets_.nonterminals) {
      std::set<Rule> rules;
      for (const RuleChoice::Clash& clash : each.start.clashes) {
        if (!clash.context_decides) rules.insert(clash.rules.begin(), clash.rules.end());
      }
      const std::string svg = draw_dependencies(grammar_, std::vector(rules.begin(), rules.end()));
      if (svg.empty()) continue;
      if (++drawn > most_page_drawings) continue;
      out += fmt::format(
          R"(<div class="card" data-key="{}"><h3>{}</h3><div class="wide">{}</div></div>)",
          html_text(grammar_.name(each.nonterminal)), html_link(grammar_, each.nonterminal), svg);
    }
    if (out.empty()) return out;
    return fmt::format(
        R"(<h3>Choices that the lookahead does not decide</h3><p class="hint">Yoshimura's )"
        R"(dependency graphs{}: each rule points to those that it can start with. A converted )"
        R"(grammar parses them together until one is left.</p>{})",
        drawn > most_page_drawings ? fmt::format(", {} of {}", most_page_drawings, drawn) : "",
        out);
  }

  std::string tables() const {
    std::string out;
    for (const TableView& view :
         view_tables(input_.compilation, input_.options, most_page_entries)) {
      out += table_html(grammar_, view);
    }
    return out;
  }

  static std::string row_html(const std::string& id, const std::string& key,
                              const std::string& head, const std::string& body) {
    return fmt::format(R"(<div class="row"{} data-key="{}"><span>{}</span><div>{}</div></div>)"
                       "\n",
                       id.empty() ? "" : " id=\"" + id + '"', html_text(key), head, body);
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
      std::string names = grammar_.name(id);
      for (const std::string& alias : grammar_.terminals[id].info.aliases) names += ' ' + alias;
      out += row_html(html_anchor(id), names, html_text(names), users(id));
    }
    return R"(<div class="card">)" + out + "</div>";
  }

  const ReportInput& input_;
  const Grammar& grammar_;
  GrammarSets sets_;
  /// By Symbol::bits.
  std::vector<std::set<Nonterminal>> users_;
  std::string contents_;
  std::string sections_;
};

}  // namespace

std::string make_report(const ReportInput& input) { return ReportWriter(input).write(); }

}  // namespace llk
