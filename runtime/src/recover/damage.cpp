#include "runtime/src/recover/damage.hpp"

#include <algorithm>
#include <array>
#include <cassert>

namespace llk {

PassedToken Damage::next(Attempt& attempt) const {
  assert(tokens_left(attempt) > 0);
  for (;; ++attempt.at) {
    // Before a pause a line may end, but the next one's indentation is not known.
    const bool may_be_due =
        !is_pause(attempt.at) || Layout::ends_line(attempt.layout, gap(attempt));
    if (tokens_.layout != nullptr && may_be_due) {
      if (const std::optional<Terminal> due = tokens_.layout->due(attempt.layout, gap(attempt)))
        return {*due, attempt.at, true};
    }
    // The hook has not seen the last token in sight, so that one is not dropped.
    const Terminal terminal = tokens_.terminals[attempt.at];
    if (terminal != dropped_token) return {terminal, attempt.at, false};
    Layout::remove_scanned(attempt.layout);
  }
}

bool Damage::can_pass(Attempt& attempt) const {
  const PassedToken token = next(attempt);
  return token.is_made || (token.terminal != Terminal::end && tokens_left(attempt) > 1);
}

bool Damage::feed(Walker::Trial& trial, Terminal terminal, WayGraph::Keywords keywords) {
  const bool is_taken = walker_.feed(trial, terminal, keywords);
  work_ += 1 + walker_.take_extra_work();
  return is_taken;
}

// Leaves the trial as it was unless the terminals are viable.
bool Damage::feed_if_viable(Walker::Trial& trial, Ahead terminals) {
  Walker::Trial tried = trial;
  for (const Terminal terminal : terminals) {
    if (!feed(tried, terminal)) return false;
  }
  if (terminals.back() != Terminal::end && !walker_.is_viable(tried)) return false;
  trial = tried;
  return true;
}

bool Damage::keep(Attempt& attempt) {
  const bool has_one_reading = tokens_.insertions.empty() && tokens_.hook_habits.empty();
  while (tokens_left(attempt) > 0) {
    const PassedToken token = next(attempt);
    if (!token.is_made && is_pause(token.at)) {
      ++attempt.at;
      return walker_.is_viable(attempt.trial);
    }
    const bool is_taken = has_one_reading ? feed(attempt.trial, token.terminal)
                                          : feed_if_viable(attempt.trial, {&token.terminal, 1});
    if (is_taken) pass(attempt, token);
    if (is_taken || keep_otherwise(attempt, token)) return true;
    // A dropped token has no index for an edit to name, so the one after it is kept in its place.
    if (!has_habit(token, dropped_token)) return false;
    Layout::remove_scanned(attempt.layout);
    ++attempt.at;
  }
  return true;
}

bool Damage::has_habit(PassedToken token, Terminal result) const {
  return !token.is_made && token.at >= tokens_.first_unhooked &&
         std::ranges::count(tokens_.hook_habits, HookHabit{token.terminal, result}) > 0;
}

// The parser rejects the token as it is. The hook might change it, or a token might be supplied.
bool Damage::keep_otherwise(Attempt& attempt, PassedToken token) {
  for (const HookHabit habit : tokens_.hook_habits) {
    if (habit.to == dropped_token || !has_habit(token, habit.to) ||
        !feed_if_viable(attempt.trial, {&habit.to, 1}))
      continue;
    pass(attempt, {habit.to, token.at, false});
    return true;
  }
  for (const Insertion& insertion : tokens_.insertions) {
    if (!may_insert(insertion, token.terminal, token.is_made ? Gap() : gap(attempt)) ||
        !feed_if_viable(attempt.trial, std::array{insertion.terminal, token.terminal}))
      continue;
    record(attempt, {insertion.terminal, token.at, true});
    pass(attempt, token);
    return true;
  }
  return false;
}

void Damage::pass(Attempt& attempt, PassedToken token) {
  record(attempt, token);
  if (token.is_made) return tokens_.layout->pass_due(attempt.layout, token.terminal, gap(attempt));
  if (tokens_.layout != nullptr) tokens_.layout->pass_scanned(attempt.layout, token.terminal);
  ++attempt.at;
}

void Damage::record(Attempt& attempt, PassedToken token) {
  ++attempt.passed;
  if (recorded_ != nullptr) recorded_->push_back(token);
}

Terminal Damage::remove(Attempt& attempt) {
  const PassedToken token = next(attempt);
  record(attempt, token);
  if (token.is_made) {
    tokens_.layout->remove_due(attempt.layout, token.terminal, gap(attempt));
  } else {
    Layout::remove_scanned(attempt.layout);
    ++attempt.at;
  }
  return token.terminal;
}

bool Damage::insert(Attempt& attempt, Terminal terminal, WayGraph::Keywords keywords) {
  if (!feed(attempt.trial, terminal, keywords)) return false;
  note_inserted(attempt, terminal);
  return true;
}

void Damage::note_inserted(Attempt& attempt, Terminal terminal) const {
  if (tokens_.layout != nullptr) tokens_.layout->insert(attempt.layout, terminal, gap(attempt));
}

Damage::Attempt Damage::follow(std::span<const Edit> edits, std::vector<PassedToken>& passed) {
  passed.clear();
  recorded_ = &passed;
  Attempt attempt = start_;
  for (const Edit& edit : edits) {
    while (attempt.passed < edit.at && keep(attempt)) continue;
    assert(attempt.passed == edit.at);
    if (edit.op != Edit::Op::insert) remove(attempt);
    if (edit.op != Edit::Op::remove)
      insert(attempt, edit.terminal, WayGraph::Keywords::also_as_names);
  }
  recorded_ = nullptr;
  return attempt;
}

}  // namespace llk
