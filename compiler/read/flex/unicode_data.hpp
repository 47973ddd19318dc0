// What patterns need to know of Unicode.
#pragma once

#include <optional>
#include <string_view>

#include "compiler/read/flex/char_set.hpp"

namespace llk {

/// The characters of `\p{name}`: a general category, a script, or a property such as XID_Start.
/// The name may follow `gc=` or `Script=`. Case, blanks, `_` and `-` in it do not count.
std::optional<CharSet> unicode_class(std::string_view name);
/// The name of a class that `typed` may be a slip for, or an empty view.
std::string_view closest_unicode_class(std::string_view typed);

/// `characters`, and all that simple case folding makes equal to one of them.
CharSet with_all_cases(const CharSet& characters);

}  // namespace llk
