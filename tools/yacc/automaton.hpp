// What llk-yacc says about the LALR automaton: its warnings, the report and the graph.
#pragma once

#include <string>
#include <vector>

#include "compiler/lr/automaton.hpp"
#include "lib/base/files.hpp"
#include "tools/yacc/arguments.hpp"

namespace llk {

/// The options to compile with. Under them the compiler looks for examples of conflicts only if it
/// needs them itself, and its warnings about conflicts are to be dropped.
CompileOptions without_examples(CompileOptions options);

/// Gives the warnings, and returns the files that were asked for. `stem` is their usual name less
/// its extension. Throws Stopped after adding to `diagnostics`.
std::vector<OutputFile> describe_automaton(const LrAnalysis& lr, const YaccArguments& arguments,
                                           const std::string& stem, YaccMessages& messages,
                                           Diagnostics& diagnostics);

}  // namespace llk
