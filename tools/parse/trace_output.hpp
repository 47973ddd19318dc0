// The table of `llk-parse --trace`: a line for each step of the paper's parser.
#pragma once

#include <functional>
#include <llkrt/parser.hpp>
#include <span>
#include <string_view>

namespace llk {

/// Parses `terminals` and hands the stack/input/action table to `write`, some lines at a time. A
/// line shows only the top of the stack and the next tokens, so the cost per step is constant.
/// Writes nothing if the parse ends at a limit. The result has no positions; see llkrt::locate.
llkrt::Result write_trace(const llkrt::Table& table, std::span<const llkrt::Terminal> terminals,
                          const llkrt::Options& options,
                          const std::function<void(std::string_view)>& write);

}  // namespace llk
