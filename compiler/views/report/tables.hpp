// The report's section on the parse table.
#pragma once

#include <string>

#include "compiler/views/report/html.hpp"
#include "compiler/views/table_view.hpp"

namespace llk {

/// A grid if the table is small enough, and a list of what each row pushes.
std::string table_html(const Grammar& grammar, const TableView& view, SetWriter& sets);

}  // namespace llk
