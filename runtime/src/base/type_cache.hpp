#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <utility>

namespace llk {

/// Holds at most one value of each type, made when it is first asked for. Its owner need not know
/// those types. Any number of threads may use it at once, and only making a value takes a lock.
class TypeCache {
 public:
  /// The value of type T. If there is none yet, it is made from `arguments`.
  template <class T, class... Arguments>
  T& get(const Arguments&... arguments) const {
    void* value = find(&key_of<T>);
    if (value == nullptr) {
      const std::lock_guard lock(mutex_);
      // Another thread may have made it while this one waited.
      value = find(&key_of<T>);
      if (value == nullptr) value = add(&key_of<T>, std::make_shared<T>(arguments...));
    }
    return *static_cast<T*>(value);
  }

 private:
  struct Entry {
    const void* key = nullptr;
    std::shared_ptr<void> value;
    std::unique_ptr<Entry> older;
  };

  /// Its address identifies T. It is not const, since a linker may merge equal constants.
  template <class T>
  static inline char key_of = 0;

  void* find(const void* key) const {
    const Entry* entry = newest_.load(std::memory_order_acquire);
    while (entry != nullptr && entry->key != key) entry = entry->older.get();
    return entry == nullptr ? nullptr : entry->value.get();
  }

  void* add(const void* key, std::shared_ptr<void> value) const {
    auto entry = std::make_unique<Entry>();
    *entry = {key, std::move(value), std::move(entries_)};
    entries_ = std::move(entry);
    newest_.store(entries_.get(), std::memory_order_release);
    return entries_->value.get();
  }

  /// Recursive, so that one value's constructor may ask for another.
  mutable std::recursive_mutex mutex_;
  mutable std::unique_ptr<Entry> entries_;
  /// The head of `entries_`, for readers that do not hold the lock.
  mutable std::atomic<const Entry*> newest_ = nullptr;
};

}  // namespace llk
