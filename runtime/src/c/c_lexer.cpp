// Lexers for C. An exception becomes a status that stays until the next text.
#include <llkrt/lexer.hpp>

#include "runtime/src/c/handles.hpp"

struct llkrt_lexer {
  explicit llkrt_lexer(const llkrt::Table& its_table) : table(its_table), lexer(its_table) {}

  llkrt::Table table;
  llkrt::Options options;
  llkrt::Lexer lexer;
  /// The status that an exception was turned into, or LLKRT_PARSING if there was none.
  llkrt_status failure = LLKRT_PARSING;
};

namespace {

/// Runs `work`, unless an exception has already ended this text.
template <class Work>
llkrt_status continue_lexing(llkrt_lexer* lexer, Work&& work) noexcept {
  if (lexer == nullptr) return LLKRT_MISUSE;
  try {
    if (lexer->failure == LLKRT_PARSING) work();
  } catch (...) {
    lexer->failure = llk::current_failure().status;
  }
  return llkrt_lexer_status(lexer);
}

template <class Work>
llkrt_status begin_lexing(llkrt_lexer* lexer, Work&& work) noexcept {
  if (lexer != nullptr) lexer->failure = LLKRT_PARSING;
  return continue_lexing(lexer, work);
}

}  // namespace

llkrt_lexer* llkrt_lexer_new(const llkrt_table* table) {
  if (table == nullptr) return nullptr;
  return llk::unless_thrown<llkrt_lexer*>(nullptr, [&] { return new llkrt_lexer(table->table); });
}

void llkrt_lexer_free(llkrt_lexer* lexer) { delete lexer; }

llkrt_status llkrt_lexer_set(llkrt_lexer* lexer, llkrt_option option, uint64_t value) {
  return begin_lexing(lexer, [&] {
    const llkrt::Options options = llk::with_option(lexer->options, option, value);
    lexer->lexer = llkrt::Lexer(lexer->table, options);
    lexer->options = options;
  });
}

llkrt_status llkrt_lexer_start(llkrt_lexer* lexer, const char* text, size_t size) {
  return begin_lexing(lexer, [&] { lexer->lexer.start(llk::bytes_from_c(text, size, "text")); });
}

llkrt_status llkrt_lexer_reset(llkrt_lexer* lexer) {
  return begin_lexing(lexer, [&] { lexer->lexer.reset(); });
}

llkrt_status llkrt_lexer_push(llkrt_lexer* lexer, const char* text, size_t size) {
  return continue_lexing(lexer, [&] { lexer->lexer.push(llk::bytes_from_c(text, size, "text")); });
}

llkrt_status llkrt_lexer_finish(llkrt_lexer* lexer) {
  return continue_lexing(lexer, [&] { lexer->lexer.finish(); });
}

int llkrt_lexer_next(llkrt_lexer* lexer, llkrt_token* token) {
  std::optional<llkrt::Token> next;
  continue_lexing(lexer, [&] {
    llk::not_null(token, "token");
    next = lexer->lexer.next();
  });
  if (!next) return 0;
  *token = {llk::c_terminal(next->terminal), llk::c_span(next->span), llk::c_text(next->text)};
  return 1;
}

llkrt_status llkrt_lexer_status(const llkrt_lexer* lexer) {
  if (lexer == nullptr) return LLKRT_MISUSE;
  if (lexer->failure != LLKRT_PARSING) return lexer->failure;
  return lexer->lexer.at_end() ? LLKRT_ACCEPTED : LLKRT_PARSING;
}
