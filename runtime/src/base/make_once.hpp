#pragma once

#include <memory>

namespace llk {

/// The object that `slot` points to, which `make` gives as a std::unique_ptr if the slot is null.
/// Threads may race to make it. One of them wins, and its object lasts as long as the program.
///
/// The slot belongs to generated C code, so it cannot be a std::atomic; and libc++ 16 has no
/// std::atomic_ref.
template <class T, class Make>
T& make_once(void*& slot, Make make) {
  void* known = __atomic_load_n(&slot, __ATOMIC_ACQUIRE);
  if (known != nullptr) return *static_cast<T*>(known);
  std::unique_ptr<T> made = make();
  const bool has_won = __atomic_compare_exchange_n(&slot, &known, made.get(), /*weak=*/false,
                                                   __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE);
  return has_won ? *made.release() : *static_cast<T*>(known);
}

}  // namespace llk
