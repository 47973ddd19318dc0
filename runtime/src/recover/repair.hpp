// Finds edits to the tokens after which a parse can go on.
#pragma once

#include <llkrt/result.hpp>
#include <optional>
#include <vector>

#include "runtime/src/recover/endings.hpp"
#include "runtime/src/viable/walker.hpp"

namespace llk {

using llkrt::Edit;

/// How many tokens past an error are looked at.
inline constexpr std::size_t repair_horizon = 1 << 14;

/// An error to be repaired. The `at` of an edit is an index into `tokens`.
struct Damage {
  /// It starts from the stack before tokens[0].
  Walker& walker;
  /// From the first that may be edited, up to the horizon or to Terminal::end.
  Ahead tokens;
  /// The index of the first token that is not viable.
  std::size_t offender;
  /// Where repairs are equally good, the earlier of these is taken.
  std::span<const Terminal> insertable;
};

/// The fewest edits after which a few more tokens are consumed, and of those the ones that get
/// furthest. Each token that it tries is subtracted from `work`. It gives nothing if that runs out.
std::optional<std::vector<Edit>> search_repair(const Damage& damage, std::uint64_t& work);

/// Deletes tokens up to one that the stack can take, and inserts what finishes the part of the
/// stack above. Nothing if no input at all can finish the parse.
std::optional<std::vector<Edit>> skip_to_fit(const Damage& damage, const Endings& endings);

}  // namespace llk
