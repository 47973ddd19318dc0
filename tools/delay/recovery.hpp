// Measures how well recovery mends one-token damage: a token that is deleted, inserted or replaced.
#pragma once

#include <llkrt/llkrt.hpp>
#include <optional>
#include <string>
#include <vector>

#include "compiler/grammar/samples.hpp"

namespace llk {

/// A valid input, or a damaged copy. Only its tokens are parsed unless it has a text.
struct Sample {
  llkrt::Tokens tokens;
  std::optional<std::string> text = std::nullopt;
};

/// The results for one method of recovery, as totals over all inputs.
struct RecoveryMeasurement {
  std::string method;
  std::size_t inputs = 0;
  std::size_t without_skipping = 0;
  std::size_t with_one_error = 0;
  /// The repaired input has the very terminals of the original.
  std::size_t restored = 0;
  std::size_t errors = 0;
  std::size_t edits = 0;
  double milliseconds = 0;
};

/// Draws damaged copies until `count` are invalid, or that seems hopeless. Every token is as likely
/// to be hit as any other. It measures ranked repair, plain skipping, and repair without ranking.
std::vector<RecoveryMeasurement> measure_recovery(const llkrt::Table& table,
                                                  const std::vector<Sample>& originals,
                                                  Sampler& sampler, std::size_t count);

}  // namespace llk
