#pragma once

#include <cstdint>
#include <llkrt/table.hpp>
#include <string>
#include <string_view>

#include "lib/format/table_data.hpp"
#include "runtime/src/base/type_cache.hpp"

namespace llk {

/// A verified table, which is what a llkrt::Table points to.
struct LoadedTable {
  /// The only way to make a table. Throws TableError.
  static llkrt::Table verify(TableData data);

  TableData data;
  /// What other parts of the library derive from `data`, such as the scanner's table and the fused
  /// states. Each is made when a parser first needs it, and is then shared by all parsers.
  TypeCache derived;
};

/// Throws TableError for a version of the format that this library does not read.
void check_version(std::uint64_t version);
/// Throws TableError if a section that this release does not know may not be skipped.
void check_unknown_section(std::string_view tag, bool is_required);

/// `load` on the bytes of a file, with the path added to any TableError.
llkrt::Table load_path(const std::string& path, llkrt::Table (*load)(std::string_view));

}  // namespace llk
