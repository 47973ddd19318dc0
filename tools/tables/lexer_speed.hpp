// Tells a grammar's author if the scanner's fast path cannot take their lexer.
#pragma once

#include "compiler/base/diagnostics.hpp"
#include "lib/format/table_data.hpp"

namespace llk {

/// Only the library knows what fits, so this builds what it would build on loading the table.
void note_slow_lexer(const TableData& table, Diagnostics& diagnostics);

}  // namespace llk
