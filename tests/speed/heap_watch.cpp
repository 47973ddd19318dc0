// Sanitizers bring their own form of every operator, so all the forms are replaced here: a block
// from one of theirs must not reach one of these.
#include "tests/speed/heap_watch.hpp"

#include <malloc.h>

#include <algorithm>
#include <cstdlib>
#include <new>

namespace {

thread_local llk::test::HeapUse watched;
thread_local std::ptrdiff_t held_bytes = 0;
thread_local std::size_t most_allocations = SIZE_MAX;

void* take_block(std::size_t size, std::align_val_t alignment = {}) noexcept {
  if (watched.allocations >= most_allocations) return nullptr;
  void* block = nullptr;
  const std::size_t least = alignof(std::max_align_t);
  if (posix_memalign(&block, std::max(static_cast<std::size_t>(alignment), least), size) != 0) {
    return nullptr;
  }
  ++watched.allocations;
  held_bytes += static_cast<std::ptrdiff_t>(malloc_usable_size(block));
  watched.peak_bytes = std::max(watched.peak_bytes, held_bytes);
  return block;
}

void* or_throw(void* block) { return block != nullptr ? block : throw std::bad_alloc(); }

void free_block(void* block) noexcept {
  held_bytes -= static_cast<std::ptrdiff_t>(malloc_usable_size(block));
  std::free(block);
}

}  // namespace

using std::align_val_t;
using std::nothrow_t;
using std::size_t;

void* operator new(size_t size) { return or_throw(take_block(size)); }
void* operator new[](size_t size) { return or_throw(take_block(size)); }
void* operator new(size_t size, align_val_t to) { return or_throw(take_block(size, to)); }
void* operator new[](size_t size, align_val_t to) { return or_throw(take_block(size, to)); }
void* operator new(size_t size, const nothrow_t&) noexcept { return take_block(size); }
void* operator new[](size_t size, const nothrow_t&) noexcept { return take_block(size); }
void operator delete(void* block) noexcept { free_block(block); }
void operator delete[](void* block) noexcept { free_block(block); }
void operator delete(void* block, size_t) noexcept { free_block(block); }
void operator delete[](void* block, size_t) noexcept { free_block(block); }
void operator delete(void* block, align_val_t) noexcept { free_block(block); }
void operator delete[](void* block, align_val_t) noexcept { free_block(block); }
void operator delete(void* block, size_t, align_val_t) noexcept { free_block(block); }
void operator delete[](void* block, size_t, align_val_t) noexcept { free_block(block); }

llk::test::HeapUse llk::test::heap_use(const std::function<void()>& work, std::size_t most) {
  struct Cap {
    ~Cap() { most_allocations = SIZE_MAX; }
  } const cap;
  watched = {};
  held_bytes = 0;
  most_allocations = most;
  work();
  return watched;
}
