// llkrt::scan, which turns a whole text into tokens without parsing it.
#include <algorithm>
#include <llkrt/trace.hpp>

#include "runtime/src/parse/steered_lexer.hpp"
#include "runtime/src/parse/token_source.hpp"

namespace llkrt {

Tokens scan(const Table& table, std::string_view text, const Options& options) {
  constexpr std::size_t batch = 1024;
  const llk::LoadedTable& loaded = table.loaded();
  if (loaded.data.sections.has_steering()) {
    llk::SteeredLexer lexer(table, options, llk::SteeredLexer::Trivia::dropped);
    lexer.push(text);
    lexer.finish();
    if (lexer.limit() != nullptr) throw std::length_error("the lexer reached a limit");
    return std::move(lexer.tokens());
  }
  llk::Scanner scanner(llk::shared_scan_table(loaded), llk::scan_options(options));
  Tokens tokens;
  // Reserve generously. Growing a vector copies the tokens, which costs more than finding them,
  // while pages that are never touched cost nothing.
  const std::size_t room = std::min<std::size_t>(text.size(), 2 << 20) + batch;
  tokens.terminals.reserve(room);
  tokens.spans.reserve(room);
  llk::Scanned scanned{0, llk::ScanStop::full};
  std::size_t count = 0;
  for (; scanned.stop == llk::ScanStop::full; count += scanned.count) {
    tokens.terminals.resize(count + batch);
    tokens.spans.resize(count + batch);
    scanned = scanner.scan({text, 0, true}, &tokens.terminals[count], &tokens.spans[count], batch);
  }
  if (scanned.stop != llk::ScanStop::end) throw std::length_error("the lexer reached a limit");
  count = llk::TriviaFilter(loaded).remove(tokens.terminals.data(), tokens.spans.data(), count);
  tokens.terminals.resize(count);
  tokens.spans.resize(count);
  return tokens;
}

}  // namespace llkrt
