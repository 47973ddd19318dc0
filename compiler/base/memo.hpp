#pragma once

#include <cassert>
#include <cstdint>
#include <utility>
#include <vector>

#include "lib/base/lists.hpp"

namespace llk {

/// A hash table that remembers the results of a function from three numbers to an id.
class Memo {
 public:
  /// Calls `compute` only if the three numbers are new. It may itself use this memo.
  template <class Compute>
  auto get(std::uint32_t tag, std::uint32_t a, std::uint32_t b, Compute&& compute) {
    using Id = decltype(compute());
    const Slot key{tag, a, b, vacant};
    if (const Slot& slot = find(key); slot.value != vacant) return make_id<Id>(slot.value);
    const Id value = compute();
    assert(index(value) != vacant);
    ++size_;
    if (2 * size_ > slots_.size()) grow();
    find(key) = {tag, a, b, index(value)};
    return value;
  }
  std::size_t bytes() const { return slots_.size() * sizeof(Slot); }

 private:
  static constexpr std::uint32_t vacant = UINT32_MAX;
  struct Slot {
    std::uint32_t tag = 0;
    std::uint32_t a = 0;
    std::uint32_t b = 0;
    std::uint32_t value = vacant;
  };

  /// The slot that has the key, or else the vacant one where it belongs.
  Slot& find(const Slot& key) {
    for (std::size_t at = mix(mix(0, key.tag), std::uint64_t{key.a} << 32 | key.b);; ++at) {
      Slot& slot = slots_[at & (slots_.size() - 1)];
      if (slot.value == vacant || (slot.a == key.a && slot.b == key.b && slot.tag == key.tag))
        return slot;
    }
  }

  void grow() {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (slot.value != vacant) find(slot) = slot;
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(64);
  std::size_t size_ = 0;
};

}  // namespace llk
