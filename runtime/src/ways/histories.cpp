#include "runtime/src/ways/histories.hpp"

#include <new>

#include "runtime/src/ways/readings.hpp"

namespace llk {

void Histories::reset(bool are_kept) {
  are_kept_ = are_kept;
  has_rivals_ = false;
  pieces_.clear();
}

History Histories::add(const Piece& piece) {
  if (pieces_.size() + 1 >= UINT32_MAX - index(History::empty)) throw std::bad_alloc();
  pieces_.push_back(piece);
  return make_id<History>(index(History::empty) + pieces_.size());
}

void Histories::add_rival(History meeting, History rival) {
  if (!are_kept_) return;
  const History entry = add({.first = rival, .rival = piece(meeting).rival});
  piece(meeting).rival = entry;
  has_rivals_ = true;
}

void Histories::write(History history, const OpenTable& table, Buffer<llkrt::Event>& events,
                      const Report* report) {
  Readings readings(*this, table);
  if (has_rivals_) readings.decide(history);
  std::uint64_t tokens = 0;
  unwritten_.clear();
  unwritten_.push_back(history);
  while (!unwritten_.empty()) {
    const History next = unwritten_.pop_back();
    if (next == History::empty) continue;
    if (!is_piece(next)) {
      events.push_back(make_id<llkrt::Event>(index(next)));
      tokens += takes_token(events.back()) ? 1 : 0;
      continue;
    }
    History first = piece(next).first;
    if (const auto second_best = report != nullptr ? readings.second_best(next) : std::nullopt) {
      if (report->other_reading == report->ambiguities.size()) first = second_best->history;
      llkrt::Ambiguity& ambiguity = report->ambiguities.emplace_back(second_best->ambiguity);
      ambiguity.token += tokens;
      ambiguity.end_token += tokens;
    }
    unwritten_.push_back(piece(next).second);
    unwritten_.push_back(first);
  }
}

}  // namespace llk
