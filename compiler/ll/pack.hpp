// Turns built rows into the table format of lib/format/table_data.hpp, and gives each row its
// label.
#pragma once

#include "compiler/ll/build/rows.hpp"

namespace llk {

class TableBuilder;

/// Adds the stack items of an alternative to the table. `row_for` gives the row for each of its
/// terminals and calls, and is asked in their order.
ExpansionId add_expansion(TableBuilder& builder, const Alternative& alternative,
                          const std::function<RowId(Element)>& row_for);

/// The symbols and rules of a table, without rows.
TableData pack_grammar(const Grammar& grammar);

/// Adds the rows to `header`: nonterminal rows, terminal rows and the bottom row, in the order of
/// Tokuda and Inoue's Fig. 2.
TableData pack_rows(TableData header, const Grammar& grammar, Lookahead& lookahead,
                    const Rows& rows);

/// `a b`; end of input shows only where it stands alone, as ε, since any short window ends there.
std::string window_text(const Grammar& grammar, const Window& window);

}  // namespace llk
