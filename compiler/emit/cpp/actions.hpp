#pragma once

#include "compiler/emit/code_writer.hpp"
#include "compiler/emit/cpp/values.hpp"

namespace llk {

/// Writes the member function that takes a batch of events and runs the grammar's actions. It
/// expects the types YyValue and YyStack.
void write_cpp_actions(CodeWriter& out, const CppValues& values);

}  // namespace llk
