#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lib/base/text.hpp"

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
  /// The line and column, and the file, that messages and generated code give for `offset`. Both
  /// follow the `#line` directives that have been noted.
  Position position(std::size_t offset) const;
  const std::string& path_at(std::size_t offset) const;
  /// Notes a `#line` directive: the line that starts at `offset` has the number `line`, in the file
  /// `path` if one is given. Only a reader can tell a directive from the same text in a comment or
  /// an action, so it is the reader that calls this. The text does not change.
  void note_line_directive(std::size_t offset, std::uint32_t line,
                           const std::optional<std::string>& path) const;
  /// Keeps a file that this one includes, directly or not, so that it lives as long as this one.
  const Source& keep_included(std::unique_ptr<Source> file) const {
    return *included_.emplace_back(std::move(file));
  }
  /// Those that the reader has come to so far.
  const std::vector<std::unique_ptr<Source>>& included() const { return included_; }

  /// An editor sets this. If it gives a text for the path of an included file, that is read in
  /// place of what is on the disk.
  std::function<std::optional<std::string>(const std::string& path)> unsaved_text;

 private:
  struct LineDirective {
    /// What to add to the number of a line in this file.
    std::int64_t shift;
    std::string path;
  };

  std::size_t physical_line(std::size_t offset) const;
  /// The last one before `offset`, or null.
  const LineDirective* directive_at(std::size_t offset) const;

  std::string path_;
  std::size_t file_size_;
  std::string text_;
  std::vector<std::uint32_t> line_starts_{0};
  /// By the offset at which each takes effect.
  mutable std::map<std::size_t, LineDirective> line_directives_;
  mutable std::vector<std::unique_ptr<Source>> included_;
};

}  // namespace llk
