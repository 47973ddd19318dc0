#include "runtime/src/parse/token_source.hpp"

#include <algorithm>
#include <cassert>
#include <stdexcept>

#include "runtime/src/base/buffer.hpp"
#include "runtime/src/parse/repair_spelling.hpp"

namespace llk {

ScanOptions scan_options(const llkrt::Options& options) {
  return {.skip_bom = options.skip_bom,
          .max_token_bytes = options.max_token_bytes,
          .max_condition_depth = options.max_depth,
          .asks = true};
}

TokenSource::TokenSource(const LoadedTable& table, const llkrt::Options& options)
    : table_(&table),
      scan_options_(scan_options(options)),
      ranks_repairs_(options.rank_repairs),
      trivia_(table) {}

void TokenSource::reset() {
  if (is_text()) scanner_->reset();
  text_.reset();
  trivia_.reset();
  is_text_closed_ = false;
  kind_ = InputKind::unknown;
}

void TokenSource::expect(InputKind kind, TokenQueue& queue) {
  assert(kind != InputKind::unknown);
  if (kind == kind_) return;
  if (kind_ != InputKind::unknown) {
    throw std::logic_error("an input is all text, all tokens with spans, or all tokens without");
  }
  if (kind == InputKind::text && !scanner_) {
    scanner_.emplace(shared_scan_table(*table_), scan_options_);
  }
  if (kind == InputKind::tokens) queue.omit_spans();
  kind_ = kind;
}

ScanStop TokenSource::scan_batch(TokenQueue& queue) {
  assert(is_text());
  const TokenQueue::Room room = queue.room(batch_tokens);
  const Scanned scanned = scanner_->scan(chunk(), room.terminals, room.spans, batch_tokens);
  queue.commit(trivia_.remove(room.terminals, room.spans, scanned.count));
  if (scanned.stop == ScanStop::end) add_end(queue);
  return scanned.stop;
}

std::vector<Terminal> TokenSource::unscanned_tokens() const {
  if (!is_text()) return {};
  Scanner scanner = *scanner_;
  const InputText::Piece tail = text_.tail();
  Buffer<Terminal> terminals;
  Buffer<Span> spans;
  for (ScanStop stop = ScanStop::full; stop == ScanStop::full;) {
    const Scanned scanned =
        scanner.scan({tail.text, tail.offset, true}, terminals.room(batch_tokens),
                     spans.room(batch_tokens), batch_tokens);
    // The text has not really ended, so the tokens that the lexer makes of its end do not count.
    std::size_t count = scanned.count;
    while (count > 0 && spans.end()[count - 1].begin == text_.size()) --count;
    terminals.set_size(terminals.size() + count);
    stop = scanned.stop;
  }
  terminals.set_size(TriviaFilter(*table_).remove(terminals.begin(), nullptr, terminals.size()));
  return {terminals.begin(), terminals.end()};
}

void TokenSource::add_tokens(Ahead terminals, std::span<const Span> spans, TokenQueue& queue) {
  assert(spans.size() == (queue.has_spans() ? terminals.size() : 0));
  const TokenQueue::Room room = queue.room(terminals.size());
  // The fused loop uses a terminal as an index without checking it, and only recovery may give it
  // `error`.
  const auto bound = make_id<Terminal>(table_->data.terminals.size());
  std::ranges::transform(terminals, room.terminals, [bound](Terminal each) {
    return each < bound && each != Terminal::error ? each : Terminal::invalid;
  });
  std::ranges::copy(spans, room.spans);
  queue.commit(trivia_.remove(room.terminals, room.spans, terminals.size()));
}

void TokenSource::add_end(TokenQueue& queue) const {
  const std::uint64_t offset = is_text() ? text_.size() : queue.offset_before(queue.size());
  queue.push_back(Terminal::end, {offset, offset});
}

Position TokenSource::position(std::uint64_t offset) {
  return is_text() ? text_.position(offset) : Position{offset, 0, 0};
}

void TokenSource::spell_repair(llkrt::SyntaxError& error) const {
  if (!is_text()) return;
  // How much earlier text is still at hand depends on the pieces, so only what always is counts.
  const TextChunk all = chunk();
  const std::uint64_t reach = ranks_repairs_ ? 2000 : excerpt_reach;
  const std::uint64_t begin =
      std::clamp(error.span.begin - std::min(error.span.begin, reach), all.base, all.end());
  spell_edits(*table_, {all.slice(begin, all.end()), begin, all.last}, error);
}

void TokenSource::locate(llkrt::SyntaxError& error) {
  error.position.offset = error.span.begin;
  // An input of which nothing was pushed is placed as an empty text is.
  if (is_text() || kind_ == InputKind::unknown) text_.locate(error);
}

}  // namespace llk
