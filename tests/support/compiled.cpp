#include "tests/support/compiled.hpp"

#include <filesystem>
#include <sstream>

#include "compiler/emit/table/table_files.hpp"
#include "tests/support/shell.hpp"

namespace llk::test {

Compiled::Compiled(std::string_view grammar, const CompileOptions& options,
                   std::optional<std::string_view> lexer)
    : grammar_file_(std::make_unique<Source>("g.y", grammar)),
      lexer_file_(lexer ? std::make_unique<Source>("g.l", *lexer) : nullptr),
      compilation(compile(*grammar_file_, lexer_file_.get(), options, diagnostics)) {}

Compiled Compiled::shipped(const std::string& name, const CompileOptions& options) {
  const std::string stem = source_path("tables/" + name + '/' + name);
  if (!std::filesystem::exists(stem + ".l")) return Compiled(contents(stem + ".y"), options);
  return Compiled(contents(stem + ".y"), options, contents(stem + ".l"));
}

const TableData& Compiled::data() const {
  if (!ok()) throw std::runtime_error(messages());
  return compilation.built->table;
}

llkrt::Table Compiled::table() const { return llkrt::Table::load_binary(emit_binary(data())); }

Sentence Compiled::tokens(const std::string& spellings) const {
  const llkrt::Table loaded = table();
  Sentence sentence;
  std::istringstream words(spellings);
  for (std::string word; words >> word;) sentence.push_back(loaded.terminal(word));
  return sentence;
}

std::string Compiled::spell(std::span<const Terminal> terminals) const {
  std::string text;
  for (const Terminal terminal : terminals)
    text += (text.empty() ? "" : " ") + grammar().name(terminal);
  return text;
}

std::vector<unsigned> Parsed::reductions() const {
  std::vector<unsigned> rules;
  for (const llkrt::Event event : events) {
    if (is_reduction(event)) rules.push_back(index(event));
  }
  return rules;
}

Parsed parse(const llkrt::Table& table, std::span<const Terminal> terminals,
             const llkrt::Options& options) {
  Parsed parsed;
  llkrt::Parser parser(table, options);
  parser.listen([&](const llkrt::Batch& batch) {
    parsed.events.insert(parsed.events.end(), batch.events.begin(), batch.events.end());
    return true;
  });
  parsed.result = parser.parse(terminals);
  return parsed;
}

}  // namespace llk::test
