// Characters that cannot be seen, or that look like ASCII and are not. They get into programs from
// web pages, word processors and other keyboard layouts.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace llk {

struct OddCharacter {
  /// "a no-break space (U+00A0)"
  std::string name;
  /// The ASCII that it looks like. It is empty if the character has no width.
  std::string plain;
  std::size_t bytes;
};

/// The character that `text` starts with, if it is an odd one.
std::optional<OddCharacter> odd_character(std::string_view text);

}  // namespace llk
