// llk-yacc's messages. A warning belongs to one of Bison's categories, and the -W options say for
// each category whether its warnings are dropped, printed, or errors.
#pragma once

#include <string>
#include <string_view>

#include "compiler/base/diagnostics.hpp"

namespace llk {

/// Each is one bit.
enum class Category : std::uint16_t {
  conflicts_sr = 1 << 0,
  conflicts_rr = 1 << 1,
  counterexamples = 1 << 2,
  dangling_alias = 1 << 3,
  deprecated = 1 << 4,
  empty_rule = 1 << 5,
  midrule_values = 1 << 6,
  precedence = 1 << 7,
  yacc = 1 << 8,
  other = 1 << 9,
};

class WarningLevels {
 public:
  /// Obeys the value of one -W option. Throws UsageError.
  void read(std::string_view list);

  bool is_on(Category category) const;
  /// Whether an option has turned it off. One that is off by default is not.
  bool is_turned_off(Category category) const;
  bool is_fatal(Category category) const;

 private:
  // Sets of categories, as the options have named them.
  unsigned turned_on_ = 0;
  unsigned turned_off_ = 0;
  unsigned fatal_ = 0;
  unsigned never_fatal_ = 0;
  /// `-Werror`
  bool are_all_fatal_ = false;
};

struct MessageStyle {
  bool color = false;
  /// Whether the source line is shown, with a caret.
  bool excerpts = true;
};

/// Prints each message at once.
class YaccMessages {
 public:
  /// A message that has no place is said to be in `file`.
  YaccMessages(std::string file, const WarningLevels& levels, MessageStyle style)
      : file_(std::move(file)), levels_(levels), style_(style) {}

  const WarningLevels& levels() const { return levels_; }
  /// Does nothing if the category is off.
  void warn(Category category, Location location, const std::string& text);
  /// Prints it even if the category is off by default.
  void warn_unless_turned_off(Category category, Location location, const std::string& text);
  /// A warning of the compiler's counts as one of `category`.
  void add(const Diagnostic& diagnostic, Category category);
  /// For the user to know. No option makes it an error.
  void note(const std::string& text) const { print_at({}, Severity::note, text); }
  bool has_error() const { return has_error_; }

 private:
  void print_at(Location location, Severity severity, std::string_view text) const;

  std::string file_;
  WarningLevels levels_;
  MessageStyle style_;
  bool has_error_ = false;
};

}  // namespace llk
