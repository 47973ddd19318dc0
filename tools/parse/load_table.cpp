// The compiler is run as a program and not linked in, so that llk-parse stays small and starts
// quickly when it is given a table.
#include "tools/parse/load_table.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <filesystem>
#include <memory>
#include <system_error>

#include "lib/base/files.hpp"
#include "lib/base/text.hpp"
#include "tools/common/grammar_paths.hpp"

namespace llk {
namespace {

namespace fs = std::filesystem;

/// The llk-tables beside this program, or else the one on the PATH.
std::string compiler_path() {
  std::error_code ignored;
  const fs::path beside =
      fs::read_symlink("/proc/self/exe", ignored).replace_filename("llk-tables");
  return beside.is_absolute() && fs::exists(beside, ignored) ? beside.string() : "llk-tables";
}

struct Finished {
  /// As `waitpid` gives it.
  int status = 0;
  std::string output;
};

/// Runs a program and collects its standard output.
Finished run_for_output(std::vector<std::string> words) {
  const auto fail = [&](int code) {
    throw std::system_error(code, std::generic_category(), "cannot run " + words[0]);
  };
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) fail(errno);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> output(fdopen(ends[0], "rb"), std::fclose);
  if (!output) fail(errno);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  pid_t child = 0;
  const int code = posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  if (code != 0) fail(code);

  Finished finished{.output = read_stream(output.get(), "the table", UINT32_MAX)};
  while (waitpid(child, &finished.status, 0) < 0) {
    if (errno != EINTR) fail(errno);
  }
  return finished;
}

}  // namespace

std::variant<llkrt::Table, ExitCode> load_or_compile(
    const std::string& path, const std::vector<std::string>& compile_options) {
  if (!is_grammar(path)) {
    if (compile_options.empty()) return llkrt::Table::load_file(path);
    throw UsageError(printable(compile_options[0]) + " is for a grammar, whose name ends in .y");
  }
  std::vector<std::string> words{compiler_path(), "--format=binary", "-o", "-"};
  words.insert(words.end(), compile_options.begin(), compile_options.end());
  words.push_back(path.starts_with('-') ? "./" + path : path);
  const Finished compiler = run_for_output(std::move(words));
  if (!WIFEXITED(compiler.status) ||
      WEXITSTATUS(compiler.status) > static_cast<int>(ExitCode::limit))
    throw std::runtime_error("llk-tables did not finish compiling " + printable(path, SIZE_MAX));
  if (WEXITSTATUS(compiler.status) != 0) return static_cast<ExitCode>(WEXITSTATUS(compiler.status));
  return llkrt::Table::load_binary(compiler.output);
}

}  // namespace llk
