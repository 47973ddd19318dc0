#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <memory>
#include <span>

namespace llk {

/// A vector of plain values for hot loops. Unlike std::vector, it lets a loop write past the end
/// through a pointer, with no check or initialisation, and say afterwards how much it wrote:
///
///     T* out = buffer.room(most);
///     const std::size_t written = fill(out, most);
///     buffer.set_size(buffer.size() + written);
template <class T>
class Buffer {
 public:
  Buffer() = default;
  Buffer(const Buffer& other) { append(other); }
  Buffer(Buffer&& other) noexcept { *this = std::move(other); }
  Buffer& operator=(Buffer&& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
    return *this;
  }
  Buffer& operator=(const Buffer& other) {
    if (this != &other) {
      clear();
      append(other);
    }
    return *this;
  }

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  T* begin() { return data_.get(); }
  T* end() { return begin() + size_; }
  const T* begin() const { return data_.get(); }
  const T* end() const { return begin() + size_; }
  T& operator[](std::size_t at) { return data_[at]; }
  const T& operator[](std::size_t at) const { return data_[at]; }
  T& back() {
    assert(!empty());
    return data_[size_ - 1];
  }
  const T& back() const {
    assert(!empty());
    return data_[size_ - 1];
  }
  std::span<const T> view() const { return {begin(), size_}; }

  /// Makes room for `count` more values, and returns the end, where they are to be written.
  T* room(std::size_t count) {
    if (size_ + count > capacity_) grow(size_ + count);
    return end();
  }
  /// Shrinks the buffer, or extends it over values that were written into its room.
  void set_size(std::size_t size) {
    assert(size <= capacity_);
    size_ = size;
  }
  void clear() { size_ = 0; }
  void push_back(T value) {
    *room(1) = value;
    ++size_;
  }
  T pop_back() {
    assert(!empty());
    return data_[--size_];
  }
  void append(std::span<const T> values) {
    std::copy(values.begin(), values.end(), room(values.size()));
    size_ += values.size();
  }

 private:
  [[gnu::noinline]] void grow(std::size_t needed) {
    const std::size_t capacity = std::max({needed, 2 * capacity_, std::size_t{16}});
    auto larger = std::make_unique_for_overwrite<T[]>(capacity);
    std::copy(begin(), end(), larger.get());
    data_ = std::move(larger);
    capacity_ = capacity;
  }

  std::unique_ptr<T[]> data_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace llk
