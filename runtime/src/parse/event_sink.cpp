#include "runtime/src/parse/event_sink.hpp"

#include <cassert>
#include <span>

namespace llk {

void EventSink::deliver_batch(const Stretch& stretch) {
  const std::size_t first = state_.tokens_delivered;
  std::size_t count = stretch.tokens - first;
  llkrt::Batch batch{stretch.events.subspan(state_.events_delivered)};
  if (source_.is_text() && count > 0) {
    const InputText::Piece piece = source_.text().piece_at(queue_->span(first).begin);
    batch.source = piece.text;
    batch.source_offset = piece.offset;
    // A batch has one piece of text. If the tokens lie in several, the first goes by itself.
    const std::uint64_t piece_end = piece.offset + piece.text.size();
    if (queue_->span(stretch.tokens - 1).end > piece_end) {
      const auto first_token = std::ranges::find(batch.events, Event::token);
      batch.events = {batch.events.begin(), first_token + 1};
      count = 1;
    }
  }
  batch.terminals = queue_->terminals().subspan(first, count);
  if (queue_->has_spans()) batch.spans = queue_->spans().subspan(first, count);
  state_.events_delivered += batch.events.size();
  state_.tokens_delivered += count;

  if (has_repaired()) {
    log_with_repairs(batch, queue_->parsed_index(first));
    deliver(log_);
  } else {
    call_listener(batch);
  }
}

// Copies `batch` to `log_`, and works in the repairs that fall within it. `first_index` is the
// parsed index of its first token.
void EventSink::log_with_repairs(const llkrt::Batch& batch, std::uint64_t first_index) {
  log_.clear();
  std::size_t token = 0;
  for (Event event : batch.events) {
    if (event != Event::token) {
      log_.events.push_back(event);
      continue;
    }
    for (; has_repaired(); ++state_.repaired_delivered) {
      const RepairedToken& repaired = state_.repaired[state_.repaired_delivered];
      if (repaired.at != first_index + token) break;
      if (repaired.event == Event::missing) {
        event = Event::missing;
      } else {
        log_.add(Event::skipped, repaired.terminal, repaired.span);
      }
    }
    log_.add(event, batch.terminals[token], batch.span(token));
    ++token;
  }
  if (!has_repaired()) forget_repaired();
}

void EventSink::deliver(const EventLog& log) {
  if (!is_open() || log.events.empty()) return;
  // A parser that recovers keeps the text of all its undelivered tokens in the tail.
  const InputText::Piece tail = source_.text().tail();
  const auto spans = queue_->has_spans() ? log.spans.view() : std::span<const Span>();
  call_listener({log.events.view(), log.terminals.view(), spans, tail.text, tail.offset});
}

void EventSink::call_listener(llkrt::Batch batch) {
  assert(is_open());
  if (!batch.spans.empty()) batch.trivia = source_.trivia().take_before(batch.spans.back().begin);
  if (!listener_(batch)) status_ = llkrt::Status::stopped;
}

void EventSink::note_repair(const RepairedToken& token) {
  assert(token.event == Event::missing || token.event == Event::skipped);
  if (has_listener()) state_.repaired.push_back(token);
}

void EventSink::deliver_leftovers() {
  log_.clear();
  for (const RepairedToken& each : std::span(state_.repaired).subspan(state_.repaired_delivered)) {
    log_.add(each.event, each.terminal, each.span);
  }
  deliver(log_);
  const std::span<const llkrt::TriviaToken> trivia = source_.trivia().take_before(UINT64_MAX);
  if (is_open() && !trivia.empty()) call_listener({.trivia = trivia});
}

std::optional<std::uint64_t> EventSink::first_repaired_offset() const {
  if (!has_repaired()) return std::nullopt;
  return state_.repaired[state_.repaired_delivered].span.begin;
}

}  // namespace llk
