#include "tests/support/golden.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "tests/support/shell.hpp"

namespace llk::test {

std::vector<std::string> files_in(const std::string& folder, const std::string& extension) {
  std::vector<std::string> paths;
  for (const auto& entry : std::filesystem::directory_iterator(source_path(folder))) {
    if (entry.path().extension() == extension) paths.push_back(entry.path());
  }
  std::sort(paths.begin(), paths.end());
  return paths;
}

std::string golden(const std::string& path, const std::string& actual) {
  if (std::getenv("LLK_REFRESH") != nullptr) std::ofstream(path, std::ios::binary) << actual;
  return contents(path);
}

std::string rerun_transcript(const std::string& path) {
  const Folder folder;
  folder.run("ln -s \"$SOURCE/tables\" tables");
  const bool is_markdown = path.ends_with(".md");
  bool active = !is_markdown;
  std::string out;
  std::string command;
  std::istringstream lines(contents(path) + "# end");
  for (std::string line; std::getline(lines, line);) {
    if (!command.empty() && (line == ">" || line.starts_with("> "))) {
      command += '\n' + line.substr(std::min<std::size_t>(line.size(), 2));
      out += line + '\n';
      continue;
    }
    if (!command.empty()) {
      const Ran ran = folder.run("exec 2>&1\n" + command);
      out += ran.out + (ran.code == 0 ? "" : "[exit " + std::to_string(ran.code) + "]\n");
      command.clear();
    }
    if (is_markdown && line.starts_with("```")) active = line == "```console";
    if (active && line.starts_with("$ ")) command = line.substr(2);
    if (!lines.eof() &&
        (!active || !command.empty() || line.starts_with("# ") || line == "```console"))
      out += line + '\n';
  }
  return out;
}

}  // namespace llk::test
