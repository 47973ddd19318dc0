// What a yacc parser has to know of the grammar's own C code.
#pragma once

#include "compiler/emit/actions.hpp"
#include "compiler/emit/value_flow.hpp"
#include "compiler/emit/yacc/settings.hpp"

namespace llk {

/// Finds the references in each action, and warns of default actions whose types do not fit.
IdVector<Rule, Action> resolve_yacc_actions(const ValueFlow& flow, const YaccSettings& settings,
                                            Diagnostics& diagnostics);

/// Whether the code uses a name from <stdlib.h>. The output of version 1.0.0 always included that
/// header, and grammars that rely on it must keep working. Bison's does not, so other grammars may
/// use its names for their own things.
bool relies_on_stdlib(const Grammar& grammar);

}  // namespace llk
