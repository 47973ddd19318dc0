// `--report`: one HTML page that needs no other file and no network.
#pragma once

#include "compiler/views/report/comparison.hpp"

namespace llk {

struct ReportInput {
  std::string title;
  /// It has a grammar, and perhaps no more.
  const Compilation& compilation;
  const CompileOptions& options;
  const Diagnostics& diagnostics;
  const std::vector<Contender>& contenders;
  const std::optional<SampleRuns>& sample;
};

/// Throws OverBudget.
std::string make_report(const ReportInput& input);

}  // namespace llk
