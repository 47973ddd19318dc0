#pragma once

#include <optional>
#include <string_view>

#include "machine.hpp"

/// After a syntax error, which it writes to `messages`, there is no program. Throws
/// llkrt::ValueError for a fault in the program's meaning.
std::optional<Program> compile(std::string_view text, std::string_view file,
                               std::ostream& messages);
