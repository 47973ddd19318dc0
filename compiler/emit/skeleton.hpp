// Most of a generated parser is the same for every grammar. That text is kept in skeletons: C and
// C++ files in a folder `skeletons` beside each emitter, which the build embeds (see llk_embed). A
// skeleton is copied to the output, apart from these marks:
//
//   $name$           is replaced by a text, anywhere in a line.
//   //@ insert name  is replaced by whatever a function writes.
//   //@ if name      keeps the lines up to `//@ else` or `//@ end` only if a condition holds.
//   //@@ ...         is a note for the reader of the skeleton, and is left out.
//
// Each mark that starts with `//@` has a line to itself. Ordinary comments reach the output.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "compiler/emit/code_writer.hpp"

namespace llk {

/// What the names in a skeleton's marks stand for.
struct SkeletonValues {
  std::map<std::string_view, std::string> texts;
  std::map<std::string_view, bool> conditions;
  std::map<std::string_view, std::function<void()>> inserts;
};

/// `values` must have every name that the skeleton uses. What they give is never searched for
/// marks, so it may come from the user.
void write_skeleton(CodeWriter& out, std::string_view skeleton, const SkeletonValues& values = {});

}  // namespace llk
