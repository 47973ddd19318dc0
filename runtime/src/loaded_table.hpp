#pragma once

#include <llkrt/table.hpp>
#include <mutex>
#include <optional>
#include <string_view>
#include <unordered_map>

#include "lib/format/table_data.hpp"
#include "runtime/src/endings.hpp"
#include "runtime/src/fuser.hpp"
#include "runtime/src/messages/vocabulary.hpp"
#include "runtime/src/scan/scanner.hpp"

namespace llk {

/// A value made on first use, by whichever thread comes first.
template <class T>
class Lazy {
 public:
  template <class... Arguments>
  T& get(const Arguments&... arguments) const {
    if (!made_.load(std::memory_order_acquire)) {
      const std::lock_guard lock(mutex_);
      if (!value_) value_.emplace(arguments...);
      made_.store(true, std::memory_order_release);
    }
    return *value_;
  }

 private:
  mutable std::mutex mutex_;
  mutable std::atomic<bool> made_ = false;
  mutable std::optional<T> value_;
};

struct TerminalIndex {
  explicit TerminalIndex(const TableData& table);
  std::unordered_map<std::string_view, Terminal> by_spelling;
  std::unordered_map<std::uint32_t, Terminal> by_number;
};

/// A verified table, and what is derived from it as parsers ask.
struct LoadedTable {
  /// The only way to a table. Throws TableError.
  static llkrt::Table verify(TableData data);

  Fuser& fuser(bool with_events) const {
    return fusers[with_events ? 1 : 0].get(data, with_events);
  }

  /// Whether `text` is the very text of `terminal` in some start condition, as "while" is of a
  /// keyword. It is not if it only happens to be one of many, as "name" is of an identifier.
  bool is_text_of(Terminal terminal, const std::string& text) const;

  TableData data;
  Lazy<Fuser> fusers[2];
  Lazy<ScanTable> scan_table;
  Lazy<Endings> endings;
  Lazy<Vocabulary> vocabulary;
  Lazy<TerminalIndex> terminal_index;
};

/// Throws TableError for a version of the format that this library does not read.
void check_version(std::uint64_t version);

/// `load` on the bytes of a file, with the path added to any TableError.
llkrt::Table load_path(const std::string& path, llkrt::Table (*load)(std::string_view));

}  // namespace llk
