// The program that a yacc parser runs, from the converted grammar to single instructions. The steps
// are in compiler/program: routines, Floyd productions, instructions. This file sets how far each
// step trades size for speed, and chooses between direct code and bytecode.
#pragma once

#include "compiler/compilation.hpp"
#include "compiler/emit/yacc/settings.hpp"
#include "compiler/program/instructions.hpp"

namespace llk {

struct YaccProgram {
  FloydProgram floyd;
  ParserProgram parser;
  NoteNeeds needs;
  /// Whether it is to be written as direct code, and not as bytecode.
  bool is_direct = false;
  /// Whether it might make reductions for ever on a wrong token.
  bool may_spin = false;
};

/// `compilation` was made with CompileOptions::like_yacc. Throws OverBudget.
YaccProgram make_yacc_program(const Compilation& compilation, const YaccSettings& settings,
                              YaccOptions::Form form, const Limits& limits);

}  // namespace llk
