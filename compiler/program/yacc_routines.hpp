#pragma once

#include "compiler/program/routines.hpp"

namespace llk {

/// The routines of a parser that must do as Bison's does on wrong input too. Each alternative is
/// chosen on the very tokens on which Bison would take it, and the defaults are Bison's default
/// reductions. No marker is left out. Further tokens are looked at only where they settle a
/// conflict. `compilation` was made with CompileOptions::like_yacc. Throws OverBudget.
Routines make_yacc_routines(const Compilation& compilation, const Limits& limits);

}  // namespace llk
