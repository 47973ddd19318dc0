// The steps that the targets which start from a grammar have in common.
#pragma once

#include <llkrt/table.hpp>
#include <string>

#include "compiler/compile.hpp"
#include "compiler/grammar/samples.hpp"

namespace llk::fuzz {

/// Compiles as llk-tables does, and checks that there is either a table or an error.
Compilation compile_checked(const Source& grammar_file, const Source* lexer_file,
                            const CompileOptions& options, Diagnostics& diagnostics);

/// Writes the table as JSON or as binary, by `choice`, and checks that it loads as it was.
llkrt::Table write_and_load(const TableData& data, std::size_t choice);

/// A text for the tokens, with the lines and the indentation that `%layout` asks for.
std::string spell(const TableData& data, const Sentence& sentence);

}  // namespace llk::fuzz
