// Which of the user's rules would hold a token that has not been read yet?
//
// The stack does not say: it is that of a converted grammar, whose rows each parse several rules.
// But the events do. So the input is finished on trial, with the token and then a short ending, and
// each reduction that takes in the token is one of its ancestors. After `goto` the trial is `NAME`,
// and its first such event is `stat: 'goto' NAME`.
#pragma once

#include <llkrt/completion.hpp>
#include <llkrt/parser.hpp>
#include <vector>

#include "runtime/src/parse/checkpoint.hpp"
#include "runtime/src/table/loaded_table.hpp"

namespace llk {

/// Fills in `open` for each candidate, all of which may follow `queued`, the tokens after the
/// checkpoint. The checkpoint must keep events. It does not move.
void find_open_rules(const LoadedTable& table, const llkrt::Options& options,
                     Checkpoint& checkpoint, Ahead queued, std::span<llkrt::Candidate> candidates);

}  // namespace llk
