#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstring>
#include <span>

#include "runtime/src/base/buffer.hpp"

namespace llk {

/// A Buffer whose front can be dropped or replaced cheaply, however much comes after it. Dropped
/// values stay as a gap before the front. The rest is moved only when the gap has become as large
/// as the rest, or is too small for a replacement. Unlike std::deque, it is always contiguous.
template <class T>
class Queue {
 public:
  std::size_t size() const { return all_.size() - front_; }
  bool empty() const { return size() == 0; }
  T& operator[](std::size_t at) { return all_[front_ + at]; }
  const T& operator[](std::size_t at) const { return all_[front_ + at]; }
  const T& back() const { return all_.back(); }
  std::span<const T> view() const { return all_.view().subspan(front_); }

  /// These work at the back, as in Buffer.
  T* room(std::size_t count) { return all_.room(count); }
  void set_size(std::size_t size) { all_.set_size(front_ + size); }
  void push_back(T value) { all_.push_back(value); }
  void append(std::span<const T> values) { all_.append(values); }
  void clear() {
    all_.clear();
    front_ = 0;
  }

  void drop_front(std::size_t count) {
    assert(count <= size());
    front_ += count;
    if (front_ >= size()) move_to(0);
  }
  /// Puts `values` in place of the first `count`.
  void replace_front(std::size_t count, std::span<const T> values) {
    assert(count <= size());
    front_ += count;
    if (front_ < values.size()) move_to(values.size() + size() / 2);
    front_ -= values.size();
    std::ranges::copy(values, all_.begin() + front_);
  }
  /// Puts `values` in place of those from `first` to before `end`, and for that moves the values on
  /// the shorter side.
  void replace(std::size_t first, std::size_t end, std::span<const T> values) {
    const std::span<const T> before = view().first(first);
    const std::span<const T> after = view().subspan(end);
    Buffer<T> moved;
    if (before.size() <= after.size()) {
      moved.append(before);
      moved.append(values);
      replace_front(end, moved.view());
    } else {
      moved.append(values);
      moved.append(after);
      set_size(first);
      append(moved.view());
    }
  }
  /// Puts `value` before the one at `at`, and for that moves the values on the shorter side.
  void insert(std::size_t at, T value) {
    assert(at <= size());
    if (front_ > 0 && at < size() / 2) {
      T* const first = all_.begin() + --front_;
      std::copy(first + 1, first + 1 + at, first);
    } else {
      push_back(value);
      std::copy_backward(all_.begin() + front_ + at, all_.end() - 1, all_.end());
    }
    (*this)[at] = value;
  }

 private:
  /// Moves the values so that a gap of `front` comes before them.
  void move_to(std::size_t front) {
    const std::size_t count = size();
    all_.room(front);
    if (count > 0) std::memmove(all_.begin() + front, all_.begin() + front_, count * sizeof(T));
    front_ = front;
    set_size(count);
  }

  Buffer<T> all_;
  std::size_t front_ = 0;
};

}  // namespace llk
