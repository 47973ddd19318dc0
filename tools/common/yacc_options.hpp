// What llk-yacc and `llk-tables --format=yacc` have in common.
#pragma once

#include <string>
#include <string_view>

#include "compiler/base/options.hpp"
#include "compiler/emit/yacc/yacc.hpp"

namespace llk {

/// The values of `--form`, in the order of YaccOptions::Form.
inline constexpr std::string_view form_names[] = {"auto", "direct", "bytecode"};

/// Sets what `emit_yacc` needs of a compilation. Unless k is chosen already, it is 1.
void compile_like_yacc(CompileOptions& options);

/// `text` is the `NAME[=VALUE]` of `-D`, or if `forced`, of `-F`.
YaccOptions::Definition read_definition_option(const std::string& text, bool forced);

// These throw UsageError for anything but Bison's deterministic parser in C.
void check_language_option(const std::string& language);
void check_skeleton_option(const std::string& skeleton);

}  // namespace llk
