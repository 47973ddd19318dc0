#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>

#include "lib/base/ids.hpp"
#include "runtime/src/base/queue.hpp"
#include "runtime/src/rows/rows.hpp"

namespace llk {

/// The tokens after the checkpoint. The token source adds them at the back, and they leave at the
/// front as the checkpoint moves on. Once the input has ended, the last one is Terminal::end.
class TokenQueue {
 public:
  /// Where new tokens may be written. `spans` is null if the input has none.
  struct Room {
    Terminal* terminals;
    Span* spans;
  };

  /// Empties it for a new input, which has spans until `omit_spans` is called.
  void reset() {
    terminals_.clear();
    spans_.clear();
    has_spans_ = true;
    unsearched_ = 0;
    dropped_ = 0;
    index_shift_ = 0;
    offset_before_ = 0;
    terminal_before_ = Terminal::end;
    replaced_up_to_ = 0;
    replaced_tokens_ = 0;
  }
  void omit_spans() {
    assert(spans_.empty());
    has_spans_ = false;
  }

  std::size_t size() const { return terminals_.size(); }
  bool has_spans() const { return has_spans_; }
  bool has_ended() const { return !terminals_.empty() && terminals_.back() == Terminal::end; }
  Ahead terminals() const { return terminals_.view(); }
  /// Empty if the input has no spans.
  std::span<const Span> spans() const { return spans_.view(); }
  Span span(std::size_t at) const { return has_spans_ ? spans_[at] : Span{}; }
  /// Where the token before the one at `at` ends, even if that token has left the queue.
  std::uint64_t offset_before(std::size_t at) const {
    return at == 0 ? offset_before_ : span(at - 1).end;
  }
  /// The terminal of that token, or Terminal::end at the start of the input.
  Terminal terminal_before(std::size_t at) const {
    return at == 0 ? terminal_before_ : terminals_[at - 1];
  }

  /// Where a token without text stands if it is put before the one at `at`, which must come after
  /// the last repair. That is after the token before it, and after any that a repair has removed.
  std::uint64_t offset_for_new(std::size_t at) const {
    return std::max(offset_before(at), replaced_up_to_);
  }

  /// The index of the token at `at` among all that are parsed, that is, after repairs.
  std::uint64_t parsed_index(std::size_t at) const { return dropped_ + at; }
  /// Its index in the input as the caller gave it. The token must come after the last repair.
  std::uint64_t input_index(std::size_t at) const { return parsed_index(at) + index_shift_; }

  /// The tokens before this one come from a repair, or lie before one.
  std::size_t first_after_repair() const {
    return replaced_tokens_ - std::min(replaced_tokens_, dropped_);
  }

  /// Makes room at the back for `count` tokens. They are in the queue only after `commit`.
  Room room(std::size_t count) {
    return {terminals_.room(count), has_spans_ ? spans_.room(count) : nullptr};
  }
  /// Adds the first `count` tokens that were written into the room.
  void commit(std::size_t count) {
    set_size(size() + count);
    unsearched_ += count;
  }
  /// A caller's scanner may give Terminal::end before its last token. This drops what follows it.
  void cut_after_end();

  void drop_front(std::size_t count) {
    assert(count <= size());
    if (count == 0) return;
    dropped_ += count;
    terminal_before_ = terminals_[count - 1];
    terminals_.drop_front(count);
    if (!has_spans_) return;
    offset_before_ = spans_[count - 1].end;
    spans_.drop_front(count);
  }
  /// Counts a token that has been parsed without ever standing in the queue, which is empty.
  void bypass(Terminal terminal, Span span) {
    ++dropped_;
    terminal_before_ = terminal;
    offset_before_ = span.end;
  }
  /// Adds the first `count` tokens of `other` at the back.
  void append(const TokenQueue& other, std::size_t count);
  /// Undoes the dropping of the tokens that are now all of `dropped`, and empties that.
  void take_back(TokenQueue& dropped);
  void push_back(Terminal terminal, Span span) {
    const Room added = room(1);
    *added.terminals = terminal;
    if (added.spans != nullptr) *added.spans = span;
    commit(1);
  }
  /// Puts a token before the one at `at`. It counts as one of the input's. The input must have
  /// spans.
  void insert(std::size_t at, Terminal terminal, Span span) {
    assert(has_spans_);
    terminals_.insert(at, terminal);
    spans_.insert(at, span);
    ++unsearched_;
  }
  /// Keeps only the first `count`.
  void cut_to(std::size_t count) {
    assert(count <= size());
    set_size(count);
  }
  void set_terminal(std::size_t at, Terminal terminal) { terminals_[at] = terminal; }
  /// Puts the tokens of a repair in place of those from `first` to before `end`.
  void replace(std::size_t first, std::size_t end, Ahead terminals, std::span<const Span> spans);

 private:
  void set_size(std::size_t size) {
    terminals_.set_size(size);
    if (has_spans_) spans_.set_size(size);
  }

  Queue<Terminal> terminals_;
  Queue<Span> spans_;
  bool has_spans_ = true;
  /// How many tokens at the back have not yet been searched for Terminal::end.
  std::size_t unsearched_ = 0;
  /// How many tokens have left at the front, and where the last of them ends.
  std::uint64_t dropped_ = 0;
  std::uint64_t offset_before_ = 0;
  Terminal terminal_before_ = Terminal::end;
  /// Where the tokens end that the last repair has replaced, and the parsed index after its own.
  std::uint64_t replaced_up_to_ = 0;
  std::uint64_t replaced_tokens_ = 0;
  /// How many tokens repairs have removed, less those that they have inserted, modulo 2^64.
  std::uint64_t index_shift_ = 0;
};

}  // namespace llk
