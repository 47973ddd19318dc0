#pragma once

#include <cstring>

#include "runtime/src/base/buffer.hpp"

namespace llk {

/// A Buffer whose front can be dropped or edited at an amortised cost that does not depend on how
/// much comes after it.
template <class T>
class Queue {
 public:
  std::size_t size() const { return all_.size() - front_; }
  bool empty() const { return size() == 0; }
  const T& operator[](std::size_t at) const { return all_[front_ + at]; }
  const T& back() const { return all_.back(); }
  std::span<const T> view() const { return all_.view().subspan(front_); }

  /// These are Buffer's.
  T* room(std::size_t count) { return all_.room(count); }
  void set_size(std::size_t size) { all_.set_size(front_ + size); }
  void push_back(T value) { all_.push_back(value); }
  void append(std::span<const T> values) { all_.append(values); }
  void clear() {
    all_.clear();
    front_ = 0;
  }

  void drop_front(std::size_t count) {
    front_ += count;
    if (front_ >= size()) move_to(0);
  }
  /// Puts `values` in place of the first `count`.
  void replace_front(std::size_t count, std::span<const T> values) {
    front_ += count;
    if (front_ < values.size()) move_to(values.size() + size() / 2);
    front_ -= values.size();
    std::ranges::copy(values, all_.begin() + front_);
  }

 private:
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
