#pragma once

#include <llkrt/result.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lib/base/text.hpp"

namespace llk {

/// The part of a text input that is still needed: all of a borrowed one, or the tail of a stream.
///
/// The text of a token is needed until the listener has had the token. If a comment of a gigabyte
/// follows such a token, the tail cannot reach back to it. The token is then copied to an island of
/// its own, and the tail moves on.
class InputText {
 public:
  /// Some text, and its offset in the input.
  struct Piece {
    std::string_view text;
    std::uint64_t offset;
  };

  void reset();
  /// `whole` must last until the parse is over.
  void borrow(std::string_view whole) { borrowed_ = whole; }
  void append(std::string_view piece) { tail_.append(piece); }
  /// Lets go of the text before `offset`. It keeps that of the `held` tokens, and enough around
  /// them for the excerpt in a message.
  void release(std::uint64_t offset, std::span<const Span> held);

  Piece tail() const { return {tail_.empty() ? borrowed_ : tail_, tail_start_.position().offset}; }
  std::uint64_t size() const { return tail().offset + tail().text.size(); }
  /// The piece that holds a token that has not been released.
  Piece piece_at(std::uint64_t offset) const;
  /// Its cost follows the length of the text since the last offset that was asked for.
  Position position(std::uint64_t offset);
  /// Fills in what the text tells of an error that has its span.
  void locate(llkrt::SyntaxError& error);

 private:
  /// A held token that a long stretch of skipped text has left behind.
  struct Island {
    PositionCounter start;
    std::string text;
  };
  const Island* island_at(std::uint64_t offset) const;

  std::string_view borrowed_;
  std::string tail_;
  PositionCounter tail_start_;
  PositionCounter cursor_;
  std::vector<Island> islands_;
};

}  // namespace llk
