#include "runtime/src/parse/input_text.hpp"

#include <algorithm>

namespace llk {
namespace {

std::uint64_t with_context(std::uint64_t offset) {
  return offset - std::min<std::uint64_t>(offset, excerpt_reach);
}

}  // namespace

void InputText::reset() {
  borrowed_ = {};
  tail_.clear();
  tail_start_ = cursor_ = {};
  islands_.clear();
}

void InputText::release(std::uint64_t offset, std::span<const Span> held) {
  constexpr std::uint64_t long_gap = 1 << 18;
  const std::uint64_t first_held = held.empty() ? offset : held.front().begin;
  std::erase_if(islands_, [&](const Island& island) {
    return island.start.position().offset + island.text.size() < first_held;
  });
  const std::uint64_t base = tail().offset;
  // Either the held tokens become islands, or the tail must keep them.
  const bool make_islands = !held.empty() && offset > std::max(held.back().end, base) + long_gap;
  const auto in_tail = std::ranges::find_if(held, [&](Span span) { return span.begin >= base; });
  if (!make_islands && in_tail != held.end()) offset = std::min(offset, in_tail->begin);
  // Erasing moves the rest of the tail. To erase at least half at a time keeps the total linear.
  const std::uint64_t drop = std::max(with_context(offset), base) - base;
  if (drop < std::max<std::size_t>(tail_.size() / 2, 1024)) return;
  for (const Span span : std::span(in_tail, make_islands ? held.end() : in_tail)) {
    const std::uint64_t from = std::max(with_context(span.begin), base) - base;
    Island island{tail_start_, tail_.substr(from, span.end - base - from + excerpt_reach)};
    island.start.advance(std::string_view(tail_).substr(0, from));
    islands_.push_back(std::move(island));
  }
  tail_start_.advance(std::string_view(tail_).substr(0, drop));
  tail_.erase(0, drop);
}

const InputText::Island* InputText::island_at(std::uint64_t offset) const {
  if (offset >= tail().offset || islands_.empty()) return nullptr;
  // The last one that starts early enough reaches furthest.
  const auto found = std::find_if(islands_.rbegin(), islands_.rend(), [&](const Island& island) {
    return island.start.position().offset <= with_context(offset);
  });
  return found == islands_.rend() ? &islands_.front() : &*found;
}

InputText::Piece InputText::piece_at(std::uint64_t offset) const {
  const Island* island = island_at(offset);
  return island == nullptr ? tail() : Piece{island->text, island->start.position().offset};
}

Position InputText::position(std::uint64_t offset) {
  const Island* island = island_at(offset);
  const Piece piece = piece_at(offset);
  // A token without text, such as a DEDENT, may lie before the text that is kept.
  offset = std::max(offset, piece.offset);
  if (cursor_.position().offset < piece.offset || cursor_.position().offset > offset) {
    cursor_ = island == nullptr ? tail_start_ : island->start;
  }
  const std::uint64_t from = cursor_.position().offset;
  cursor_.advance(piece.text.substr(from - piece.offset, offset - from));
  return cursor_.position();
}

void InputText::locate(llkrt::SyntaxError& error) {
  error.position = position(error.span.begin);
  const Piece piece = piece_at(error.span.begin);
  const std::size_t begin = error.span.begin - piece.offset;
  const std::size_t length = error.span.end - error.span.begin;
  error.text = piece.text.substr(begin, std::min(length, excerpt_reach));
  Excerpt excerpt = make_excerpt(piece.text, begin, begin + length);
  error.line = std::move(excerpt.line);
  error.marks = std::move(excerpt.marks);
}

}  // namespace llk

void llkrt::locate(Result& result, std::string_view source) {
  llk::InputText text;
  text.borrow(source);
  for (SyntaxError& error : result.errors) {
    if (error.span.begin <= error.span.end && error.span.end <= source.size()) text.locate(error);
  }
  if (result.status == Status::limit && result.position.offset <= source.size()) {
    result.position = text.position(result.position.offset);
  }
}
