#pragma once

#include <string>

#include "runtime/src/table/loaded_table.hpp"

namespace llk {

/// Whether `text` is the very text of `terminal` in some start condition, as "while" is of a
/// keyword. It is not if it only happens to be one of many, as "name" is of an identifier.
bool is_text_of(const LoadedTable& table, Terminal terminal, const std::string& text);

}  // namespace llk
