#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>

#include "runtime/src/rows/rows.hpp"
#include "runtime/src/steer/layout.hpp"

namespace llk {

/// Marks a token of the scanner that the caller's hook has dropped. No scanner gives this terminal.
inline constexpr Terminal dropped_token = Terminal::error;

/// Something that the caller's hook has been seen to do. `to` may be `dropped_token`.
struct HookHabit {
  Terminal from;
  Terminal to;
  friend bool operator==(HookHabit, HookHabit) = default;
};

/// Whether `insertion` may be supplied before an offending token.
inline bool may_insert(const Insertion& insertion, Terminal offender, Gap gap) {
  return gap.has_line_break() || std::ranges::binary_search(insertion.before, offender);
}

/// Tokens that the parser has yet to read, as a repair sees them. Without steering they are just
/// `terminals`. With it, those are the scanner's, and the rest says what is to be made of them.
struct ComingTokens {
  Ahead terminals;
  /// Empty if the input has none.
  std::span<const Span> spans = {};
  /// One for each terminal, or empty if neither of the next two is used.
  std::span<const Gap> gaps = {};
  /// May be null.
  Layout* layout = nullptr;
  std::span<const Insertion> insertions = {};
  /// The state before the first terminal.
  LayoutState layout_state = {};
  /// The hook is not called ahead of time. A repair tries its habits, from `first_unhooked` on.
  std::span<const HookHabit> hook_habits = {};
  std::size_t first_unhooked = 0;
};

/// One token on its way to the parser.
struct PassedToken {
  Terminal terminal;
  /// An index into ComingTokens::terminals: of this token, or of the one that it is made before.
  std::size_t at;
  bool is_made;
};

}  // namespace llk
