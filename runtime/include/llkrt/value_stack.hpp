// A stack with a value for each symbol that the parser has read. ValueParser drives one; a listener
// of your own, or a generated header, can too.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <llkrt/events.hpp>
#include <llkrt/table.hpp>
#include <memory>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace llkrt {

/// `Value` needs only a move constructor. Without `keep_spans`, no span is kept for a symbol.
template <class Value, bool keep_spans = true>
class ValueStack {
 public:
  class Run;

  ValueStack() = default;
  ValueStack(const ValueStack&) = delete;
  ValueStack& operator=(const ValueStack&) = delete;
  ~ValueStack() {
    clear();
    deallocate(values_, capacity_);
  }

  /// Bottom first.
  std::span<Value> values() { return {values_, size_}; }
  /// Destroys the values, and keeps the memory for the next input.
  void clear() {
    std::destroy_n(values_, size_);
    size_ = tokens_ = 0;
  }

 private:
  static void deallocate(Value* values, std::size_t capacity) {
    if (values != nullptr) std::allocator<Value>().deallocate(values, capacity);
  }

  void reserve(std::size_t needed) {
    if (needed <= capacity_) return;
    const std::size_t capacity = std::max(needed, 2 * capacity_);
    if constexpr (keep_spans) spans_.resize(capacity + 1);
    Value* const larger = std::allocator<Value>().allocate(capacity);
    try {
      std::uninitialized_move_n(values_, size_, larger);
    } catch (...) {
      deallocate(larger, capacity);
      throw;
    }
    std::destroy_n(values_, size_);
    deallocate(std::exchange(values_, larger), std::exchange(capacity_, capacity));
  }

  Value* values_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
  /// The first stands under the stack, for an empty rule at the very start.
  std::vector<Span> spans_;
  std::uint64_t tokens_ = 0;
};

/// The stack while it takes one batch, with room for a push for each event. It is a local variable
/// so that the top can stay in a register. Where the events ask for more than is there, which only
/// an edited table causes, it throws TableError.
template <class Value, bool keep_spans>
class ValueStack<Value, keep_spans>::Run {
 public:
  /// `spare` is room for what `set_aside` takes, and for more pushes than there are events.
  Run(ValueStack& stack, const Batch& batch, std::size_t spare = 0) : stack_(stack), batch_(batch) {
    stack.reserve(stack.size_ + batch.events.size() + 1 + spare);
    values_ = stack.values_;
    size_ = stack.size_;
    if constexpr (keep_spans) spans_ = stack.spans_.data() + 1;
  }
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;
  ~Run() {
    std::destroy_n(values_ + stack_.capacity_ - aside_, aside_);
    stack_.size_ = size_;
    stack_.tokens_ += taken_ - made_up_;
  }

  /// The batch's next token, for an event that takes one; or only its terminal.
  Terminal peek() const {
    if (taken_ >= batch_.terminals.size()) fail();
    return batch_.terminals[taken_];
  }
  Token take(Event event) {
    Token token{peek(), batch_.span(taken_), {}, stack_.tokens_};
    const std::uint64_t begin = token.span.begin - batch_.source_offset;
    const std::uint64_t end = token.span.end - batch_.source_offset;
    if (begin < end && end <= batch_.source.size()) {
      token.text = {batch_.source.data() + begin, static_cast<std::size_t>(end - begin)};
    }
    token.index += taken_++ - made_up_;
    token.missing = event == Event::missing || token.terminal == Terminal::error;
    made_up_ += token.missing ? 1 : 0;
    return token;
  }

  /// Checks that there are `count` symbols, and points just past the last value.
  Value* top(std::size_t count) {
    if (count > size_) fail();
    return values_ + size_;
  }
  /// These two need `keep_spans`, and a count that `top` has checked.
  Span* top_span() { return spans_ + size_; }
  /// From the first token of the last `count` symbols to their last.
  Span cover(std::size_t count) const {
    const Span* const top = spans_ + size_;
    const Span* first = top - count;
    while (first != top && first->begin == first->end) ++first;
    return {first == top ? top[-1].end : first->begin, top[-1].end};
  }

  /// Pushes a value made from `arguments`.
  template <class... Arguments>
  void push([[maybe_unused]] Span span, Arguments&&... arguments) {
    std::construct_at(values_ + size_, std::forward<Arguments>(arguments)...);
    if constexpr (keep_spans) spans_[size_] = span;
    ++size_;
  }
  void pop(std::size_t count) {
    std::destroy_n(top(count) - count, count);
    size_ -= count;
  }
  /// Makes the last `count` symbols, one or more, into one that has the value of the first.
  void keep_first(std::size_t count) {
    top(count);
    if (count == 1) return;
    if constexpr (keep_spans) spans_[size_ - count] = cover(count);
    pop(count - 1);
  }

  /// Takes the last `count` symbols off. `put_back` pushes them again one at a time, in order, so
  /// that rules can be completed between them.
  void set_aside(std::size_t count) {
    for (top(count); count > 0; --count) {
      const std::size_t place = stack_.capacity_ - aside_ - 1;
      std::construct_at(values_ + place, std::move(values_[size_ - 1]));
      if constexpr (keep_spans) spans_[place] = spans_[size_ - 1];
      ++aside_;
      pop(1);
    }
  }
  void put_back() {
    const std::size_t place = stack_.capacity_ - aside_;
    push(keep_spans ? spans_[place] : Span(), std::move(values_[place]));
    std::destroy_at(values_ + place);
    --aside_;
  }

  [[noreturn]] static void fail() {
    throw TableError("the table is invalid: it completes a rule that has not been read");
  }

 private:
  ValueStack& stack_;
  /// A copy, which no store of an action can alias.
  const Batch batch_;
  Value* values_ = nullptr;
  Span* spans_ = nullptr;
  std::size_t size_ = 0;
  std::size_t taken_ = 0;
  std::size_t made_up_ = 0;
  /// How many symbols are set aside. They are kept at the far end of the stack's memory.
  std::size_t aside_ = 0;
};

}  // namespace llkrt
