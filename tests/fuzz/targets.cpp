#include "tests/fuzz/targets.hpp"

#include <llkrt/llkrt.hpp>

#include "compiler/compile.hpp"
#include "compiler/emit/table/table_files.hpp"
#include "runtime/src/table/loaded_table.hpp"

namespace llk::fuzz {
namespace {

void require(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

/// Low, so that each run is quick.
CompileOptions modest_options() {
  CompileOptions options;
  options.limits = {.nesting = 50,
                    .dfa_states = 500,
                    .lr_states = 500,
                    .rows = 2000,
                    .memory = 4,
                    .lookahead_search = 20'000,
                    .conflict_search = 1000,
                    .exact_search = 100};
  return options;
}

void run_parsers(const llkrt::Table& table, std::string_view text) {
  llkrt::Options options{.max_depth = 10'000, .max_errors = 5, .max_repair_work = 300};
  const llkrt::Result whole = llkrt::Parser(table, options).parse(text);
  llkrt::Parser pushed(table, options);
  for (std::size_t at = 0; at < text.size(); at += 3) pushed.push(text.substr(at, 3));
  pushed.expected();
  const llkrt::Result& pieces = pushed.finish();
  if (whole.status <= llkrt::Status::rejected && pieces.status <= llkrt::Status::rejected) {
    require(whole.status == pieces.status, "pieces change the verdict");
    require(whole.accepted() || whole.errors.at(0).position == pieces.errors.at(0).position,
            "pieces move the error");
  }
  options.recover = true;
  try {
    describe(table, llkrt::parse_tree(table, text, options).result, {.source = text});
  } catch (const llkrt::TableError&) {
    // An edited table can complete rules that make no tree.
    return;
  }
}

void compile_and_run(const Source& grammar_file, const Source* lexer_file,
                     const CompileOptions& options, std::string_view text) {
  Diagnostics diagnostics;
  const Compilation compilation = compile(grammar_file, lexer_file, options, diagnostics);
  require(compilation.built.has_value() != diagnostics.has_error(),
          "a table and an error, or neither");
  diagnostics.format("g.y", false);
  if (!compilation.built) return;
  const TableData& data = compilation.built->table;
  const llkrt::Table loaded =
      llkrt::Table::load(text.size() % 8 == 0 ? emit_json(data) : emit_binary(data));
  require(loaded.loaded().data == data, "the table does not load as it was written");
  run_parsers(loaded, text);
}

}  // namespace

void grammar(std::string_view bytes) {
  CompileOptions options = modest_options();
  const std::size_t choice = bytes.size();
  options.algorithm = make_id<Algorithm>(choice % 3);
  if (choice / 3 % 4 != 0) options.k = static_cast<unsigned>(choice / 3 % 4);
  if (choice / 12 % 5 != 4) options.minimize = make_id<Minimize>(choice / 12 % 5);
  options.as_written = choice % 7 == 0;
  // The end of the file has some of the grammar's own words in it.
  std::string text(
      bytes.substr(bytes.size() - std::min<std::size_t>(bytes.size(), 24 + choice % 8)));
  std::erase_if(text, [](char c) { return c == '\'' || c == '"' || c == '|'; });
  compile_and_run(Source("g.y", bytes), nullptr, options, text);
}

void lexer(std::string_view bytes) {
  const std::size_t mark = std::min(bytes.size(), bytes.find(input_mark));
  const Source lexer_file("g.l", bytes.substr(0, mark));
  compile_and_run(Source("g.y", "%token A B NUM ID\n%%\ns: (A | B | NUM '+' | '(' ID)*;"),
                  &lexer_file, modest_options(),
                  bytes.substr(std::min(bytes.size(), mark + input_mark.size())));
}

void table(std::string_view bytes) {
  const std::size_t mark = std::min(bytes.size(), bytes.rfind(input_mark));
  std::string file(bytes.substr(0, mark));
  if (file.starts_with(binary_magic) && file.size() > 20) {
    file.resize(file.size() - 8);
    const std::uint64_t sum = hash_bytes(std::as_bytes(std::span(file)));
    for (int shift = 0; shift < 64; shift += 8) file += static_cast<char>(sum >> shift);
  }
  std::optional<llkrt::Table> loaded;
  try {
    loaded = llkrt::Table::load(file);
  } catch (const llkrt::TableError&) {
    return;
  }
  run_parsers(*loaded, bytes.substr(std::min(bytes.size(), mark + input_mark.size())));
}

}  // namespace llk::fuzz
