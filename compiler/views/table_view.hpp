// A parse table as rows by windows, like Fig. 2 of Tokuda and Inoue's paper.
#pragma once

#include "compiler/compilation.hpp"
#include "compiler/ll/analyze/view_text.hpp"
#include "compiler/views/open_choices.hpp"

namespace llk {

struct TableView {
  struct Entry {
    /// A rule's number, an alternative's in a converted row, `pop` or `accept`.
    std::string action;
    /// For an expansion, what replaces the row, top first.
    std::string pushes;
    /// Empty for a terminal that pops whatever follows it.
    WindowList windows;
  };
  /// Two entries that share windows.
  struct Clash {
    /// `3 and 4`
    std::string actions;
    WindowList windows;
    ClashOutcome outcome;
  };
  struct Line {
    std::string label;
    std::optional<Terminal> terminal;
    std::vector<Entry> entries;
    std::vector<Clash> clashes;
  };

  std::string title;
  std::vector<Line> lines;
  /// Rows that there was no room for.
  std::size_t omitted = 0;
  /// Every window of the table, or nothing if there are too many for a grid.
  std::vector<Window> columns;

  /// The actions of a row on a window: none is an error, and several are a conflict.
  static std::vector<std::string> cell(const Line& line, const Window& window);
};

/// How much of a table a view holds.
struct TableExtent {
  /// Rows are added until they have so many entries.
  std::size_t entries;
  /// For each entry. By default 100, or 12 in a table so large that it is only of use as an
  /// outline.
  std::optional<std::size_t> windows;
};

/// The table that was built, if any. Before it comes the table of the grammar as written if that
/// has conflicts, unless left recursion is what the conversion was needed for. Throws OverBudget.
std::vector<TableView> view_tables(const Compilation& compilation, const CompileOptions& options,
                                   const OpenChoices& open, const TableExtent& extent);

/// The text of `--show=table`. Throws OverBudget.
std::string show_table(const Compilation& compilation, const CompileOptions& options);

}  // namespace llk
