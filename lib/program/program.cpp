#include "lib/program/program.hpp"

#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>

#include "lib/text.hpp"

namespace llk {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void cannot_write(const std::string& what, int code = errno) {
  throw std::system_error(code, std::generic_category(), "cannot write " + what);
}

void write_whole(const fs::path& path, const OutputFile& output, const char* mode) {
  std::FILE* const file = std::fopen(path.c_str(), mode);
  if (file == nullptr) cannot_write(output.path);
  const bool written =
      std::fwrite(output.bytes.data(), 1, output.bytes.size(), file) == output.bytes.size();
  const int cause = errno;
  if (std::fclose(file) != 0 || !written) cannot_write(output.path, written ? errno : cause);
}

/// Files beside their targets, removed unless they are renamed.
struct Drafts {
  std::vector<std::pair<fs::path, fs::path>> renames;
  ~Drafts() {
    std::error_code ignored;
    for (const auto& [draft, target] : renames) fs::remove(draft, ignored);
  }
};

}  // namespace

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

void write_files(const std::vector<OutputFile>& files) {
  Drafts drafts;
  for (const OutputFile& file : files) {
    std::error_code error;
    const fs::file_status status = fs::status(file.path, error);
    if (file.path == "-") {
      print(file.bytes);
    } else if (fs::exists(status) && !fs::is_regular_file(status)) {
      // A device or a pipe cannot be replaced.
      write_whole(file.path, file, "wb");
    } else {
      const fs::path target = fs::exists(status) ? fs::canonical(file.path) : fs::path(file.path);
      const fs::path draft = target.parent_path() / (".llk-" + std::to_string(getpid()) + '-' +
                                                     std::to_string(drafts.renames.size()));
      drafts.renames.emplace_back(draft, target);
      write_whole(draft, file, "wb");
      if (fs::exists(status)) fs::permissions(draft, status.permissions(), error);
    }
  }
  flush_output();
  for (const auto& [draft, target] : drafts.renames) {
    if (std::rename(draft.c_str(), target.c_str()) != 0) cannot_write(target.string());
  }
}

std::string json_string(std::string_view text) {
  std::string out = "\"";
  while (!text.empty()) {
    const auto byte = static_cast<unsigned char>(text[0]);
    const std::size_t length = utf8_length(text);
    if (const std::size_t at = std::string_view("\"\\\n\r\t").find(text[0]);
        at != std::string_view::npos) {
      out += {'\\', "\"\\nrt"[at]};
    } else if (length == 0 || byte < 0x20) {
      const std::string_view digits = "0123456789abcdef";
      out += {'\\', 'u', '0', '0', digits[byte >> 4], digits[byte & 15]};
    } else {
      out += text.substr(0, length);
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return out + '"';
}

}  // namespace llk
