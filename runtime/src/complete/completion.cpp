// The part of the engine that answers Parser::complete. All the work is done by a copy of the
// engine that has no listener, so the parse itself is never touched.
//
// A repair normally waits until it can see far past the error. At a cursor nothing more will come,
// but the input is not over either: to close every open block would be wrong. So the copy is
// *paused*. Its repairs then see one more token, the pause, which fits wherever any token would.
#include <new>

#include "runtime/src/complete/cursor_place.hpp"
#include "runtime/src/complete/open_rules.hpp"
#include "runtime/src/parse/engine.hpp"

namespace llk {

// Calls `work` with a copy of this engine. The caller's hook may have effects, so it is not called.
template <class Work>
void Engine::with_copy(Work&& work) const {
  Engine copy(table_, options_);
  copy.now_ = Progress(now_);
  if (hook_) copy.hook_ = [](const llkrt::Token& token) { return token.terminal; };
  if (copy.guard([&] { work(copy); }) == Status::out_of_memory) throw std::bad_alloc();
}

llkrt::Completion Engine::complete(llkrt::Caret caret) const {
  using LastBlanks = Steering::LastBlanks;
  const bool is_text = now_.source.is_text();
  const std::uint64_t end =
      is_text ? now_.source.text().size() : now_.queue.offset_before(now_.queue.size());
  llkrt::Completion completion{.candidates = {}, .word = {end, end}};
  if (!is_parsing()) return completion;

  if (is_text && caret == llkrt::Caret::typing) {
    with_copy([&](Engine& copy) {
      // After an error the scanner has only guessed at `%contextual` tokens.
      if (shared_scan_table(table_.loaded()).contextual() != nullptr) copy.settle_repairs();
      TokenSource& source = copy.now_.source;
      const CursorPlace place =
          find_cursor_place(table_.loaded().data, source.scanner(), source.chunk());
      completion.is_inside_token = place.is_inside_token;
      completion.word.begin = place.word_begin;
    });
    if (completion.is_inside_token) return completion;
  }

  const auto try_with = [&](LastBlanks blanks) {
    with_copy([&](Engine& copy) {
      if (is_text) copy.scan_last_tokens(completion.word.begin, blanks);
      copy.settle_repairs();
      if (copy.is_parsing()) completion.candidates = copy.candidates();
    });
  };
  try_with(completion.word.begin < end ? LastBlanks::precede_a_word : LastBlanks::indent_a_token);
  // If no token fits the last line's indentation, the user has yet to get that right.
  if (completion.candidates.empty() && table_.loaded().data.sections.layout.is_present())
    try_with(LastBlanks::ignored);
  return completion;
}

// Lets the scanner finish, but keeps only the tokens that start before `offset`.
void Engine::scan_last_tokens(std::uint64_t offset, Steering::LastBlanks blanks) {
  now_.source.close_text();
  if (Steering* const steered = steering()) return steered->reopen_text(offset, blanks);
  const std::size_t known = now_.queue.size();
  while (now_.source.scan_batch(now_.queue) == ScanStop::full) continue;
  std::size_t count = now_.queue.size();
  while (count > known && now_.queue.span(count - 1).begin >= offset) --count;
  now_.queue.cut_to(count);
}

// Parses all the tokens in hand, and lets no repair wait for more.
void Engine::settle_repairs() {
  for (bool has_repaired = true; has_repaired && is_parsing();) {
    // Steering goes as far as the next error, and scans all that lies after it.
    if (Steering* const steered = steering()) {
      steer(Then::pause);
      steered->stop_waiting();
    }
    const std::uint64_t recoveries = recoveries_;
    is_paused_ = true;
    parse_queue(Then::pause);
    is_paused_ = false;
    has_repaired = recoveries_ != recoveries;
  }
}

std::vector<llkrt::Candidate> Engine::candidates() {
  Checkpoint& checkpoint = now_.checkpoint;
  if (recovery_.is_in_error_rule()) checkpoint.jump_to(recovery_.error_rules().items_after_shift());
  const Ahead queued = now_.queue.terminals();
  Steering* const steered = steering();
  const std::vector<Terminal> terminals =
      steered != nullptr ? steered->expected_at(queued.size(), now_.queue, checkpoint)
                         : checkpoint.expected_after(queued);
  std::vector<llkrt::Candidate> found;
  found.reserve(terminals.size());
  for (const Terminal terminal : terminals) found.push_back({terminal, {}});
  if (checkpoint.stack().has_events())
    find_open_rules(table_.loaded(), options_, checkpoint, queued, found);
  return found;
}

}  // namespace llk
