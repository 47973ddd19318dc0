#include "lib/program/output_files.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <filesystem>

#include "lib/program/program.hpp"

namespace llk {
namespace {

namespace fs = std::filesystem;

void write_whole(const fs::path& path, const OutputFile& output) {
  std::FILE* const file = std::fopen(path.c_str(), "wb");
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

/// Whether writing to one path would replace the file at the other, which need not exist yet.
bool is_same_file(const std::string& one, const std::string& other) {
  if (one.empty() || other.empty() || one == "-" || other == "-") return false;
  std::error_code error;
  if (fs::exists(one, error)) {
    return fs::is_regular_file(one, error) && fs::equivalent(one, other, error);
  }
  const fs::path resolved = fs::weakly_canonical(fs::absolute(one), error);
  return !error && resolved == fs::weakly_canonical(fs::absolute(other), error);
}

}  // namespace

void write_files(const std::vector<OutputFile>& files) {
  Drafts drafts;
  for (const OutputFile& file : files) {
    std::error_code error;
    const fs::file_status status = fs::status(file.path, error);
    if (file.path == "-") {
      print(file.bytes);
    } else if (fs::exists(status) && !fs::is_regular_file(status)) {
      // A device or a pipe cannot be replaced.
      write_whole(file.path, file);
    } else {
      const fs::path target = fs::exists(status) ? fs::canonical(file.path) : fs::path(file.path);
      const fs::path draft = target.parent_path() / (".llk-" + std::to_string(getpid()) + '-' +
                                                     std::to_string(drafts.renames.size()));
      drafts.renames.emplace_back(draft, target);
      write_whole(draft, file);
      if (fs::exists(status)) fs::permissions(draft, status.permissions(), error);
    }
  }
  flush_output();
  for (const auto& [draft, target] : drafts.renames) {
    if (std::rename(draft.c_str(), target.c_str()) != 0) cannot_write(target.string());
  }
}

void check_outputs(const std::vector<std::string>& inputs,
                   const std::vector<std::string>& outputs) {
  for (auto output = outputs.begin(); output != outputs.end(); ++output) {
    const auto is_output = [&](const std::string& path) { return is_same_file(path, *output); };
    if (const auto input = std::ranges::find_if(inputs, is_output); input != inputs.end())
      throw UsageError("the output would overwrite " + *input);
    if (std::any_of(outputs.begin(), output, is_output))
      throw UsageError("two outputs are both named " + *output);
  }
}

}  // namespace llk
