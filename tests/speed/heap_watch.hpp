// Counts and caps what this program takes from the heap, by replacing its operator new.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

namespace llk::test {

struct HeapUse {
  std::size_t allocations = 0;
  /// The most that was held at once, beyond what was held before.
  std::ptrdiff_t peak_bytes = 0;
};

/// What `work` allocates on this thread. All allocations after the first `most` fail.
HeapUse heap_use(const std::function<void()>& work, std::size_t most = SIZE_MAX);

}  // namespace llk::test
