#include "compiler/views/report/tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

namespace llk {
namespace {

std::string cell_html(const TableView::Line& line, const Window& window) {
  const std::vector<std::string> actions = TableView::cell(line, window);
  if (actions.size() <= 1) return fmt::format("<td>{}", fmt::join(actions, ""));
  ClashOutcome outcome = ClashOutcome::settled_by_conversion;
  for (const TableView::Clash& clash : line.clashes) {
    const bool is_here = std::ranges::count(clash.windows.windows, window) > 0;
    if (is_here && outcome != ClashOutcome::conflict) outcome = clash.outcome;
  }
  return fmt::format(R"(<td class="{}" title="{}">{})", html_class(outcome), outcome_text(outcome),
                     fmt::join(actions, "/"));
}

std::string grid_html(const Grammar& grammar, const TableView& view) {
  std::string out = R"(<div class="card frame" tabindex="0"><table class="grid"><thead><tr><th>)";
  for (const Window& window : view.columns) out += "<th>" + html_text(shown(grammar, window));
  out += "<tbody>";
  for (const TableView::Line& line : view.lines) {
    out += fmt::format(R"(<tr data-key="{0}"><th>{0})", html_text(line.label));
    for (const Window& window : view.columns) out += cell_html(line, window);
  }
  return out + "</table></div>\n";
}

}  // namespace

std::string table_html(const Grammar& grammar, const TableView& view, SetWriter& sets) {
  constexpr std::size_t windows_in_sight = 8;
  const bool is_grid = !view.columns.empty() && view.lines.size() <= 200;
  std::string out = fmt::format("<h3>{}</h3>{}<div class=\"card\">", html_text(view.title),
                                is_grid ? grid_html(grammar, view) : "");
  for (const TableView::Line& line : view.lines) {
    std::string entries;
    for (const TableView::Entry& entry : line.entries) {
      if (is_grid && entry.pushes.empty()) continue;
      const WindowList& windows = entry.windows.windows.empty() && line.terminal
                                      ? WindowList{{{*line.terminal}}}
                                      : entry.windows;
      entries += fmt::format("<p><b>{}</b> {} <i>on</i> {}", entry.action, html_text(entry.pushes),
                             sets.html(windows, windows_in_sight));
    }
    for (const TableView::Clash& clash : line.clashes) {
      entries += fmt::format(R"(<p><span class="{}">{}</span> {} <i>on</i> {})",
                             html_class(clash.outcome), outcome_text(clash.outcome), clash.actions,
                             sets.html(clash.windows, windows_in_sight));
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

}  // namespace llk
