// Views are made from packed tables, so they show the very rows and labels that a parser runs.
// Rows with conflicts can be packed too; their cases then share windows.
#include "compiler/views/table_view.hpp"

#include <fmt/format.h>

#include <set>

#include "compiler/grammar/shape.hpp"
#include "compiler/ll/pack.hpp"

namespace llk {
namespace {

constexpr std::size_t most_columns = 40;

class Tabulator {
 public:
  /// `open` is null if no two entries of a row share a window.
  Tabulator(const TableData& table, const OpenChoices* open, const TableExtent& extent)
      : table_(table),
        open_(open),
        most_entries_(extent.entries),
        most_windows_(extent.windows.value_or(table.expansions.size() > 5000 ? 12 : 100)) {}

  TableView view(std::string title) {
    TableView view{std::move(title)};
    std::size_t entries = 0;
    for (const RowId row : table_.rows.ids()) {
      if (entries >= most_entries_) break;
      entries += view.lines.emplace_back(line(row)).entries.size();
    }
    view.omitted = table_.rows.size() - view.lines.size();
    view.columns = columns(view);
    return view;
  }

 private:
  static std::vector<Window> columns(const TableView& view) {
    std::set<Window, decltype(&reads_before)> all(reads_before);
    for (const TableView::Line& line : view.lines) {
      for (const TableView::Entry& entry : line.entries) {
        all.insert(entry.windows.windows.begin(), entry.windows.windows.end());
        if (entry.windows.cut || all.size() > most_columns) return {};
      }
    }
    // A terminal that never starts a choice still needs a column to pop in.
    for (const TableView::Line& line : view.lines) {
      const auto starts = [&](const Window& window) { return window[0] == line.terminal; };
      if (line.terminal && std::ranges::none_of(all, starts)) all.insert({*line.terminal});
    }
    if (all.size() > most_columns) return {};
    return {all.begin(), all.end()};
  }

  // Adds the windows that are in both sets. Recurses once for each token of a window.
  void add_shared(SetId a, SetId b, Window& prefix, std::vector<Window>& out) {
    if (a == SetId::leaf && b == SetId::leaf && !prefix.empty()) out.push_back(prefix);
    if (a == SetId::leaf || b == SetId::leaf || disjoint_.contains({a, b})) return;
    const std::size_t before = out.size();
    for (const SetEdge edge : table_.sets[a]) {
      for (const Terminal terminal : table_.members(edge.first)) {
        if (out.size() > most_windows_) return;
        prefix.push_back(terminal);
        for (const SetEdge other : table_.sets[b]) {
          if (table_.contains(other.first, terminal))
            add_shared(edge.rest, other.rest, prefix, out);
        }
        prefix.pop_back();
      }
    }
    if (out.size() == before && !prefix.empty()) disjoint_.emplace(a, b);
  }

  WindowList shared(SetId a, SetId b) {
    Window prefix;
    std::vector<Window> windows;
    add_shared(a, b, prefix, windows);
    return WindowList::of(std::move(windows), most_windows_);
  }

  // This recurses only once, since a branch holds no other branch.
  std::string items_text(std::span<const StackItem> items, std::string_view separator) const {
    std::vector<std::string> words;
    for (const StackItem item : items) {
      switch (item.kind()) {
        case StackItem::Kind::row: words.push_back(shown(table_.label(item.row()))); break;
        case StackItem::Kind::exit: words.push_back(fmt::format("^{}", item.value())); break;
        case StackItem::Kind::marker:
          if (table_.converted) words.push_back(fmt::format("{{{}}}", item.value()));
          break;
        case StackItem::Kind::branch:
          words.push_back('(' + items_text(table_.branches[item.branch()], " | ") + ')');
      }
    }
    return words.empty() ? "ε" : fmt::format("{}", fmt::join(words, separator));
  }

  ClashOutcome outcome(const Case& one, const Case& other) const {
    if (table_.converted) return ClashOutcome::conflict;
    const Rule rules[] = {table_.expansions[one.expansion].back().rule(),
                          table_.expansions[other.expansion].back().rule()};
    return open_->outcome(rules);
  }

  TableView::Line line(RowId id) {
    const Row& row = table_.rows[id];
    const auto cases = table_.cases[id];
    TableView::Line line{shown(table_.label(id))};
    if (row.kind == RowKind::bottom) line.entries.push_back({"accept", "", {{{Terminal::end}}}});
    if (row.kind == RowKind::terminal) {
      line.terminal = row.terminal();
      line.entries.push_back(
          {"pop", "", cases.empty() ? WindowList() : shared(cases[0].windows, cases[0].windows)});
    }
    if (row.kind != RowKind::nonterminal) return line;
    for (std::size_t at = 0; at < cases.size(); ++at) {
      const auto items = table_.expansions[cases[at].expansion];
      line.entries.push_back({std::to_string(table_.converted ? at + 1 : items.back().value()),
                              items_text(items, " "),
                              shared(cases[at].windows, cases[at].windows)});
      for (std::size_t other = 0; open_ != nullptr && other < at; ++other) {
        const WindowList both = shared(cases[other].windows, cases[at].windows);
        if (both.windows.empty()) continue;
        line.clashes.push_back({line.entries[other].action + " and " + line.entries[at].action,
                                both, outcome(cases[other], cases[at])});
      }
    }
    return line;
  }

