#include "runtime/src/parse/steered_lexer.hpp"

#include <new>

namespace llk {

SteeredLexer::SteeredLexer(const llkrt::Table& table, const llkrt::Options& options, Trivia trivia)
    : engine_(table, {.start = options.start,
                      .skip_bom = options.skip_bom,
                      .max_depth = options.max_depth,
                      .max_token_bytes = options.max_token_bytes}),
      trivia_(trivia) {
  engine_.keep_soft_keywords();
  engine_.listen([this](const llkrt::Batch& batch) {
    add(batch);
    return true;
  });
  reset();
}

void SteeredLexer::reset() {
  engine_.reset();
  if (!engine_.table().loaded().data.sections.parser_steers_lexer()) engine_.stop_parsing();
  tokens_.terminals.clear();
  tokens_.spans.clear();
}

void SteeredLexer::add(const llkrt::Batch& batch) {
  const auto add_token = [this](Terminal terminal, Span span) {
    tokens_.terminals.push_back(terminal);
    tokens_.spans.push_back(span);
  };
  std::span<const llkrt::TriviaToken> trivia;
  if (trivia_ == Trivia::kept) trivia = batch.trivia;
  for (std::size_t at = 0; at < batch.terminals.size(); ++at) {
    for (; !trivia.empty() && trivia[0].span.begin < batch.spans[at].begin;
         trivia = trivia.subspan(1))
      add_token(trivia[0].terminal, trivia[0].span);
    if (batch.terminals[at] != Terminal::end) add_token(batch.terminals[at], batch.spans[at]);
  }
  for (const llkrt::TriviaToken& each : trivia) add_token(each.terminal, each.span);
}

// If the parse fails in any way, lexing goes on without it. A limit of the lexer's own is then
// reached again.
template <class Work>
void SteeredLexer::run(Work&& work) {
  Status status = engine_.guard(work);
  if (status != Status::parsing && status != Status::accepted && status != Status::out_of_memory) {
    engine_.stop_parsing();
    status = engine_.guard([this] { engine_.resume_text(); });
  }
  if (status == Status::out_of_memory) throw std::bad_alloc();
}

void SteeredLexer::push(std::string_view text) {
  // A parse that fails ignores the rest of what was pushed, so it gets one piece at a time.
  do {
    const std::string_view piece = text.substr(0, Engine::piece_bytes);
    text.remove_prefix(piece.size());
    run([&] { engine_.push_text(piece); });
  } while (!text.empty() && limit() == nullptr);
}

void SteeredLexer::finish() {
  push({});
  run([this] { engine_.finish(); });
}

}  // namespace llk
