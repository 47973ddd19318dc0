// Measures how late each table stops on damaged input. A *mutant* is a damaged copy of a valid
// input. A table's *delay* on it is the number of tokens that it consumes past the leftmost error
// position. The *complete* parser is Tokuda and Inoue's, whose delay is always 0.
#pragma once

#include <string>
#include <vector>

#include "compiler/compile.hpp"
#include "compiler/grammar/samples.hpp"

namespace llk {

/// The results for one kind of table.
struct Measurement {
  Algorithm algorithm;
  Minimize minimize;
  /// Why the table could not be built. Empty if it was.
  std::string failure;
  std::size_t rows = 0;
  std::size_t bytes = 0;
  double build_ms = 0;
  /// Millions of tokens a second, from tokens to reductions.
  double speed = 0;
  /// How many errors had each delay, from 0 to k - 1.
  std::vector<std::size_t> delays;
  /// How many more than the complete parser this table made before it stopped, over all mutants.
  std::size_t wasted_expansions = 0;
  std::size_t wasted_reductions = 0;

  std::string name() const;
  std::size_t errors() const;
  std::size_t max_delay() const;
  double mean_delay() const;
  double per_error(std::size_t total) const;
};

struct Workload {
  /// Valid inputs, and damaged copies that are not.
  std::vector<Sentence> originals;
  std::vector<Sentence> mutants;
};

/// Draws damaged copies until `count` are invalid, or that seems hopeless. Every token of the
/// originals is as likely to be hit as any other.
std::vector<Sentence> make_mutants(const TableData& table, const std::vector<Sentence>& originals,
                                   Sampler& sampler, std::size_t count);

/// Every algorithm and minimisation, at the k of `options`. `complete` has a table without delay.
std::vector<Measurement> measure_tables(const Compilation& complete, const Source* lexer,
                                        const CompileOptions& options, const Workload& workload);

}  // namespace llk
