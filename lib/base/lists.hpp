// Many short lists in one flat array, and a pool that stores each distinct list once.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "lib/base/ids.hpp"

namespace llk {

/// A list of T for each Id. It does the job of a vector of vectors in two allocations: the lists
/// stand end to end in one array, and a second array says where each starts. Lists can be added,
/// but not changed.
template <class Id, class T>
class Lists {
 public:
  using value_type = T;

  /// The span is valid until the next list is added.
  std::span<const T> operator[](Id id) const {
    assert(has(id));
    return {items_.data() + starts_[index(id)], items_.data() + starts_[index(id) + 1]};
  }
  /// Appends a copy of `list` and returns its id. `list` must not point into this object.
  Id add(std::span<const T> list) {
    assert(list.empty() || !owns(list.data()));
    items_.insert(items_.end(), list.begin(), list.end());
    starts_.push_back(static_cast<std::uint32_t>(items_.size()));
    return make_id<Id>(size() - 1);
  }
  void clear() {
    starts_.resize(1);
    items_.clear();
  }
  std::size_t size() const { return starts_.size() - 1; }
  std::size_t bytes() const { return items_.size() * sizeof(T) + starts_.size() * 4; }
  bool has(Id id) const { return index(id) < size(); }
  IdRange<Id> ids() const { return IdRange<Id>(size()); }
  friend bool operator==(const Lists&, const Lists&) = default;

 private:
  bool owns(const T* element) const {
    const std::less<const T*> before;
    return !before(element, items_.data()) && before(element, items_.data() + items_.size());
  }

  /// List i is items_[starts_[i], starts_[i + 1]).
  std::vector<std::uint32_t> starts_{0};
  std::vector<T> items_;
};

/// Adds one word to a hash.
inline std::uint64_t mix(std::uint64_t hash, std::uint64_t word) {
  hash = (hash ^ word) * 0x9E3779B97F4A7C15;
  return hash ^ (hash >> 32);
}

/// Mixes the length of `bytes` and then their little-endian words, the last one padded with zeros.
/// This is also the checksum of a binary table, so its value must never change.
inline std::uint64_t hash_bytes(std::span<const std::byte> bytes) {
  std::uint64_t hash = mix(0, bytes.size());
  const auto word_at = [&](std::size_t at, std::size_t size) {
    std::uint64_t word = 0;
    std::memcpy(&word, &bytes[at], size);
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? word : __builtin_bswap64(word);
  };
  std::size_t at = 0;
  for (; at + 8 <= bytes.size(); at += 8) hash = mix(hash, word_at(at, 8));
  return at == bytes.size() ? hash : mix(hash, word_at(at, bytes.size() - at));
}

/// Stores each distinct list once (hash-consing), so two lists are equal exactly if their ids are.
template <class Id, class T>
class ListPool {
  static_assert(std::has_unique_object_representations_v<T>, "lists are hashed by their bytes");

 public:
  /// The id of `list`; a list that is new gets the next id. `list` must not point into this pool.
  Id intern(std::span<const T> list) {
    if (2 * size() >= slots_.size()) grow();
    const auto hash = static_cast<std::uint32_t>(hash_bytes(std::as_bytes(list)));
    for (std::size_t at = hash;; ++at) {
      Slot& slot = slots_[at & (slots_.size() - 1)];
      if (slot.id == vacant) {
        slot = {hash, index(lists_.add(list))};
        return make_id<Id>(slot.id);
      }
      const Id known = make_id<Id>(slot.id);
      if (slot.hash == hash && std::ranges::equal(lists_[known], list)) return known;
    }
  }
  /// It keeps its memory.
  void clear() {
    lists_.clear();
    std::ranges::fill(slots_, Slot());
  }
  std::span<const T> operator[](Id id) const { return lists_[id]; }
  std::size_t size() const { return lists_.size(); }
  std::size_t bytes() const { return lists_.bytes() + slots_.size() * sizeof(Slot); }
  const Lists<Id, T>& lists() const { return lists_; }

 private:
  static constexpr std::uint32_t vacant = UINT32_MAX;
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t id = vacant;
  };

  void grow() {
    std::vector<Slot> larger(std::max<std::size_t>(16, 2 * slots_.size()));
    for (const Slot& slot : slots_) {
      if (slot.id == vacant) continue;
      std::size_t at = slot.hash;
      while (larger[at & (larger.size() - 1)].id != vacant) ++at;
      larger[at & (larger.size() - 1)] = slot;
    }
    slots_ = std::move(larger);
  }

  Lists<Id, T> lists_;
  /// A hash table with linear probing. Its size is a power of two, and it is at most half full.
  std::vector<Slot> slots_;
};

}  // namespace llk
