// Runs every entry over its whole corpus, several times and in shuffled order, so that a busy spell
// on the machine cannot fall on one parser alone. Other work can only add time, so the least
// counts.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstdio>
#include <exception>

#include "bench/contest.hpp"
#include "bench/summary.hpp"
#include "bench/tree_sitter.hpp"

namespace llk::bench {
namespace {

void time_entry(benchmark::State& state, const Entry& entry) {
  std::vector<Document>& documents = corpus(entry.language);
  while (state.KeepRunning()) {
    if (entry.uses_scratch) {
      state.PauseTiming();
      for (Document& document : documents) document.scratch = document.padded;
      state.ResumeTiming();
    }
    for (Document& document : documents) benchmark::DoNotOptimize(entry.run(document));
  }
}

void register_entries() {
  for (const Entry& entry : entries()) {
    benchmark::RegisterBenchmark(entry.title().c_str(),
                                 [&entry, checked = false](benchmark::State& state) mutable {
                                   if (!std::exchange(checked, true)) check(entry);
                                   time_entry(state, entry);
                                 });
  }
}

/// Prints one line for each benchmark, not one for each repetition.
class LeastTimes : public benchmark::ConsoleReporter {
 public:
  LeastTimes() : ConsoleReporter(OO_None) {}

  void ReportRuns(const std::vector<Run>& runs) override {
    if (runs.empty() || runs[0].run_type != Run::RT_Iteration) return;
    const auto seconds = [](const Run& run) {
      return run.cpu_accumulated_time / static_cast<double>(run.iterations);
    };
    const Run& least = *std::ranges::min_element(runs, {}, seconds);
    times[least.run_name.function_name] = seconds(least);
    ConsoleReporter::ReportRuns({least});
  }

  Times times;
};

}  // namespace
}  // namespace llk::bench

int main(int argc, char** argv) try {
  std::string defaults[] = {"--benchmark_repetitions=15", "--benchmark_min_time=0.03",
                            "--benchmark_enable_random_interleaving=true"};
  std::vector<char*> arguments{argv[0]};
  for (std::string& flag : defaults) arguments.push_back(flag.data());
  arguments.insert(arguments.end(), argv + 1, argv + argc);
  int count = static_cast<int>(arguments.size());
  benchmark::Initialize(&count, arguments.data());
  if (benchmark::ReportUnrecognizedArguments(count, arguments.data())) return 2;

  llk::bench::register_entries();
  llk::bench::register_costs();
  llk::bench::register_tree_sitter();
  llk::bench::LeastTimes reporter;
  benchmark::RunSpecifiedBenchmarks(&reporter);
  std::fputs(llk::bench::tree_sitter_summary(reporter.times).c_str(), stdout);
  std::fputs(llk::bench::summary(reporter.times).c_str(), stdout);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "llk-bench: %s\n", error.what());
  return 1;
}
