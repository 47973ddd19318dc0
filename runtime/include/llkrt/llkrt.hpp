// libllkrt loads a table made by llk-tables, and parses with it.
#pragma once

#include <llkrt/advice.hpp>
#include <llkrt/completion.hpp>
#include <llkrt/editor.hpp>
#include <llkrt/events.hpp>
#include <llkrt/ids.hpp>
#include <llkrt/lexer.hpp>
#include <llkrt/lines.hpp>
#include <llkrt/parser.hpp>
#include <llkrt/result.hpp>
#include <llkrt/table.hpp>
#include <llkrt/token_value.hpp>
#include <llkrt/trace.hpp>
#include <llkrt/tree.hpp>
#include <llkrt/tree_view.hpp>
#include <llkrt/value_stack.hpp>
#include <llkrt/values.hpp>
