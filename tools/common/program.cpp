#include "tools/common/program.hpp"

#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <system_error>

#include "lib/base/text.hpp"

namespace llk {

int run_program(std::string_view name, const std::function<ExitCode()>& body) {
  // A closed pipe or a full quota is to be reported like any other failed write.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  const auto fail = [name](ExitCode code, const std::string& text) {
    print_message(format_message(name, {0, 0, 0}, Severity::error, text, {}, use_color()));
    return static_cast<int>(code);
  };
  try {
    const ExitCode code = body();
    flush_output();
    return static_cast<int>(code);
  } catch (const UsageError& error) {
    return fail(ExitCode::usage, error.what() + ("\n  see " + std::string(name) + " --help"));
  } catch (const std::bad_alloc&) {
    return fail(ExitCode::limit, "out of memory");
  } catch (const std::length_error& error) {
    return fail(ExitCode::limit, error.what());
  } catch (const std::exception& error) {
    return fail(ExitCode::usage, error.what());
  }
}

void cannot_write(const std::string& what, int code) {
  throw std::system_error(code, std::generic_category(), "cannot write " + what);
}

void print(std::string_view text) {
  if (!text.empty() && std::fwrite(text.data(), 1, text.size(), stdout) != text.size())
    cannot_write("the output");
}

void flush_output() {
  if (std::fflush(stdout) != 0) cannot_write("the output");
}

void print_message(std::string_view text) {
  if (!text.empty()) std::fwrite(text.data(), 1, text.size(), stderr);
}

bool messages_go_to_terminal() { return isatty(STDERR_FILENO) == 1; }

bool use_color() {
  const char* const no_color = std::getenv("NO_COLOR");
  const char* const terminal = std::getenv("TERM");
  return messages_go_to_terminal() && (no_color == nullptr || *no_color == '\0') &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

}  // namespace llk
