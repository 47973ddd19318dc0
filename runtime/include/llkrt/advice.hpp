// What a message says about a syntax error, as data. `describe` in result.hpp prints the same.
#pragma once

#include <llkrt/export.h>

#include <llkrt/result.hpp>
#include <optional>
#include <string>
#include <vector>

namespace llkrt {

/// Another place that explains an error, such as the bracket that is not closed.
struct Note {
  Span span;
  std::string message;
};

/// The change that the author most likely wants to make.
struct Hint {
  /// A few words, such as "insert ')'".
  std::string message;
  /// They are in order and do not overlap. There are none if the input was given as tokens. They
  /// need not be those of SyntaxError::repair, which only has to let the parse go on.
  std::vector<TextEdit> edits;
};

struct Advice {
  Span span;
  /// "unexpected ']', expected ')'", without the place.
  std::string message;
  std::vector<Note> notes;
  /// There is none if no change is convincing.
  std::optional<Hint> hint;
};

/// One for each of the result's errors. Notes and the best hints need MessageOptions::source. With
/// that, an error also gets a hint if the parser did not recover. It takes linear time.
LLKRT_API std::vector<Advice> advise(const Table& table, const Result& result,
                                     const MessageOptions& options = {});

}  // namespace llkrt
