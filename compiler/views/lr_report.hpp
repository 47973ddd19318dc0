// The grammar and its LALR automaton, in the layout of Bison's `.output` file and with its numbers
// for states. No parser of ours runs these states, but every one takes the actions that they list.
#pragma once

#include <span>
#include <string>

#include "compiler/lr/yacc_conflicts.hpp"

namespace llk {

struct LrReportOptions {
  /// Beside each state's kernel, the items that it predicts.
  bool closures = false;
  /// The tokens on which each complete item is reduced.
  bool lookaheads = false;
  /// Each of these is described in its state.
  std::span<const Resolution> resolutions;
  std::span<const ExplainedConflict> examples;
  /// The conflicts that further tokens decide. They are marked, and not counted.
  ConflictPlaces settled;
};

std::string lr_report(const LrAnalysis& lr, const LrReportOptions& options);

/// The same states for Graphviz.
std::string lr_graph(const LrAnalysis& lr, const LrReportOptions& options);

}  // namespace llk
