#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "lib/base/lists.hpp"

namespace llk {

/// A hash map that is emptied at every token, in constant time.
class Meetings {
 public:
  struct Key {
    std::uint64_t what;
    std::uint64_t where;
    std::uint32_t how;
    friend bool operator==(const Key&, const Key&) = default;
  };

  void clear() {
    ++age_;
    size_ = 0;
  }
  std::size_t bytes() const { return 2 * size_ * sizeof(Slot); }

  /// The value for `key`, and whether it is new. The pointer lasts until the next call.
  std::pair<std::uint32_t*, bool> find_or_add(const Key& key) {
    if (2 * size_ >= slots_.size()) grow();
    Slot& slot = slot_for(key);
    if (slot.age == age_) return {&slot.value, false};
    slot = {key, 0, age_};
    ++size_;
    return {&slot.value, true};
  }

 private:
  struct Slot {
    Key key{};
    std::uint32_t value = 0;
    /// It is in use only if this is the map's age.
    std::uint64_t age = 0;
  };

  Slot& slot_for(const Key& key) {
    for (std::uint64_t at = mix(mix(key.how, key.where), key.what);; ++at) {
      Slot& slot = slots_[at & (slots_.size() - 1)];
      if (slot.age != age_ || slot.key == key) return slot;
    }
  }

  void grow() {
    const std::vector<Slot> old =
        std::exchange(slots_, std::vector<Slot>(std::max<std::size_t>(64, 2 * slots_.size())));
    for (const Slot& slot : old) {
      if (slot.age == age_) slot_for(slot.key) = slot;
    }
  }

  /// Linear probing. The size is a power of two.
  std::vector<Slot> slots_;
  std::size_t size_ = 0;
  std::uint64_t age_ = 1;
};

}  // namespace llk
