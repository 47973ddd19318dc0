#include "runtime/src/engine.hpp"

namespace llk {
namespace {

/// Small enough for a batch's tokens, trail and events to stay in the first-level cache.
constexpr std::size_t batch_tokens = 512;
constexpr std::size_t batch_bytes = 1 << 16;

}  // namespace

RowId start_row(const TableData& table, const llkrt::Options& options) {
  if (!options.start) return table.starts[0].row;
  const auto start = std::ranges::find(table.starts, *options.start, &Start::symbol);
  if (start == table.starts.end()) throw std::invalid_argument("that is not a start symbol");
  return start->row;
}

ScanOptions scan_options(const llkrt::Options& options) {
  return {options.skip_bom, options.max_token_bytes, options.max_depth};
}

Engine::Engine(llkrt::Table table, const llkrt::Options& options)
    : table_(std::move(table)),
      data_(table_.loaded().data),
      options_(options),
      now_{FusedStack(table_.loaded().fuser(false), start_row(data_, options), options.max_depth)} {
}

void Engine::listen(llkrt::Listener listener) {
  if (static_cast<bool>(listener) != static_cast<bool>(listener_)) {
    now_.stack = FusedStack(table_.loaded().fuser(static_cast<bool>(listener)),
                            start_row(data_, options_), options_.max_depth);
  }
  listener_ = std::move(listener);
  reset();
}

void Engine::reset() {
  now_.stack.reset();
  if (now_.input == Input::text) now_.scanner->reset();
  now_.text.reset();
  now_.input = Input::unknown;
  now_.terminals.clear();
  now_.spans.clear();
  now_.first_token = now_.last_offset = now_.events_ahead = now_.tokens_ahead = 0;
  now_.result = {};
}

void Engine::expect_input(Input input) {
  if (now_.input != Input::unknown && now_.input != input) {
    throw std::logic_error("an input is all text, all tokens with spans, or all tokens without");
  }
  if (input == Input::text && !now_.scanner) {
    now_.scanner.emplace(table_.loaded().scan_table.get(data_.lexer), scan_options(options_));
  }
  now_.input = input;
}

void Engine::on_exception() {
  now_.result.status = Status::stopped;
  try {
    throw;
  } catch (const std::bad_alloc&) {
    now_.result.status = Status::out_of_memory;
  } catch (const EndlessExpansion& endless) {
    now_.result.status = Status::invalid_table;
    now_.result.message = endless.what();
  }
}

void Engine::parse_text(std::string_view text) {
  expect_input(Input::text);
  now_.text.borrow(text);
  scan(true, true);
}

void Engine::push_text(std::string_view text) {
  expect_input(Input::text);
  while (!text.empty() && is_parsing()) {
    now_.text.release(now_.scanner->keep_from(), now_.spans.view());
    const std::string_view piece = text.substr(0, batch_bytes);
    text.remove_prefix(piece.size());
    now_.text.append(piece);
    scan(false, text.empty());
  }
}

void Engine::scan(bool last, bool pause) {
  const InputText::Piece tail = now_.text.tail();
  for (ScanStop stop = ScanStop::full; stop == ScanStop::full && is_parsing();) {
    const Scanned scanned =
        now_.scanner->scan({tail.text, tail.offset, last}, now_.terminals.room(batch_tokens),
                           now_.spans.room(batch_tokens), batch_tokens);
    now_.terminals.set_size(now_.terminals.size() + scanned.count);
    now_.spans.set_size(now_.terminals.size());
    stop = scanned.stop;
    if (stop == ScanStop::end) queue_end();
    advance(stop != ScanStop::full && (pause || stop != ScanStop::needs_input));
    if (stop == ScanStop::token_too_long) {
      reach_limit(
          "this token is longer than " + std::to_string(options_.max_token_bytes) + " bytes",
          now_.scanner->keep_from());
    } else if (stop == ScanStop::conditions_too_deep) {
      reach_limit("the lexer's stack is deeper than " + std::to_string(options_.max_depth),
                  now_.scanner->keep_from());
    }
  }
}

void Engine::push_tokens(std::span<const Terminal> terminals, std::span<const Span> spans,
                         bool more) {
  if (terminals.empty()) return;
  if (!spans.empty() && spans.size() != terminals.size()) {
    throw std::invalid_argument("terminals and spans differ in number");
  }
  expect_input(spans.empty() ? Input::tokens : Input::tokens_with_spans);
  const auto count = static_cast<std::uint16_t>(data_.terminals.size());
  for (std::size_t at = 0; at < terminals.size() && is_parsing(); at += batch_tokens) {
    const auto piece = terminals.subspan(at, std::min(batch_tokens, terminals.size() - at));
    std::ranges::transform(piece, now_.terminals.room(piece.size()), [count](Terminal each) {
      return index(each) < count && each != Terminal::error ? each : Terminal::invalid;
    });
    now_.terminals.set_size(now_.terminals.size() + piece.size());
    if (!spans.empty()) now_.spans.append(spans.subspan(at, piece.size()));
    advance(!more && at + piece.size() == terminals.size());
  }
}

void Engine::finish() {
  if (now_.input == Input::text) return scan(true, true);
  queue_end();
  advance(true);
}

void Engine::queue_end() {
  now_.terminals.push_back(Terminal::end);
  if (!has_spans()) return;
  const std::uint64_t offset = now_.input == Input::text ? now_.text.size()
                               : now_.spans.empty()      ? now_.last_offset
                                                         : now_.spans.back().end;
  now_.spans.push_back({offset, offset});
}

void Engine::advance(bool pause) {
  const FusedStack::Run run = now_.stack.run(now_.terminals.view());
  const std::size_t kept = now_.stack.roll_back(run, data_.k - 1);
  deliver(now_.stack.events(), kept);
  if (run.too_deep) {
    return reach_limit("the stack is deeper than " + std::to_string(options_.max_depth) + " cells",
                       has_spans() && run.consumed > 0 ? now_.spans[run.consumed - 1].begin : 0);
  }
  move_checkpoint(now_.stack.events().size(), kept);
  if (!is_parsing()) return;
  if (run.stopped) {
    // A caller's scanner may give the end before its last token.
    const auto end = std::find(now_.terminals.begin(), now_.terminals.end(), Terminal::end);
    if (end != now_.terminals.end()) now_.terminals.set_size(end + 1 - now_.terminals.begin());
  }
  const std::size_t viable = run.consumed - kept;
  if (run.stopped || (pause && (listener_ || viable < now_.terminals.size()))) settle(viable);
}

void Engine::settle(std::size_t viable) {
  Replayed replayed = replay_queue(no_stop);
  const std::size_t offender = replayed.end == Replayed::End::accepted
                                   ? now_.terminals.size()
                                   : probe_.count_viable(now_.stack, now_.terminals.view(), viable);
  if (offender < now_.terminals.size() && data_.minimize == Minimize::guarded) {
    replayed = replay_queue(offender - std::min<std::size_t>(offender, data_.k - 1));
  }
  if (replayed.end == Replayed::End::rejected) {
    if (offender == now_.terminals.size()) throw EndlessExpansion();
    now_.result.errors.push_back(make_error(offender, replayed.consumed));
  }
  for (std::size_t extra = 1; extra < ends_matched_; ++extra) queue_end();
  deliver(replayed_.view(), replayed.consumed + ends_matched_);
  if (is_parsing() && replayed.end != Replayed::End::waiting) {
    now_.result.status = now_.result.errors.empty() ? Status::accepted : Status::rejected;
  }
}

Replayed Engine::replay_queue(std::size_t stop_at) {
  struct Recorder {
    Buffer<Event>& events;
    std::size_t& ends_matched;
    void on_expand(const Case& /*chosen*/) {}
    void on_marker(Rule rule) { events.push_back(static_cast<Event>(rule)); }
    void on_match(Terminal terminal) {
      events.push_back(Event::token);
      ends_matched += terminal == Terminal::end ? 1 : 0;
    }
  } recorder{replayed_, ends_matched_};
  replayed_.clear();
  ends_matched_ = 0;
  overlay_.reset(now_.stack);
  return replay(now_.stack, overlay_, now_.terminals.view(), stop_at, recorder);
}

// `events` and `tokens` count from the checkpoint.
void Engine::deliver(std::span<const Event> events, std::size_t tokens) {
  while (listener_ && is_parsing() && now_.events_ahead < events.size()) {
    const std::size_t first = now_.tokens_ahead;
    llkrt::Batch batch{events.subspan(now_.events_ahead)};
    std::size_t count = tokens - first;
    if (now_.input == Input::text && count > 0) {
      const InputText::Piece piece = now_.text.piece_at(now_.spans[first].begin);
      batch.source = piece.text;
      batch.source_offset = piece.offset;
      if (now_.spans[tokens - 1].end > piece.offset + piece.text.size()) {
        const auto token = std::ranges::find(batch.events, Event::token);
        batch.events = {batch.events.begin(), token + 1};
        count = 1;
      }
    }
    batch.terminals = now_.terminals.view().subspan(first, count);
    if (has_spans()) batch.spans = now_.spans.view().subspan(first, count);
    now_.events_ahead += batch.events.size();
    now_.tokens_ahead += count;
    if (!listener_(batch)) now_.result.status = Status::stopped;
  }
}

void Engine::move_checkpoint(std::size_t events, std::size_t tokens) {
  now_.events_ahead -= std::min(now_.events_ahead, events);
  now_.tokens_ahead -= std::min(now_.tokens_ahead, tokens);
  now_.first_token += tokens;
  now_.terminals.drop_front(tokens);
  if (!has_spans() || tokens == 0) return;
  now_.last_offset = now_.spans[tokens - 1].end;
  now_.spans.drop_front(tokens);
}

llkrt::SyntaxError Engine::make_error(std::size_t offender, std::size_t detected) {
  llkrt::SyntaxError error;
  error.token = now_.first_token + offender;
  error.leftmost = error.token - std::min<std::uint64_t>(error.token, data_.k - 1);
  error.detected = now_.first_token + detected;
  error.found = now_.terminals[offender];
  error.expected = probe_.expected(now_.stack, now_.terminals.view().first(offender));
  if (has_spans()) error.span = now_.spans[offender];
  error.position.offset = error.span.begin;
  if (now_.input == Input::text) now_.text.locate(error);
  return error;
}

void Engine::reach_limit(std::string message, std::uint64_t offset) {
  if (!is_parsing()) return;
  now_.result.status = Status::limit;
  now_.result.message = std::move(message);
  now_.result.position =
      now_.input == Input::text ? now_.text.position(offset) : Position{offset, 0, 0};
}

}  // namespace llk
