// The passes that build rows estimate their own memory, so that they can say which nonterminals are
// to blame. But an estimate misses whatever nobody thought to count. So the programs that compile
// grammars also replace `operator new`, and count every block that the process holds.
#include "tools/common/heap_cap.hpp"

#include <fmt/core.h>
#include <malloc.h>

#include <atomic>
#include <cstdlib>
#include <new>

namespace llk {
namespace {

std::atomic<std::uint64_t> heap_in_use = 0;
std::uint64_t heap_cap = UINT64_MAX;

std::uint64_t size_of_block(void* block) {
  constexpr std::size_t header_of_malloc = sizeof(void*);
  return malloc_usable_size(block) + header_of_malloc;
}

bool is_past_cap(std::size_t more) {
  return more > heap_cap || heap_in_use.load(std::memory_order_relaxed) > heap_cap - more;
}

void* try_to_allocate(std::size_t size) noexcept {
  void* const block = is_past_cap(size) ? nullptr : std::malloc(size == 0 ? 1 : size);
  if (block != nullptr) heap_in_use.fetch_add(size_of_block(block), std::memory_order_relaxed);
  return block;
}

void* allocate(std::size_t size) {
  if (void* const block = try_to_allocate(size)) return block;
  if (is_past_cap(size)) throw OverBudget();
  throw std::bad_alloc();
}

void release(void* block) noexcept {
  if (block == nullptr) return;
  heap_in_use.fetch_sub(size_of_block(block), std::memory_order_relaxed);
  std::free(block);
}

}  // namespace

ExitCode run_with_heap_cap(const Limits& limits, const std::function<ExitCode()>& body) {
  // The cap is above the limit, so that a pass usually notices first and gives its better message.
  // The fixed 4 MB leave room to print a message even if the limit is tiny.
  const std::uint64_t bytes = limits.memory << 20;
  heap_cap = bytes + bytes / 8 + (4 << 20);
  try {
    return body();
  } catch (const OverBudget&) {
    throw std::length_error(fmt::format(
        "this takes more than {} MB\n  --limit memory=N changes this limit", limits.memory));
  }
}

}  // namespace llk

void* operator new(std::size_t size) { return llk::allocate(size); }
void* operator new[](std::size_t size) { return llk::allocate(size); }
void* operator new(std::size_t size, const std::nothrow_t&) noexcept {
  return llk::try_to_allocate(size);
}
void* operator new[](std::size_t size, const std::nothrow_t&) noexcept {
  return llk::try_to_allocate(size);
}
void operator delete(void* block) noexcept { llk::release(block); }
void operator delete[](void* block) noexcept { llk::release(block); }
void operator delete(void* block, std::size_t) noexcept { llk::release(block); }
void operator delete[](void* block, std::size_t) noexcept { llk::release(block); }
void operator delete(void* block, const std::nothrow_t&) noexcept { llk::release(block); }
void operator delete[](void* block, const std::nothrow_t&) noexcept { llk::release(block); }
