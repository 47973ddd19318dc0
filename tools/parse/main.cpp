// llk-parse: loads a table and checks files with it, in turn or on several threads. Either way, the
// results are printed in the order of the files.
#include <algorithm>
#include <atomic>
#include <functional>
#include <future>
#include <thread>
#include <utility>
#include <vector>

#include "tools/common/start_symbol.hpp"
#include "tools/parse/checker.hpp"
#include "tools/parse/load_table.hpp"
#include "tools/parse/run_cases.hpp"

namespace llk {
namespace {

void flush(Report& report) {
  print(std::exchange(report.output, {}));
  flush_output();
  print_message(std::exchange(report.messages, {}));
}

ExitCode check_in_turn(const llkrt::Table& table, const Settings& settings) {
  Checker checker(table, settings, flush);
  ExitCode code = ExitCode::done;
  for (const std::string& file : settings.files)
    code = std::max(code, checker.check_file(file).code);
  return code;
}

/// Runs `work` on `wanted` threads, or on fewer, or on none, if the system has no more to give.
std::vector<std::jthread> start_threads(std::size_t wanted,
                                        const std::function<void(const std::stop_token&)>& work) {
  std::vector<std::jthread> threads;
  threads.reserve(wanted);
  // Each thread waits until it is known how many could be started, and so how many are to work.
  std::promise<std::size_t> decision;
  const std::shared_future<std::size_t> working = decision.get_future();
  // Those that work also wait until the others have ended, and have given back their stacks.
  std::promise<void> all_clear;
  const std::shared_future<void> may_start = all_clear.get_future();
  try {
    while (threads.size() < wanted) {
      threads.emplace_back([=, number = threads.size()](const std::stop_token& stop) {
        if (number >= working.get()) return;
        may_start.wait();
        work(stop);
      });
    }
  } catch (const std::exception&) {
    // The threads' stacks may have taken all the memory, so most threads end at once to free it.
    wanted = std::min<std::size_t>(threads.size() / 4, std::thread::hardware_concurrency());
  }
  decision.set_value(wanted);
  threads.resize(wanted);
  all_clear.set_value();
  return threads;
}

ExitCode check_in_parallel(const llkrt::Table& table, const Settings& settings) {
  std::vector<std::promise<Report>> promises(settings.files.size());
  std::vector<std::future<Report>> reports;
  reports.reserve(promises.size());
  for (std::promise<Report>& promise : promises) reports.push_back(promise.get_future());
  std::atomic<std::size_t> next = 0;
  const auto work = [&](const std::stop_token& stop) {
    std::optional<Checker> checker;
    for (std::size_t at = 0; !stop.stop_requested() && (at = next++) < promises.size();) {
      try {
        if (!checker) checker.emplace(table, settings, [](Report&) {});
        promises[at].set_value(checker->check_file(settings.files[at]));
      } catch (...) {
        promises[at].set_exception(std::current_exception());
      }
    }
  };
  const std::vector<std::jthread> threads =
      start_threads(std::min<std::size_t>(settings.jobs, promises.size()), work);
  if (threads.empty()) return check_in_turn(table, settings);
  ExitCode code = ExitCode::done;
  for (std::future<Report>& future : reports) {
    Report report = future.get();
    flush(report);
    code = std::max(code, report.code);
  }
  return code;
}

ExitCode run(Settings settings) {
  const auto loaded = load_or_compile(settings.table, settings.compile_options);
  if (const ExitCode* failure = std::get_if<ExitCode>(&loaded)) return *failure;
  const auto& table = std::get<llkrt::Table>(loaded);
  settings.options.start = find_start_symbol(table, settings.start);
  if (settings.test) return run_cases(table, settings);
  const bool in_parallel = settings.jobs > 1 && settings.files.size() > 1;
  return in_parallel ? check_in_parallel(table, settings) : check_in_turn(table, settings);
}

}  // namespace
}  // namespace llk

int main(int argc, char** argv) {
  return llk::run_program("llk-parse", [&] {
    std::optional<llk::Settings> settings = llk::parse_settings(argc, argv);
    return settings ? llk::run(std::move(*settings)) : llk::ExitCode::done;
  });
}
