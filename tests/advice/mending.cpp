#include "tests/advice/mending.hpp"

#include "tests/support/shell.hpp"

namespace llk::test {

llkrt::Table shipped_table(const std::string& language) {
  return llkrt::Table::load_file(build_path("tables/" + language + ".llk"));
}

std::string with_edits(std::string text, std::span<const llkrt::TextEdit> edits) {
  for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit)
    text.replace(edit->span.begin, edit->span.end - edit->span.begin, edit->text);
  return text;
}

std::vector<std::pair<llkrt::Terminal, std::string>> token_texts(const llkrt::Table& table,
                                                                 const std::string& text) {
  const llkrt::Tokens tokens = llkrt::scan(table, text);
  std::vector<std::pair<llkrt::Terminal, std::string>> texts;
  for (std::size_t at = 0; at < tokens.spans.size(); ++at) {
    const llkrt::Span span = tokens.spans[at];
    texts.emplace_back(tokens.terminals[at], text.substr(span.begin, span.end - span.begin));
  }
  return texts;
}

llkrt::Advice first_advice(const llkrt::Table& table, const std::string& text) {
  return advise(table, llkrt::Parser(table).parse(text), {.source = text}).at(0);
}

}  // namespace llk::test
