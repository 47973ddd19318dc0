#pragma once

#include "compiler/compilation.hpp"

namespace llk {

/// The table for a parser that must do as Bison's does on wrong input too. It is the converted
/// grammar at k = 1, with a row for each goal and terminal. `compilation` has a table already, made
/// with CompileOptions::like_yacc.
TableData make_yacc_table(const Compilation& compilation);

}  // namespace llk
