#pragma once

#include <string>

#include "lib/format/table_data.hpp"

namespace llk {

std::string emit_binary(const TableData& table);
std::string emit_json(const TableData& table);

}  // namespace llk
