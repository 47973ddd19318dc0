#include "tools/lsp/protocol/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

#include "lib/base/text.hpp"

namespace llk::lsp {
namespace {

spdlog::logger& logger() {
  static spdlog::logger only("llk-lsp");
  return only;
}

/// The text may quote a client's message.
void write_log(spdlog::level::level_enum level, std::string_view text) {
  constexpr std::size_t most_characters = 300;
  if (logger().should_log(level)) logger().log(level, printable(text, most_characters));
}

}  // namespace

void start_log(bool verbose) {
  logger().sinks().push_back(std::make_shared<spdlog::sinks::stderr_sink_st>());
  logger().set_pattern("%H:%M:%S.%e %n: %l: %v");
  logger().set_level(verbose ? spdlog::level::debug : spdlog::level::info);
}

void log_detail(std::string_view text) { write_log(spdlog::level::debug, text); }
void log_event(std::string_view text) { write_log(spdlog::level::info, text); }
void log_error(std::string_view text) { write_log(spdlog::level::err, text); }

}  // namespace llk::lsp
