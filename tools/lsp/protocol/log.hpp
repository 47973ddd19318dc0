// The log, on standard error. Only log.cpp includes spdlog.
#pragma once

#include <string_view>

namespace llk::lsp {

/// Until this is called, nothing is logged. Details are logged only if `verbose`.
void start_log(bool verbose);

void log_detail(std::string_view text);
void log_event(std::string_view text);
void log_error(std::string_view text);

}  // namespace llk::lsp
