#include "runtime/src/ways/readings.hpp"

#include <algorithm>
#include <utility>

namespace llk {
namespace {

/// A missing event sorts before any other. libc++ 16 has no `<=>` for std::optional.
std::strong_ordering order_of_events(std::optional<llkrt::Event> one,
                                     std::optional<llkrt::Event> other) {
  return one && other ? *one <=> *other : one.has_value() <=> other.has_value();
}

}  // namespace

// A piece is decided after all that it is made of. Histories are too deep for recursion.
void Readings::decide(History history) {
  using Stage = Histories::Stage;
  std::vector<History>& pending = histories_.room_.pending;
  pending.clear();
  const auto need = [&](History part) {
    if (!Histories::is_piece(part)) return;
    const Stage stage = histories_.piece(part).stage;
    if (stage == Stage::begun)
      throw InconsistentTable("the table gives this input endless readings");
    if (stage == Stage::undecided) pending.push_back(part);
  };
  for (need(history); !pending.empty();) {
    const History next = pending.back();
    Piece& piece = histories_.piece(next);
    if (piece.stage != Stage::undecided) {
      if (piece.stage == Stage::begun) decide_piece(next);
      pending.pop_back();
      continue;
    }
    piece.stage = Stage::begun;
    need(piece.second);
    for (History entry = next; entry != History::empty; entry = histories_.piece(entry).rival)
      need(histories_.piece(entry).first);
  }
}

void Readings::decide_piece(History history) {
  Piece& piece = histories_.piece(history);
  if (piece.rival != History::empty) {
    rivals_.clear();
    for (History entry = history; entry != History::empty; entry = histories_.piece(entry).rival)
      rivals_.push_back(histories_.piece(entry).first);
    const History best = best_of(rivals_);
    History entry = history;
    while (histories_.piece(entry).first != best) entry = histories_.piece(entry).rival;
    std::swap(piece.first, histories_.piece(entry).first);
  }
  // A part without events, such as a meeting at the very start of a call, is passed over.
  for (History* part : {&piece.second, &piece.first}) {
    if (!Histories::is_piece(*part)) continue;
    const Piece& inner = histories_.piece(*part);
    if (inner.second == History::empty && inner.rival == History::empty) *part = inner.first;
  }
  piece.last = last_event(piece.second != History::empty ? piece.second : piece.first);
  piece.has_keyword_as_name = has_keyword_as_name(piece.first) || has_keyword_as_name(piece.second);
  piece.stage = Histories::Stage::decided;
}

Readings::Event Readings::last_event(History history) const {
  if (Histories::is_piece(history)) return histories_.piece(history).last;
  return history == History::empty ? Event::token : make_id<Event>(index(history));
}

bool Readings::has_keyword_as_name(History history) const {
  return Histories::is_piece(history) ? histories_.piece(history).has_keyword_as_name
                                      : history == history_of(keyword_as_name);
}

std::uint32_t Readings::level(History history) const {
  const Event last = last_event(history);
  return takes_token(last) ? 0 : table_.preference(rule_of(last)).level;
}

// Takes one event off a stack of histories.
std::optional<Readings::Event> Readings::next_event(std::vector<History>& unread, From from) const {
  while (!unread.empty()) {
    const History next = unread.back();
    unread.pop_back();
    if (next < History::empty) return make_id<Event>(index(next));
    if (next == History::empty) continue;
    const Piece& piece = histories_.piece(next);
    unread.push_back(from == From::start ? piece.second : piece.first);
    unread.push_back(from == From::start ? piece.first : piece.second);
  }
  return std::nullopt;
}

Readings::Phrase Readings::last_phrase(History history) {
  const TableData& table = table_.data();
  Phrase phrase{table.rules[rule_of(last_event(history))][0].nonterminal(), 0, 1};
  one_unread_.assign(1, history);
  while (phrase.earlier_symbols > 0) {
    const std::optional<Event> event = next_event(one_unread_, From::end);
    if (!event) break;
    --phrase.earlier_symbols;
    if (takes_token(*event)) {
      ++phrase.tokens;
    } else {
      phrase.earlier_symbols += table.rules[rule_of(*event)].size() - 1;
    }
  }
  return phrase;
}

// In both comparisons the lesser is the preferred one.
std::strong_ordering Readings::compare_keywords(History one, History other) {
  if (!has_keyword_as_name(one) || !has_keyword_as_name(other))
    return has_keyword_as_name(one) <=> has_keyword_as_name(other);
  const auto next_token = [this](std::vector<History>& unread) {
    std::optional<Event> event = next_event(unread, From::start);
    while (event && !takes_token(*event)) event = next_event(unread, From::start);
    return event;
  };
  one_unread_.assign(1, one);
  other_unread_.assign(1, other);
  for (;;) {
    const std::optional<Event> mine = next_token(one_unread_);
    const std::optional<Event> theirs = next_token(other_unread_);
    if (!mine || mine != theirs) return order_of_events(mine, theirs);
  }
}

std::strong_ordering Readings::compare_events(History one, History other) {
  const auto rank = [this](Event event) {
    return std::pair(takes_token(event) ? Rule::none : table_.preference(rule_of(event)).counts_as,
                     event);
  };
  one_unread_.assign(1, one);
  other_unread_.assign(1, other);
  while (!one_unread_.empty() && !other_unread_.empty()) {
    // A part that both share is skipped whole. The later of two parts may start with the earlier.
    const History mine = one_unread_.back();
    const History theirs = other_unread_.back();
    if (mine == theirs) {
      one_unread_.pop_back();
      other_unread_.pop_back();
      continue;
    }
    const History later = std::max(mine, theirs);
    if (later < History::empty) return rank(last_event(mine)) <=> rank(last_event(theirs));
    std::vector<History>& unread = later == mine ? one_unread_ : other_unread_;
    unread.pop_back();
    if (later == History::empty) continue;
    const Piece& piece = histories_.piece(later);
    if (piece.second != History::empty) unread.push_back(piece.second);
    unread.push_back(piece.first);
  }
  return order_of_events(next_event(one_unread_, From::start),
                         next_event(other_unread_, From::start));
}

// It takes some out of `rivals`.
History Readings::best_of(std::vector<History>& rivals) {
  const History most_keywords = std::ranges::min(rivals, [this](History one, History other) {
    return std::is_lt(compare_keywords(one, other));
  });
  std::erase_if(rivals, [&](History each) {
    return each != most_keywords && std::is_neq(compare_keywords(each, most_keywords));
  });

  const auto has_other_level = [&](History each) { return level(each) != level(rivals[0]); };
  if (std::ranges::any_of(rivals, has_other_level)) {
    std::vector<std::pair<Phrase, History>> phrases;
    for (const History each : rivals) {
      if (!takes_token(last_event(each))) phrases.emplace_back(last_phrase(each), each);
    }
    for (const auto& candidate : phrases) {
      const auto beats_it = [&](const auto& other) {
        return other.first == candidate.first && level(other.second) > level(candidate.second);
      };
      if (std::ranges::any_of(phrases, beats_it)) std::erase(rivals, candidate.second);
    }
  }
  return std::ranges::min(rivals, [this](History one, History other) {
    return std::is_lt(compare_events(one, other));
  });
}

std::optional<Readings::SecondBest> Readings::second_best(History meeting) {
  using Reason = llkrt::Ambiguity::Reason;
  const History best = histories_.piece(meeting).first;
  rivals_.clear();
  for (History entry = histories_.piece(meeting).rival; entry != History::empty;
       entry = histories_.piece(entry).rival) {
    const History rival = histories_.piece(entry).first;
    if (std::is_neq(compare_events(best, rival))) rivals_.push_back(rival);
  }
  if (rivals_.empty()) return std::nullopt;

  SecondBest found{best_of(rivals_), {}};
  llkrt::Ambiguity& ambiguity = found.ambiguity;
  if (std::is_neq(compare_keywords(best, found.history))) {
    ambiguity.reason = Reason::keyword;
  } else if (level(best) > level(found.history) && !takes_token(last_event(found.history)) &&
             last_phrase(best) == last_phrase(found.history)) {
    ambiguity.reason = Reason::dprec;
  }
  one_unread_.assign(1, best);
  other_unread_.assign(1, found.history);
  bool have_parted = false;
  while (const std::optional<Event> event = next_event(one_unread_, From::start)) {
    have_parted = have_parted || event != next_event(other_unread_, From::start);
    if (!takes_token(*event)) continue;
    ++ambiguity.end_token;
    if (!have_parted) ++ambiguity.token;
  }
  return found;
}

}  // namespace llk
