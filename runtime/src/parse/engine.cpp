#include "runtime/src/parse/engine.hpp"

#include <tuple>

#include "runtime/src/viable/walker.hpp"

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
      now_{.stack = make_stack()} {
  if (options.recover && ErrorRules::are_in(data_))
    now_.error_rules.emplace(data_, start_row(data_, options));
}

// Repairs must not depend on whether anyone listens, so they always see the same states.
FusedStack Engine::make_stack() const {
  return {
      shared_fuser(table_.loaded(), listener_ || options_.recover ? Events::kept : Events::dropped),
      start_row(data_, options_), options_.max_depth};
}

void Engine::listen(llkrt::Listener listener) {
  listener_ = std::move(listener);
  now_.stack = make_stack();
  reset();
}

void Engine::reset() {
  now_.stack.reset();
  if (now_.input == Input::text) now_.scanner->reset();
  now_.text.reset();
  now_.input = Input::unknown;
  now_.terminals.clear();
  now_.spans.clear();
  now_.first_token = now_.last_offset = now_.events_ahead = now_.tokens_ahead = now_.unsearched = 0;
  now_.result = {};
  if (!options_.recover) return;
  now_.index_shift = now_.repair_work = now_.next_mark = 0;
  now_.marks.clear();
  if (now_.error_rules) now_.error_rules.emplace(data_, start_row(data_, options_));
}

Progress Engine::save() const {
  Progress copy = now_;
  copy.origin =
      std::make_shared<Origin>(Origin{table_, options_, static_cast<bool>(listener_), busy_});
  return copy;
}

void Engine::check_origin(const Origin& origin) const {
  const auto require = [](bool holds, const char* fault) {
    if (!holds) throw std::invalid_argument(std::string("the snapshot ") + fault);
  };
  const auto all_but_start = [](const llkrt::Options& options) {
    // A new option does not compile until it is named here.
    const auto& [start, skip_bom, depth, token_bytes, recover, errors, repair_work] = options;
    return std::tuple(skip_bom, depth, token_bytes, recover, errors, repair_work);
  };
  const Nonterminal first_start = data_.starts[0].symbol;
  require(&origin.table.loaded() == &table_.loaded(), "is of a parser with another table");
  require(origin.options.start.value_or(first_start) == options_.start.value_or(first_start),
          "is of a parser with another start symbol");
  require(all_but_start(origin.options) == all_but_start(options_),
          "is of a parser with other options");
  require(
      origin.has_listener == static_cast<bool>(listener_),
      origin.has_listener ? "is of a parser with a listener" : "is of a parser with no listener");
  require(!origin.was_busy, "was taken by a listener, in the middle of a step");
  require(!busy_, "cannot be restored by the parser's own listener");
}

void Engine::restore(const Progress& progress) {
  check_origin(*progress.origin);
  // Should the copy run out of memory half way, the parse is over.
  now_.result.status = Status::out_of_memory;
  probe_ = {};
  Progress copy = progress;
  copy.origin.reset();
  now_ = std::move(copy);
}

void Engine::expect_input(Input input) {
  if (now_.input != Input::unknown && now_.input != input) {
    throw std::logic_error("an input is all text, all tokens with spans, or all tokens without");
  }
  if (input == Input::text && !now_.scanner) {
    now_.scanner.emplace(table_.loaded().derived.get<ScanTable>(data_.lexer),
                         scan_options(options_));
  }
  now_.input = input;
}

void Engine::on_exception() {
  now_.result.status = Status::stopped;
  try {
    throw;
  } catch (const std::bad_alloc&) {
    now_.result.status = Status::out_of_memory;
  } catch (const InconsistentTable& fault) {
    now_.result.status = Status::invalid_table;
    now_.result.message = fault.what();
  } catch (const TooManyExpansions& limit) {
    now_.result.status = Status::limit;
    now_.result.message = limit.what();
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
    release_text();
    const std::string_view piece = text.substr(0, batch_bytes);
    text.remove_prefix(piece.size());
    now_.text.append(piece);
    scan(false, text.empty());
  }
}

void Engine::release_text() {
  if (!options_.recover) return now_.text.release(now_.scanner->keep_from(), now_.spans.view());
  // Recovery hands over tokens from several places in one batch, so they stay in one piece.
  std::uint64_t offset = now_.spans.empty() ? now_.scanner->keep_from() : now_.spans[0].begin;
  if (now_.has_mark()) offset = std::min(offset, now_.marks[now_.next_mark].span.begin);
  now_.text.release(offset, {});
}

