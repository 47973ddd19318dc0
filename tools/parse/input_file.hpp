#pragma once

#include <cerrno>
#include <string>
#include <string_view>
#include <system_error>

namespace llk {

struct ReadError : std::system_error {
  explicit ReadError(const std::string& name)
      : system_error(errno, std::generic_category(), "cannot read " + name) {}
};

/// A file or standard input, read as it arrives. Throws ReadError.
class InputFile {
 public:
  /// "-" is standard input.
  explicit InputFile(const std::string& path);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  const std::string& name() const { return name_; }
  /// The next bytes, valid until the next call; empty at the end.
  std::string_view read();
  /// Whether `read` would return without a wait that a person notices.
  bool is_ready() const;

 private:
  std::string name_;
  int descriptor_;
  char buffer_[1 << 16];
};

}  // namespace llk
