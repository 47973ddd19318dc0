#pragma once

#include <bit>
#include <cassert>
#include <cstdint>
#include <span>
#include <vector>

#include "lib/base/ids.hpp"

namespace llk {

/// A set of ids below a bound. The two sets of an operation must have the same bound.
template <class Id>
class Bitset {
 public:
  Bitset() = default;
  explicit Bitset(std::size_t bound) : words_((bound + 63) / 64) {}
  explicit Bitset(std::span<const std::uint64_t> words) : words_(words.begin(), words.end()) {}

  bool contains(Id id) const { return (words_[index(id) / 64] >> index(id) % 64 & 1) != 0; }
  /// Returns whether `id` is new.
  bool insert(Id id) {
    const bool is_new = !contains(id);
    words_[index(id) / 64] |= std::uint64_t{1} << index(id) % 64;
    return is_new;
  }
  void erase(Id id) { words_[index(id) / 64] &= ~(std::uint64_t{1} << index(id) % 64); }

  void clear() { words_.assign(words_.size(), 0); }

  /// Union. Returns whether this set grew.
  bool add(const Bitset& other) {
    assert(words_.size() == other.words_.size());
    std::uint64_t added = 0;
    for (std::size_t at = 0; at < words_.size(); ++at) {
      added |= other.words_[at] & ~words_[at];
      words_[at] |= other.words_[at];
    }
    return added != 0;
  }
  /// Difference.
  void remove(const Bitset& other) {
    assert(words_.size() == other.words_.size());
    for (std::size_t at = 0; at < words_.size(); ++at) words_[at] &= ~other.words_[at];
  }
  /// Intersection.
  void keep(const Bitset& other) {
    assert(words_.size() == other.words_.size());
    for (std::size_t at = 0; at < words_.size(); ++at) words_[at] &= other.words_[at];
  }
  /// Whether the two have a member in common.
  bool meets(const Bitset& other) const {
    assert(words_.size() == other.words_.size());
    for (std::size_t at = 0; at < words_.size(); ++at) {
      if ((words_[at] & other.words_[at]) != 0) return true;
    }
    return false;
  }
  bool empty() const { return !meets(*this); }

  /// In ascending order.
  std::vector<Id> members() const {
    std::vector<Id> ids;
    for (std::size_t at = 0; at < words_.size(); ++at) {
      for (std::uint64_t word = words_[at]; word != 0; word &= word - 1) {
        ids.push_back(make_id<Id>(at * 64 + std::countr_zero(word)));
      }
    }
    return ids;
  }
  std::span<const std::uint64_t> words() const { return words_; }
  friend bool operator==(const Bitset&, const Bitset&) = default;

 private:
  std::vector<std::uint64_t> words_;
};

using TerminalSet = Bitset<Terminal>;

}  // namespace llk
