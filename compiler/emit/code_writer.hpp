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
  /// Writes the user's code between a `#line` that names `from` and one that leads back, so that a
  /// compiler's messages point into the grammar. `code` starts in the column of `from`: if `from`
  /// includes a brace, `code` should too.
  void user_code(std::string_view code, Location from);
  std::string take() && { return std::move(text_); }

 private:
  std::string path_;
  bool line_directives_;
  std::string text_;
  std::size_t lines_ = 0;
};

}  // namespace llk
