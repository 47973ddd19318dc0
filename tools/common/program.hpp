// What the command-line programs share: exit codes, output, and the handling of failures. None of
// it is in libllkrt.
#pragma once

#include <cerrno>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace llk {

/// Where several apply, the highest is given.
enum class ExitCode : std::uint8_t { done = 0, wrong = 1, usage = 2, limit = 3 };

struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Runs `body`, and turns what it throws into a message and an exit code.
int run_program(std::string_view name, const std::function<ExitCode()>& body);

/// Throws std::system_error.
[[noreturn]] void cannot_write(const std::string& what, int code = errno);

/// To standard output. Throws std::system_error.
void print(std::string_view text);
void flush_output();
/// To standard error.
void print_message(std::string_view text);
bool messages_go_to_terminal();
bool use_color();

}  // namespace llk
