#include "tools/tables/logging.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/stopwatch.h>

#include "tools/common/program.hpp"

namespace llk {

void add_logging(CompileOptions& options, bool verbose) {
  if (verbose) {
    auto logger = std::make_shared<spdlog::logger>(
        "llk-tables", std::make_shared<spdlog::sinks::stderr_sink_st>());
    logger->set_pattern("%n: %v");
    options.on_phase = [logger, watch = spdlog::stopwatch()](std::string_view phase,
                                                             const std::string& size) mutable {
      clear_progress();
      logger->info("{:<9} {:8.1f} ms  {}", phase, watch.elapsed().count() * 1000, size);
      watch.reset();
    };
  }
  if (!messages_go_to_terminal()) return;
  options.on_progress = [watch = spdlog::stopwatch(), due = 0.5](std::size_t rows) mutable {
    const double seconds = watch.elapsed().count();
    if (seconds < due) return;
    due = seconds + 0.1;
    print_message(fmt::format("\rllk-tables: {} rows after {:.0f} s", rows, seconds));
  };
}

void clear_progress() {
  if (messages_go_to_terminal()) print_message('\r' + std::string(50, ' ') + '\r');
}

}  // namespace llk
