#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "lib/text.hpp"

namespace llk {

class Source;

/// A stretch of a source, which must outlive it. Without a source it points nowhere.
struct Location {
  const Source* source = nullptr;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
};

/// The text of a grammar or lexer file. Readers see LF line ends and no BOM, however it was saved.
class Source {
 public:
  Source(std::string path, std::string_view bytes);
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  const std::string& path() const { return path_; }
  std::string_view text() const { return text_; }
  std::size_t file_size() const { return file_size_; }
  Location at(std::size_t begin, std::size_t end) const {
    return {this, static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
  }
  Position position(std::size_t offset) const;

 private:
  std::string path_;
  std::size_t file_size_;
  std::string text_;
  std::vector<std::uint32_t> line_starts_{0};
};

}  // namespace llk
