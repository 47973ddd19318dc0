// Puts a text through all that the library offers, and checks what the headers promise.
#pragma once

#include <cstdint>
#include <llkrt/table.hpp>
#include <string_view>

namespace llk::fuzz {

/// An edited table need not describe any language, so all that it must do is not to crash or hang.
enum class Origin : std::uint8_t { compiled, edited };

/// The length of `text` picks the kind of recovery, and the size of the pieces.
void exercise(const llkrt::Table& table, std::string_view text, Origin origin = Origin::compiled);

}  // namespace llk::fuzz
