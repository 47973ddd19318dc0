// Chooses between the rivals of a meeting, which read the same tokens in different ways. In turn:
//
// 1. At the first token that one takes for a keyword and another for a name, the keyword wins.
// 2. Of those that end by making the same nonterminal of the same tokens, the higher `%dprec` wins.
// 3. At the first event in which two differ, a shift wins, and else the earlier rule. That is what
//    yacc's defaults would have done, had they known that both lead somewhere.
#pragma once

#include <compare>
#include <optional>
#include <span>
#include <vector>

#include "runtime/src/ways/histories.hpp"

namespace llk {

class Readings {
 public:
  Readings(Histories& histories, const OpenTable& table) : histories_(histories), table_(table) {}

  /// Makes the preferred rival the `first` of each meeting within `history`.
  void decide(History history);

  struct SecondBest {
    History history;
    /// Its tokens count from the start of the meeting, and it has no span.
    llkrt::Ambiguity ambiguity;
  };
  /// Nothing unless the piece, which must be decided, has a rival with other events.
  std::optional<SecondBest> second_best(History meeting);

 private:
  using Event = llkrt::Event;
  using Piece = Histories::Piece;
  enum class From : std::uint8_t { start, end };
  /// What the last rule of a history makes: its left side, how many tokens that holds, and how many
  /// of its symbols lie before the history.
  struct Phrase {
    Nonterminal symbol{};
    std::uint64_t tokens = 0;
    std::uint64_t earlier_symbols = 0;
    friend bool operator==(const Phrase&, const Phrase&) = default;
  };

  void decide_piece(History history);
  Event last_event(History history) const;
  bool has_keyword_as_name(History history) const;
  std::uint32_t level(History history) const;
  std::optional<Event> next_event(std::vector<History>& unread, From from) const;
  Phrase last_phrase(History history);
  std::strong_ordering compare_keywords(History one, History other);
  std::strong_ordering compare_events(History one, History other);
  History best_of(std::vector<History>& rivals);

  Histories& histories_;
  const OpenTable& table_;
  std::vector<History>& rivals_ = histories_.room_.rivals;
  std::vector<History>& one_unread_ = histories_.room_.one_unread;
  std::vector<History>& other_unread_ = histories_.room_.other_unread;
};

}  // namespace llk
