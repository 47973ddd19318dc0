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

/// The stack is the one before tokens[0], the first that may be edited, and tokens[offender] is the
/// first that is not viable. The tokens reach the horizon or end in Terminal::end. An edit's `at`
/// is an index into them.
struct Damage {
  Walker& walker;
  Ahead tokens;
  std::size_t offender;
  /// Where repairs are equally good, the earlier of these is taken.
  std::span<const Terminal> insertable;
};

/// The fewest edits after which a few more tokens are consumed, and of those the ones that get
/// furthest. Takes its steps from `work`, and gives nothing if that does not suffice.
std::optional<std::vector<Edit>> search_repair(const Damage& damage, std::uint64_t& work);

/// Deletes tokens up to one that the stack can take, and inserts what finishes the part of the
/// stack above. Nothing if no input at all can finish the parse.
std::optional<std::vector<Edit>> skip_to_fit(const Damage& damage, const Endings& endings);

}  // namespace llk
