// While a choice is open, each way holds back its events: its *history*. Ways share most of theirs,
// and join them end to end whenever a call returns. So a history is a tree of pieces, and joining
// two makes one new piece.
//
// Where two ways come to the same stack, only one goes on. Its history gets the other's as a
// *rival*. Which of the two is preferred is worked out only at the end, and only if that way
// survives.
#pragma once

#include <cstddef>
#include <cstdint>
#include <llkrt/result.hpp>
#include <optional>
#include <vector>

#include "runtime/src/base/buffer.hpp"
#include "runtime/src/base/scratch.hpp"
#include "runtime/src/rows/open_table.hpp"

namespace llk {

/// A history. One that is a single event has that event's number, and needs no piece.
enum class History : std::uint32_t { empty = 0x10000 };

constexpr History history_of(llkrt::Event event) { return make_id<History>(index(event)); }

class Histories {
 public:
  /// Forgets all. Unless `are_kept`, every history is empty from now on.
  void reset(bool are_kept);
  History join(History first, History second) {
    if (!are_kept_) return History::empty;
    if (first == History::empty) return second;
    return second == History::empty ? first : add({first, second});
  }
  /// The same events as `first`, in a history that can be given rivals.
  History meeting(History first) { return are_kept_ ? add({first}) : History::empty; }
  void add_rival(History meeting, History rival);

  std::size_t size() const { return pieces_.size(); }
  std::size_t bytes() const { return size() * sizeof(Piece); }
  /// Forgets the histories that were made since it had that size.
  void shrink(std::size_t size) { pieces_.set_size(size); }

  /// Where `write` is to report ambiguities. Their indexes count from the history's first token.
  struct Report {
    std::vector<llkrt::Ambiguity>& ambiguities;
    /// The ambiguity at which to take the second-best reading; see llkrt::Options.
    std::optional<std::uint64_t> other_reading;
  };
  /// Appends the events of the preferred reading. `report` may be null. Throws InconsistentTable if
  /// the history holds itself, which no grammar without a cycle of rules causes.
  void write(History history, const OpenTable& table, Buffer<llkrt::Event>& events,
             const Report* report);

 private:
  friend class Readings;

  enum class Stage : std::uint8_t { undecided, begun, decided };
  struct Piece {
    History first;
    History second = History::empty;
    /// A meeting's rivals are a list of pieces, each of which holds one as its `first`.
    History rival = History::empty;
    Stage stage = Stage::undecided;
    /// These two are known once it is decided. The last event is Event::token if there is none.
    bool has_keyword_as_name = false;
    llkrt::Event last = llkrt::Event::token;
  };

  static bool is_piece(History history) { return history > History::empty; }
  Piece& piece(History history) { return pieces_[index(history) - index(History::empty) - 1]; }
  const Piece& piece(History history) const {
    return pieces_[index(history) - index(History::empty) - 1];
  }
  History add(const Piece& piece);

  bool are_kept_ = true;
  bool has_rivals_ = false;
  Buffer<Piece> pieces_;
  /// Room for `write`.
  Buffer<History> unwritten_;
  struct RoomForReadings {
    std::vector<History> pending;
    std::vector<History> rivals;
    std::vector<History> one_unread;
    std::vector<History> other_unread;
  };
  Scratch<RoomForReadings> room_;
};

}  // namespace llk
