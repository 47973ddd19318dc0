#include "runtime/src/explain/rest_checker.hpp"

#include <algorithm>

#include "runtime/src/explain/explanation.hpp"
#include "runtime/src/recover/repair.hpp"
#include "runtime/src/table/loaded_table.hpp"
#include "runtime/src/table/vocabulary.hpp"

namespace llk {
namespace {

/// A repair is final after so many tokens.
constexpr std::size_t most_provisional = 4096;
/// Where no repair goes on, edits are searched for among so many tokens from the error.
constexpr std::size_t most_searched = 8;
/// After so many, the older half is given up.
constexpr std::size_t most_skipped = 64;
/// Checking stops after giving up so many. A scanner may return the same wrong token for ever.
constexpr std::size_t most_given_up = 10'000;
/// These count the tokens that searches may try.
constexpr std::uint64_t least_search_work = 1'000;
constexpr std::uint64_t most_search_work = 50'000;
constexpr std::uint64_t search_credit_per_token = 64;

}  // namespace

RestChecker::RestChecker(Follower follower, Terminal found, int line, std::vector<Edit> repair)
    : follower_(std::move(follower)), search_credit_(8 * most_search_work) {
  start_repair(found, line, std::move(repair));
}

bool RestChecker::is_over() const { return has_ended_ || tokens_given_up_ >= most_given_up; }

bool RestChecker::is_complete() {
  if (walker_ && !trial_) return false;
  std::optional<Walker> fresh;
  Walker& walker = walker_ ? *walker_ : fresh.emplace(follower_.walker());
  const Walker::Trial here = trial_ ? *trial_ : follower_.trial_here(walker);
  for (const Terminal each : follower_.table().loaded().data.terminals.ids()) {
    Walker::Trial trial = here;
    if (feed_if_viable(walker, trial, each) != (each == Terminal::end)) return false;
  }
  return true;
}

std::optional<std::string> RestChecker::check(Terminal terminal, int line) {
  has_ended_ = terminal == Terminal::end;
  search_credit_ += search_credit_per_token;
  if (walker_ && absorb(terminal, line)) return std::nullopt;
  if (follower_.try_to_take(terminal, line)) return std::nullopt;
  std::optional<Explanation> explanation = explain_error(follower_, terminal);
  if (!explanation) throw InconsistentTable("the table both takes a token and rejects it");
  start_repair(terminal, line, std::move(explanation->repair));
  return std::move(explanation->message);
}

void RestChecker::start_repair(Terminal found, int line, std::vector<Edit> edits) {
  has_ended_ = found == Terminal::end;
  if (has_ended_) return;
  damaged_ = follower_.release_waiting();
  offender_ = damaged_.size();
  damaged_.push_back(found, line);
  for (Edit& edit : edits) edit.at += offender_;
  walker_.emplace(follower_.walker());
  adopt(std::move(edits));
}

// Whether the token belongs to the provisional repair. If not, that repair has become final.
bool RestChecker::absorb(Terminal terminal, int line) {
  if (trial_ && damaged_.size() >= most_provisional) {
    finish_repair();
    return false;
  }
  const bool had_gone_on = has_gone_on();
  damaged_.push_back(terminal, line);
  if (trial_ && feed_if_viable(*walker_, *trial_, terminal)) return true;

  // A new walker frees what the last search left in the old one.
  trial_.reset();
  walker_.emplace(follower_.walker());
  // No repair takes the invalid token, and none removes the last token in sight.
  const bool is_worth_searching = terminal != Terminal::invalid &&
                                  (had_gone_on || damaged_.size() - offender_ <= most_searched);
  const std::optional<std::vector<Edit>> found = is_worth_searching ? search() : std::nullopt;
  // More edits than were needed so far would only hide a second error.
  const bool is_better = found && (!had_gone_on || found->size() <= edits_.size());
  if (is_better && adopt(*found)) return true;

  damaged_.erase(damaged_.size() - 1, damaged_.size());
  if (had_gone_on || (found && adopt(*found) && has_gone_on())) {
    finish_repair();
    return false;
  }
  damaged_.push_back(terminal, line);
  trial_.reset();
  if (damaged_.size() - offender_ > most_skipped) {
    const std::size_t given_up = damaged_.size() - offender_ - most_skipped / 2;
    damaged_.erase(offender_, offender_ + given_up);
    tokens_given_up_ += given_up;
  }
  if (std::optional<std::vector<Edit>> skipping = skip()) adopt(std::move(*skipping));
  return true;
}

bool RestChecker::has_gone_on() const {
  constexpr std::size_t tokens_to_go_on = 3;
  if (!trial_) return false;
  const Edit& last = edits_.back();
  const std::size_t first_kept = last.at + (last.op == Edit::Op::insert ? 0 : 1);
  return damaged_.size() >= std::max(first_kept, offender_) + tokens_to_go_on;
}

std::optional<std::vector<Edit>> RestChecker::search() {
  const LoadedTable& table = follower_.table().loaded();
  Walker walker = follower_.walker();
  Damage damage(walker, walker.start(), {damaged_.terminals}, {offender_, offender_});
  // One search may spend a share of the credit, so all together take linear time.
  const std::uint64_t allowed = std::clamp(search_credit_ / 8, least_search_work, most_search_work);
  std::uint64_t left = allowed;
  std::optional<Repair> repair =
      search_repair(damage, table.derived.get<Vocabulary>(table.data).by_likelihood,
                    table.derived.get<Endings>(table.data), nullptr, left);
  search_credit_ -= std::min(search_credit_, allowed - left);
  if (!repair) return std::nullopt;
  return std::move(repair->edits);
}

// The first way to resume after which all the tokens in sight fit.
std::optional<std::vector<Edit>> RestChecker::skip() {
  const LoadedTable& table = follower_.table().loaded();
  Walker walker = follower_.walker();
  Damage damage(walker, walker.start(), {damaged_.terminals}, {offender_, offender_});
  std::optional<std::vector<Edit>> found;
  for_each_resumption(damage, table.derived.get<Endings>(table.data),
                      [&](Damage::Attempt attempt, std::span<const Edit> edits) {
                        while (damage.tokens_left(attempt) > 0) {
                          if (!damage.keep(attempt)) return true;
                        }
                        found.emplace(edits.begin(), edits.end());
                        return false;
                      });
  return found;
}

LinedTokens RestChecker::repaired(const std::vector<Edit>& edits) const {
  LinedTokens tokens;
  std::size_t next = 0;
  for (const Edit& edit : edits) {
    tokens.append(damaged_, next, edit.at);
    if (edit.op != Edit::Op::remove) tokens.push_back(edit.terminal, damaged_.line(edit.at));
    next = edit.at + (edit.op == Edit::Op::insert ? 0 : 1);
  }
  tokens.append(damaged_, next, damaged_.size());
  return tokens;
}

// Makes `edits` the provisional repair, if all of `damaged_` is viable with them.
bool RestChecker::adopt(std::vector<Edit> edits) {
  if (!walker_ || edits.empty() || edits.back().at >= damaged_.size()) return false;
  Walker::Trial trial = walker_->start();
  for (const Terminal terminal : repaired(edits).terminals) {
    if (!feed_if_viable(*walker_, trial, terminal)) return false;
  }
  trial_ = trial;
  edits_ = std::move(edits);
  return true;
}

void RestChecker::finish_repair() {
  trial_.reset();
  walker_.reset();
  const LinedTokens tokens = repaired(edits_);
  if (!follower_.take(tokens, 0, tokens.size()))
    throw InconsistentTable("the table rejects a repair that it has accepted");
}

}  // namespace llk
