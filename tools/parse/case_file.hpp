// The files that `llk-parse --test` runs:
//
//     Anything before the first case is a comment.
//
//     === a name
//     the input
//     ---
//     what is expected
//
// For an input that has such lines itself, both marks are made longer, to the same length.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace llk {

/// All views are of the file's text.
struct TestCase {
  std::string_view name;
  /// The line of its name, from 1.
  std::uint64_t line = 0;
  /// Without the line end before `---`.
  std::string_view input;
  /// Up to the next case, with any blank lines before that.
  std::string_view expected;
};

struct BadCaseFile : std::runtime_error {
  BadCaseFile(std::uint64_t its_line, const std::string& text)
      : runtime_error(text), line(its_line) {}
  /// 0 for the file as a whole.
  std::uint64_t line;
};

/// Throws BadCaseFile.
std::vector<TestCase> read_cases(std::string_view text);

/// The lines of `text` without their ends, which may be LF, CRLF or CR, and without blank lines at
/// the start or the end.
std::vector<std::string_view> significant_lines(std::string_view text);

/// `text` with `results` in place of what its `cases` expect. It keeps the file's line ends.
std::string with_results(std::string_view text, const std::vector<TestCase>& cases,
                         const std::vector<std::string>& results);

}  // namespace llk