  const TableData& table_;
  const OpenChoices* open_;
  std::size_t most_entries_;
  std::size_t most_windows_;
  std::set<std::pair<SetId, SetId>> disjoint_;
};

TableView view_unbuilt(const Grammar& grammar, const PredictiveGrammar& predictive, unsigned k,
                       const CompileOptions& options, const OpenChoices& open,
                       const TableExtent& extent) {
  constexpr std::uint64_t most_exact_rows = 4096;
  const auto view = [&](Policy policy, std::string_view name, std::uint64_t most_rows) {
    Budget budget = table_budget(options.limits);
    budget.rows = std::min(budget.rows, most_rows);
    Lookahead lookahead(predictive, k, budget);
    const Rows rows = build_rows(lookahead, policy);
    const TableData table = pack_rows(pack_grammar(grammar), grammar, lookahead, rows);
    return Tabulator(table, rows.conflicts.empty() ? nullptr : &open, extent)
        .view(fmt::format("{}: {}, k = {}, {} rows",
                          predictive.converted ? "Converted" : "As written", name, k,
                          table.rows.size()));
  };
  try {
    return view(policy_of(options.algorithm), algorithm_names[index(options.algorithm)],
                options.algorithm == Algorithm::wood ? UINT64_MAX : most_exact_rows);
  } catch (const OverBudget&) {
    return view(Policy::split, "contexts merged", UINT64_MAX);
  }
}

std::string grid_text(const Grammar& grammar, const TableView& view) {
  std::vector<TextLine> grid{{""}};
  for (const Window& window : view.columns) grid[0].push_back(shown(grammar, window));
  for (const TableView::Line& line : view.lines) {
    TextLine& cells = grid.emplace_back(1, line.label);
    for (const Window& window : view.columns) {
      const std::vector<std::string> actions = TableView::cell(line, window);
      cells.push_back(actions.empty() ? "."
                                      : fmt::format("{}{}", fmt::join(actions, "/"),
                                                    actions.size() > 1 ? "!" : ""));
    }
  }
  return aligned(grid);
}

std::string view_text(const Grammar& grammar, const TableView& view) {
  constexpr std::size_t widest_grid = 120;
  const std::string grid = view.columns.empty() ? "" : grid_text(grammar, view);
  const bool is_grid = !grid.empty() && text_width(grid.substr(0, grid.find('\n'))) <= widest_grid;
  std::vector<TextLine> list;
  std::string conflicts;
  for (const TableView::Line& line : view.lines) {
    for (const TableView::Entry& entry : line.entries) {
      if (is_grid && entry.pushes.empty()) continue;
      TextLine& cells = list.emplace_back();
      cells = {&entry == line.entries.data() ? line.label : "", entry.action, entry.pushes};
      if (is_grid) continue;
      const bool any = entry.windows.windows.empty() && line.terminal;
      cells.push_back("on " +
                      (any ? shown(grammar, *line.terminal) : shown(grammar, entry.windows)));
    }
    for (const TableView::Clash& clash : line.clashes) {
      conflicts += fmt::format("{} in {} on {}: {}\n", outcome_text(clash.outcome), line.label,
                               shown(grammar, clash.windows), clash.actions);
    }
  }
  return view.title + "\n\n" + (is_grid ? grid + '\n' : "") + aligned(list) +
         (conflicts.empty() ? "" : '\n' + conflicts) +
         (view.omitted == 0 ? "" : fmt::format("\n... and {} more rows\n", view.omitted));
}

}  // namespace

std::vector<std::string> TableView::cell(const Line& line, const Window& window) {
  std::vector<std::string> actions;
  for (const Entry& entry : line.entries) {
    const std::vector<Window>& windows = entry.windows.windows;
    if (windows.empty() ? window[0] == line.terminal : std::ranges::count(windows, window) > 0) {
      actions.push_back(entry.action);
    }
  }
  return actions;
}

std::vector<TableView> view_tables(const Compilation& compilation, const CompileOptions& options,
                                   const OpenChoices& open, const TableExtent& extent) {
  const Grammar& grammar = *compilation.grammar;
  const Plan& plan = *compilation.plan;
  std::vector<TableView> views;
  if (plan.grammar.converted && find_left_recursion(grammar).empty()) {
    views.push_back(view_unbuilt(grammar, as_written(grammar), plan.k, options, open, extent));
  }
  if (!compilation.built) {
    views.push_back(view_unbuilt(grammar, plan.grammar, plan.k, options, open, extent));
    return views;
  }
  const TableData& table = compilation.built->table;
  views.push_back(Tabulator(table, nullptr, extent)
                      .view(fmt::format("{}: {}, k = {}, minimize {}, {} rows",
                                        table.converted ? "Converted" : "As written",
                                        algorithm_names[index(table.algorithm)], table.k,
                                        minimize_names[index(table.minimize)], table.rows.size())));
  return views;
}

std::string show_table(const Compilation& compilation, const CompileOptions& options) {
  std::string out;
  const OpenChoices open = find_open_choices(compilation);
  for (const TableView& view :
       view_tables(compilation, options, open, {options.limits.rows, std::nullopt})) {
    out.append(out.empty() ? "" : "\n").append(view_text(*compilation.grammar, view));
  }
  return out;
}

}  // namespace llk
