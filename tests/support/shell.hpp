// Files and programs for tests.
#pragma once

#include <string>
#include <string_view>

namespace llk::test {

/// Absolute paths within the checkout and within the build folder.
std::string source_path(const std::string& relative);
std::string build_path(const std::string& relative);
std::string contents(const std::string& path);

struct Ran {
  int code;
  std::string out;
  std::string err;
};

/// A temporary folder, removed with all that it holds.
class Folder {
 public:
  Folder();
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder();

  std::string path(const std::string& name = ".") const { return root_ + '/' + name; }
  void write(const std::string& name, std::string_view bytes) const;
  std::string read(const std::string& name) const { return contents(path(name)); }
  /// Runs a bash command in the folder. The built programs come first in PATH, and $SOURCE and
  /// $BUILD name the checkout and the build folder. $CXXFLAGS are those that linking libllkrt
  /// needs.
  Ran run(const std::string& command, std::string_view input = "") const;

 private:
  std::string root_;
};

}  // namespace llk::test
