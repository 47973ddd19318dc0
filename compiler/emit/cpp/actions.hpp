// The cases of the two switches in `yyrun_actions`, in skeletons/header.hpp.
#pragma once

#include "compiler/emit/code_writer.hpp"
#include "compiler/emit/cpp/values.hpp"

namespace llk {

/// Writes a case for each token whose value something reads. It makes the value from the text.
void write_cpp_token_cases(CodeWriter& out, const CppValues& values);

/// Writes a case for each useful rule. It runs the action, and leaves the result on the stack.
void write_cpp_rule_cases(CodeWriter& out, const CppValues& values);

}  // namespace llk
