#pragma once

#include <llkrt/advice.hpp>
#include <string_view>

namespace llk {

/// The error's repair in a few words, and its text edits. Edits that touch are one change, so
/// "replace '!' with '~=', and delete '='" becomes "write '~='". `source` may be empty.
llkrt::Hint hint_for_repair(const llkrt::Table& table, std::string_view source,
                            const llkrt::SyntaxError& error);

}  // namespace llk
