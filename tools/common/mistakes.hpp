// Runs the examples of `%mistake`. That takes a parser, which the compiler does not have, so it is
// done here on the finished table.
#pragma once

#include "compiler/base/diagnostics.hpp"
#include "compiler/grammar/grammar.hpp"
#include "lib/format/table_data.hpp"

namespace llk {

/// Adds to `table` how each example fails, and reports those that are of no use. Unless the table
/// `has_own_lexer`, the examples may have been written for another one, and are then left out.
void add_mistakes(const Grammar& grammar, bool has_own_lexer, TableData& table,
                  Diagnostics& diagnostics);

}  // namespace llk
