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

/// If several apply, a program exits with the highest.
enum class ExitCode : std::uint8_t {
  done = 0,
  wrong = 1,  ///< The grammar or the input has an error.
  usage = 2,  ///< The command line is wrong, or a file cannot be read or written.
  limit = 3,  ///< A limit was reached, or memory ran out.
  /// Only llk-yacc: `%require` asks for a later Bison. Automake's `missing` knows this code.
  too_old = 63,
};

/// A mistake on the command line. Its message is followed by a pointer to `--help`.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Runs `body`, and turns what it throws into a message and an exit code.
int run_program(std::string_view name, const std::function<ExitCode()>& body);

/// Throws a std::system_error that says "cannot write `what`".
[[noreturn]] void cannot_write(const std::string& what, int code = errno);

/// Writes to standard output. Throws std::system_error.
void print(std::string_view text);
void flush_output();
/// Writes to standard error, and ignores a failure, which there would be no way to report.
void print_message(std::string_view text);
bool messages_go_to_terminal();
bool use_color();

}  // namespace llk
