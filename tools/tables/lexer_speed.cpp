#include "tools/tables/lexer_speed.hpp"

#include <fmt/core.h>

#include "runtime/src/scan/scan_table.hpp"

namespace llk {

void note_slow_lexer(const TableData& table, Diagnostics& diagnostics) {
  const LexerData& lexer = table.lexer;
  const ScanTable loaded(lexer, table.sections.contextual, table.sections.lexer_messages);
  if (loaded.looped().usable()) return;
  diagnostics
      .add(Severity::note, Problem::lexer_slow, {},
           fmt::format("the lexer, with {} states, is too large for the scanner's fast path, so it "
                       "will take one match at a time",
                       lexer.states()))
      .note("the tokens are the same; for speed, use fewer start conditions or shorter repeats");
}

}  // namespace llk
