// Finds edits to the tokens after which a parse can go on.
#pragma once

#include <functional>
#include <llkrt/result.hpp>
#include <optional>
#include <vector>

#include "runtime/src/recover/damage.hpp"
#include "runtime/src/recover/endings.hpp"

namespace llk {

/// How many tokens past an error are looked at.
inline constexpr std::size_t repair_horizon = 1 << 14;

class Ranking;

struct Repair {
  std::vector<Edit> edits;
  /// See SyntaxError::is_convincing.
  bool is_convincing = false;
  /// Where in the text it inserts, if that is not right after the last token.
  std::optional<std::uint64_t> offset = std::nullopt;
};

/// The fewest edits after which a few more tokens are consumed, and of those the ones that get
/// furthest. Each token that it tries is subtracted from `work`. It gives nothing if that runs out.
/// Of repairs that get equally far, `ranking` chooses. If that is null, the earlier of `insertable`
/// is taken.
std::optional<Repair> search_repair(Damage& damage, std::span<const Terminal> insertable,
                                    const Endings& endings, Ranking* ranking, std::uint64_t& work);

/// A few tokens that take the trial to acceptance. Nothing if it finds none.
std::optional<std::vector<Terminal>> finish_input(Walker& walker, Walker::Trial trial,
                                                  const Endings& endings);

/// It is shown the attempt after some edits, and the edits. It returns whether it wants more.
using ResumptionVisitor = std::function<bool(const Damage::Attempt&, std::span<const Edit>)>;
/// Shows `visit` the repairs that delete some tokens and then insert the start of a short way to
/// finish the input. Those that delete fewer come first, and then those that insert fewer.
void for_each_resumption(Damage& damage, const Endings& endings, const ResumptionVisitor& visit);

/// Deletes tokens up to one that the stack can take, and inserts what finishes the part of the
/// stack above. Nothing if no input at all can finish the parse.
std::optional<std::vector<Edit>> skip_to_fit(Damage& damage, const Endings& endings);

}  // namespace llk
