// C puts a name in the middle of its type, as in `int (*compare)(int, int)` and `char name[8]`.
// These functions find that place, so that generated code works however a type is spelt.
#pragma once

#include <string>
#include <string_view>

namespace llk {

/// What `%param` and its like declare.
struct CParameter {
  /// On one line, and without comments.
  std::string declaration;
  /// Empty if the declaration has no identifier.
  std::string name;
};

CParameter read_c_parameter(std::string_view text);

/// Declares `name` to be of `type`: `char[8]` and `x` give `char x[8]`.
std::string c_declaration(std::string_view type, std::string_view name);

}  // namespace llk
