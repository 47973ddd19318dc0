#include "tools/parse/input_file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

namespace llk {

InputFile::InputFile(const std::string& path)
    : name_(path == "-" ? "<stdin>" : path),
      descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) throw ReadError(name_);
}

InputFile::~InputFile() { close(descriptor_); }

bool InputFile::is_ready() const {
  constexpr int most_milliseconds = 50;
  pollfd request{descriptor_, POLLIN, 0};
  return poll(&request, 1, most_milliseconds) > 0;
}

std::string_view InputFile::read() {
  for (;;) {
    const ssize_t count = ::read(descriptor_, buffer_, sizeof buffer_);
    if (count >= 0) return {buffer_, static_cast<std::size_t>(count)};
    if (errno != EINTR) throw ReadError(name_);
  }
}

}  // namespace llk
