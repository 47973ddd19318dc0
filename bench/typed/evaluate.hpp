// Lua from text to a value, with a typed action on each rule that is not a chain. Each of the two
// parsers is made on the first call.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

namespace llk::bench {

/// Nothing if the text is invalid. Two NULs must follow it. Flex writes into it.
using Evaluate = std::optional<std::uint64_t> (*)(char* text, std::size_t size);

std::optional<std::uint64_t> evaluate_by_llkrt(char* text, std::size_t size);
std::optional<std::uint64_t> evaluate_by_bison(char* text, std::size_t size);

}  // namespace llk::bench
