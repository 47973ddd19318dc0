// Text for generated C and C++. Whatever comes from a grammar or a path may hold quotes, comment
// brackets, trigraphs or line ends, and none of them may end what it is put in.
#pragma once

#include <string>
#include <string_view>

#include "compiler/base/source.hpp"

namespace llk {

/// A C or C++ string literal, with its quotes, for any bytes.
std::string c_string(std::string_view bytes);
/// The same as adjacent literals, each on a new line after `indent`.
std::string c_string_lines(std::string_view bytes, std::string_view indent);
/// A `/* ... */` comment on one line, for any text.
std::string c_comment(std::string_view text);

/// A generated file, which knows its own line number.
class CodeWriter {
 public:
  /// `path` is what `#line` calls the file itself.
  explicit CodeWriter(std::string path, bool line_directives = true)
      : path_(std::move(path)), line_directives_(line_directives) {}

  CodeWriter& operator<<(std::string_view text);
  /// On lines of its own, between a `#line` for `from` and one that leads back. `code` starts in
  /// the column of `from`, so give it the braces that `from` includes.
  void user_code(std::string_view code, Location from);
  std::string take() && { return std::move(text_); }

 private:
  std::string path_;
  bool line_directives_;
  std::string text_;
  std::size_t lines_ = 0;
};

}  // namespace llk
