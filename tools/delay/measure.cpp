#include "tools/delay/measure.hpp"

#include <fmt/core.h>

#include <llkrt/trace.hpp>
#include <numeric>

#include "compiler/emit/table/table_files.hpp"
#include "tools/delay/stopwatch.hpp"

namespace llk {
namespace {

llkrt::Table loaded(const TableData& table) {
  return llkrt::Table::load_binary(emit_binary(table));
}

struct Stop {
  std::size_t delay = 0;
  std::size_t expansions = 0;
  std::size_t reductions = 0;
};

Stop run_to_stop(const llkrt::Table& table, const Sentence& mutant) {
  Stop stop;
  const llkrt::Result result = llkrt::trace(table, mutant, [&](const llkrt::TraceStep& step) {
    stop.expansions += step.action == llkrt::TraceStep::Action::expand ? 1 : 0;
    stop.reductions += step.action == llkrt::TraceStep::Action::reduce ? 1 : 0;
  });
  stop.delay = result.errors.at(0).delay();
  return stop;
}

// The best of a few rounds, each long enough for the clock.
double measure_speed(const llkrt::Table& table, const std::vector<Sentence>& inputs) {
  llkrt::Parser parser(table);
  parser.listen([](const llkrt::Batch&) { return true; });
  double best = 0;
  for (int round = 0; round < 4; ++round) {
    const Stopwatch watch;
    std::size_t tokens = 0;
    do {
      for (const Sentence& input : inputs) {
        parser.parse(input);
        tokens += input.size();
      }
    } while (watch.milliseconds() < 5);
    best = std::max(best, static_cast<double>(tokens) / watch.milliseconds() / 1000);
  }
  return best;
}

}  // namespace

std::string Measurement::name() const {
  return fmt::format("{} {}", algorithm_names[index(algorithm)], minimize_names[index(minimize)]);
}

std::size_t Measurement::errors() const {
  return std::accumulate(delays.begin(), delays.end(), std::size_t{0});
}

std::size_t Measurement::max_delay() const {
  std::size_t delay = delays.size() - 1;
  while (delay > 0 && delays[delay] == 0) --delay;
  return delay;
}

double Measurement::mean_delay() const {
  std::size_t total = 0;
  for (std::size_t delay = 0; delay < delays.size(); ++delay) total += delay * delays[delay];
  return per_error(total);
}

double Measurement::per_error(std::size_t total) const {
  return static_cast<double>(total) / static_cast<double>(std::max<std::size_t>(errors(), 1));
}

std::vector<Sentence> make_mutants(const TableData& table, const std::vector<Sentence>& originals,
                                   Sampler& sampler, std::size_t count) {
  // Where each original would end if all stood in one row, with a place for end of input in each.
  std::vector<std::size_t> ends;
  ends.reserve(originals.size());
  for (const Sentence& each : originals)
    ends.push_back((ends.empty() ? 0 : ends.back()) + each.size() + 1);
  llkrt::Parser parser(loaded(table));
  std::vector<Sentence> mutants;
  for (std::size_t tries = 0; mutants.size() < count && tries / 50 < count; ++tries) {
    const auto hit = std::ranges::upper_bound(ends, sampler.random().below(ends.back()));
    Sentence mutant = sampler.damage(originals[hit - ends.begin()]);
    const llkrt::Result& result = parser.parse(mutant);
    if (result.status != llkrt::Status::rejected) continue;
    // Drop the tokens that no table will look at.
    mutant.resize(std::min<std::size_t>(mutant.size(), result.errors[0].token + max_k));
    mutant.shrink_to_fit();
    mutants.push_back(std::move(mutant));
  }
  return mutants;
}

std::vector<Measurement> measure_tables(const Compilation& complete, const Source* lexer,
                                        const CompileOptions& options, const Workload& workload) {
  constexpr std::pair<Algorithm, Minimize> kinds[] = {{Algorithm::tokuda, Minimize::none},
                                                      {Algorithm::tokuda, Minimize::guarded},
                                                      {Algorithm::tokuda, Minimize::terminals},
                                                      {Algorithm::tokuda, Minimize::greedy},
                                                      {Algorithm::tokuda, Minimize::exact},
                                                      {Algorithm::lewis_stearns, Minimize::none},
                                                      {Algorithm::lewis_stearns, Minimize::greedy},
                                                      {Algorithm::lewis_stearns, Minimize::exact},
                                                      {Algorithm::wood, Minimize::none}};
  std::vector<Stop> earliest;
  const llkrt::Table reference = loaded(complete.built->table);
  for (const Sentence& mutant : workload.mutants)
    earliest.push_back(run_to_stop(reference, mutant));

  std::vector<Measurement> all;
  for (const auto& [algorithm, minimize] : kinds) {
    // Merging starts from the unmerged table, and so fails where that does.
    const bool is_merged = minimize != Minimize::none && minimize != Minimize::guarded;
    const auto unmerged = std::ranges::find(all, algorithm, &Measurement::algorithm);
    const std::string inherited = is_merged ? unmerged->failure : "";
    Measurement& measured = all.emplace_back(Measurement{algorithm, minimize, inherited});
    if (!measured.failure.empty()) continue;
    CompileOptions own = options;
    own.algorithm = algorithm;
    own.minimize = minimize;
    Diagnostics diagnostics;
    const Stopwatch watch;
    const Compilation compilation = compile_again(complete, lexer, own, diagnostics);
    measured.build_ms = watch.milliseconds();
    if (!compilation.built) {
      measured.failure =
          std::ranges::find(diagnostics.all(), Severity::error, &Diagnostic::severity)->text;
      continue;
    }
    const std::string bytes = emit_binary(compilation.built->table);
    const llkrt::Table table = llkrt::Table::load_binary(bytes);
    measured.rows = table.row_count();
    measured.bytes = bytes.size();
    measured.speed = measure_speed(table, workload.originals);
    measured.delays.resize(table.k());
    for (std::size_t at = 0; at < earliest.size(); ++at) {
      const Stop stop = run_to_stop(table, workload.mutants[at]);
      ++measured.delays.at(stop.delay);
      measured.wasted_expansions += stop.expansions - earliest[at].expansions;
      measured.wasted_reductions += stop.reductions - earliest[at].reductions;
    }
  }
  return all;
}

}  // namespace llk
