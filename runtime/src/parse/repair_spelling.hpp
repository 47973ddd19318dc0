// A repair edits tokens. This turns it into edits of the text, as a person would type them.
#pragma once

#include <llkrt/result.hpp>

#include "runtime/src/scan/scan_types.hpp"
#include "runtime/src/table/loaded_table.hpp"

namespace llk {

/// Gives each of the error's text edits its text, with the blanks that it needs. An edit's span may
/// grow over white space: a line of a deleted token goes with it, and an edit of a layout token
/// changes a line break or an indentation. `known` is the text round the error. An edit outside it
/// gets a blank on each side.
void spell_edits(const LoadedTable& table, const TextChunk& known, llkrt::SyntaxError& error);

}  // namespace llk
