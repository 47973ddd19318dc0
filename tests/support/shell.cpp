#include "tests/support/shell.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "lib/base/files.hpp"

namespace llk::test {

std::string source_path(const std::string& relative) { return LLK_SOURCE_DIR "/" + relative; }
std::string build_path(const std::string& relative) { return LLK_BINARY_DIR "/" + relative; }
std::string contents(const std::string& path) { return read_file(path, UINT32_MAX); }

Folder::Folder() : root_(std::filesystem::temp_directory_path() / "llk-test-XXXXXX") {
  if (mkdtemp(root_.data()) == nullptr) throw std::runtime_error("cannot make " + root_);
}

Folder::~Folder() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

void Folder::write(const std::string& name, std::string_view bytes) const {
  std::filesystem::create_directories(std::filesystem::path(path(name)).parent_path());
  std::ofstream(path(name), std::ios::binary) << bytes;
}

Ran Folder::run(const std::string& command, std::string_view input) const {
  write(".run/in", input);
  write(".run/script", "export SOURCE='" LLK_SOURCE_DIR "' BUILD='" LLK_BINARY_DIR
                       "' CXXFLAGS='" LLK_LINK_FLAGS "'\nexport PATH=\"$BUILD/bin:$PATH\"\n" +
                           command);
  const int status =
      std::system(("cd '" + root_ + "' && bash .run/script <.run/in >.run/out 2>.run/err").c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".run/out"), read(".run/err")};
}

}  // namespace llk::test
