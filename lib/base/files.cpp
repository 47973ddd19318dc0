#include "lib/base/files.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

namespace llk {

std::string read_file(const std::string& path, std::uint64_t max_bytes) {
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"));
  if (!file) throw std::system_error(errno, std::generic_category(), "cannot read " + path);
  return read_stream(file.get(), path, max_bytes);
}

std::string read_stream(std::FILE* file, const std::string& name, std::uint64_t max_bytes) {
  std::string bytes;
  while (std::ferror(file) == 0) {
    const std::size_t size = bytes.size();
    if (std::feof(file) != 0 || size > max_bytes) return bytes;
    // Ask for one byte more than the limit allows, so that the caller can tell that it was passed.
    const std::size_t growth = std::clamp<std::size_t>(size, 1 << 16, 1 << 24);
    const std::size_t wanted = std::min<std::uint64_t>(growth, max_bytes - size) + 1;
    bytes.resize(size + wanted);
    const std::size_t received = std::fread(&bytes[size], 1, wanted, file);
    bytes.resize(size + received);
  }
  throw std::system_error(errno, std::generic_category(), "cannot read " + name);
}

}  // namespace llk
