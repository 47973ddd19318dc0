#include "tests/fuzz/compiling.hpp"

#include "compiler/emit/table/table_files.hpp"
#include "runtime/src/scan/token_samples.hpp"
#include "tests/fuzz/common.hpp"
#include "tools/common/mistakes.hpp"

namespace llk::fuzz {

Compilation compile_checked(const Source& grammar_file, const Source* lexer_file,
                            const CompileOptions& options, Diagnostics& diagnostics) {
  Compilation compilation = compile(grammar_file, lexer_file, options, diagnostics);
  require(compilation.built.has_value() != diagnostics.has_error(),
          "a table and an error, or neither");
  if (compilation.built && !options.like_yacc) {
    const bool has_own_lexer = lexer_file != nullptr || !compilation.grammar->patterns.empty();
    add_mistakes(*compilation.grammar, has_own_lexer, compilation.built->table, diagnostics);
    if (diagnostics.has_error()) compilation.built.reset();
  }
  diagnostics.format("g.y", false);
  return compilation;
}

llkrt::Table write_and_load(const TableData& data, std::size_t choice) {
  llkrt::Table loaded = llkrt::Table::load(choice % 8 == 0 ? emit_json(data) : emit_binary(data));
  require(loaded.loaded().data == data, "the table does not load as it was written");
  return loaded;
}

std::string spell(const TableData& data, const Sentence& sentence) {
  const LayoutSection& layout = data.sections.layout;
  std::string text;
  std::size_t depth = 0;
  for (const Terminal terminal : sentence) {
    if (!layout.makes(terminal)) {
      const bool starts_line = text.empty() || text.back() == '\n';
      text.append(starts_line ? depth : 1, ' ').append(sample_text(data.lexer, terminal));
    } else if (terminal == layout.newline) {
      text += '\n';
    } else if (terminal == layout.indent) {
      ++depth;
    } else if (depth > 0) {
      --depth;
    }
  }
  return text;
}

}  // namespace llk::fuzz