void Engine::scan(bool last, bool pause) {
  const InputText::Piece tail = now_.text.tail();
  for (ScanStop stop = ScanStop::full; stop == ScanStop::full && is_parsing();) {
    const Scanned scanned =
        now_.scanner->scan({tail.text, tail.offset, last}, now_.terminals.room(batch_tokens),
                           now_.spans.room(batch_tokens), batch_tokens);
    queue_terminals(scanned.count);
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
  if (terminals.empty()) {
    // A whole input of no tokens is not to be taken for an empty text.
    if (more) expect_input(Input::tokens_with_spans);
    return;
  }
  if (!spans.empty() && spans.size() != terminals.size()) {
    throw std::invalid_argument("terminals and spans differ in number");
  }
  expect_input(spans.empty() ? Input::tokens : Input::tokens_with_spans);

  for (std::size_t at = 0; at < terminals.size() && is_parsing(); at += batch_tokens) {
    const auto piece = terminals.subspan(at, std::min(batch_tokens, terminals.size() - at));
    copy_checked(piece, now_.terminals.room(piece.size()), data_.terminals.size());
    queue_terminals(piece.size());
    if (!spans.empty()) now_.spans.append(spans.subspan(at, piece.size()));
    advance(!more && at + piece.size() == terminals.size());
  }
}

void Engine::finish() {
  if (now_.input == Input::text) return scan(true, true);
  queue_end();
  advance(true);
}

// They have been written into the queue's room.
void Engine::queue_terminals(std::size_t count) {
  now_.terminals.set_size(now_.terminals.size() + count);
  now_.unsearched += count;
}

void Engine::queue_end() {
  *now_.terminals.room(1) = Terminal::end;
  queue_terminals(1);
  if (!has_spans()) return;
  const std::uint64_t offset = now_.input == Input::text ? now_.text.size()
                               : now_.spans.empty()      ? now_.last_offset
                                                         : now_.spans.back().end;
  now_.spans.push_back({offset, offset});
}

void Engine::advance(bool pause) {
  for (bool again = true; again && is_parsing();) {
    const bool alone = now_.error_rules && now_.error_rules->is_recovering();
    again = alone ? follow_error_rules(SIZE_MAX) : run_queue(pause);
  }
}

// Whether there is more to do with the queue, because recovery has begun or changed it.
bool Engine::run_queue(bool pause) {
  const FusedStack::Run run = now_.stack.run(now_.terminals.view());
  const std::size_t kept = now_.stack.roll_back(run, data_.k - 1);
  if (run.stopped) cut_queue_at_end();
  if (now_.error_rules) {
    follow_error_rules(kept);
  } else {
    deliver(now_.stack.events(), kept);
  }
  if (run.too_deep) {
    reach_limit("the stack is deeper than " + std::to_string(options_.max_depth) + " cells",
                has_spans() && run.consumed > 0 ? now_.spans[run.consumed - 1].begin : 0);
  }
  move_checkpoint(now_.stack.events().size(), kept);
  const std::size_t viable = run.consumed - kept;
  const bool is_due = run.stopped || (pause && (listener_ || viable < now_.terminals.size()));
  return is_parsing() && is_due && settle(viable);
}

// A caller's scanner may give the end before its last token.
void Engine::cut_queue_at_end() {
  const Ahead queue = now_.terminals.view();
  const Ahead unsearched = queue.last(std::min(queue.size(), now_.unsearched));
  const auto end = std::ranges::find(unsearched, Terminal::end);
  now_.unsearched = end == unsearched.end() ? 0 : 1;
  if (end == unsearched.end()) return;
  now_.terminals.set_size(queue.size() - (unsearched.end() - end - 1));
  if (has_spans()) now_.spans.set_size(now_.terminals.size());
}

bool Engine::settle(std::size_t viable) {
  Replayed replayed = replay_queue(no_stop);
  const std::size_t offender = replayed.end == Replayed::End::accepted
                                   ? now_.terminals.size()
                                   : probe_.count_viable(now_.stack, now_.terminals.view(), viable);
  const bool has_error = offender < now_.terminals.size();
  if (has_error && data_.minimize == Minimize::guarded) {
    replayed = replay_queue(offender - std::min<std::size_t>(offender, data_.k - 1));
  }
  const bool rejected = replayed.end == Replayed::End::rejected;
  if (rejected && !has_error)
    throw InconsistentTable("the table rejects a window that it can parse");
  if (has_error && options_.recover) return rejected && recover(offender, replayed.consumed);
  if (now_.error_rules)
    return replayed.end == Replayed::End::accepted && follow_error_rules(SIZE_MAX);

  if (rejected) now_.result.errors.push_back(make_error(offender, replayed.consumed));
  for (std::size_t extra = 1; extra < ends_matched_; ++extra) queue_end();
  deliver(replayed_.view(), replayed.consumed + ends_matched_);
  if (replayed.end != Replayed::End::waiting) end_parse(!rejected);
  return false;
}

std::vector<Terminal> Engine::expected() {
  if (now_.error_rules && now_.error_rules->is_recovering()) return {};
  Queue<Terminal> tokens = now_.terminals;
  if (now_.input == Input::text) {
    Scanner scanner = *now_.scanner;
    Buffer<Span> spans;
    const InputText::Piece tail = now_.text.tail();
    for (Scanned scanned{0, ScanStop::full}; scanned.stop == ScanStop::full;) {
      scanned = scanner.scan({tail.text, tail.offset, true}, tokens.room(batch_tokens),
                             spans.room(batch_tokens), batch_tokens);
      // A token that the lexer makes of the end of input is not yet there.
      while (scanned.count > 0 && spans[scanned.count - 1].begin == now_.text.size())
        --scanned.count;
      tokens.set_size(tokens.size() + scanned.count);
    }
  }
  return expected_after(now_.stack, probe_, tokens.view());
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
    if (now_.has_mark()) {
      log_with_marks(batch, now_.first_token + first);
      deliver_log();
    } else if (!listener_(batch)) {
      now_.result.status = Status::stopped;
    }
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
  error.token = now_.first_token + now_.index_shift + offender;
  error.leftmost = error.token - std::min<std::uint64_t>(error.token, data_.k - 1);
  error.detected = std::max(error.token - (offender - detected), error.leftmost);
  error.found = now_.terminals[offender];
  error.expected = expected_after(now_.stack, probe_, now_.terminals.view().first(offender));
  if (has_spans()) error.span = now_.spans[offender];
  error.position.offset = error.span.begin;
  // An input of which nothing was pushed is placed as an empty text is.
  if (now_.input == Input::text || now_.input == Input::unknown) now_.text.locate(error);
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
