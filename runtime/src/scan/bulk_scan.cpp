// The fast path runs the looped DFA over a block of text (lanes.cpp), which gives a *trace*: the
// state after each byte, and the *boundaries*, where a fresh state is entered. Each boundary ends a
// match, and the state before it says which terminal that was. Every match is written to the
// output, but the count of tokens goes up only if it was not skipped, so no branch depends on the
// text.
//
// After a hard match, the trace is only a guess. But it is right again from the first byte at which
// it has the same state as the real scanner. So the scanner *walks*, a byte at a time, until the
// two agree, and then *follows* the trace. Text that is too short for lanes is walked to its end.
#include "runtime/src/scan/bulk_scan.hpp"

#include <algorithm>
#include <cassert>

#include "runtime/src/scan/lanes.hpp"

namespace llk {
namespace {

/// One pass over a block. Offsets are from the block's start.
class Reader {
 public:
  enum class Stop : std::uint8_t { block_end, agreed, hard_or_full };

  Reader(const LoopedDfa& dfa, const TextChunk& chunk, std::uint64_t block, ScanPlace& place,
         TokenSink& sink)
      : dfa_(dfa),
        chunk_(chunk),
        block_(block),
        place_(place),
        sink_(sink),
        begin_(place.offset),
        at_(place.offset - block),
        state_(dfa.entry(place.condition, place.line_start)) {}

  /// Runs the automaton a byte at a time, up to offset `size` or until `agrees(offset, state)`.
  template <class Agrees>
  Stop walk(std::size_t size, Agrees agrees) {
    const Terminal* const outcomes = dfa_.outcomes();
    const std::size_t fresh_states = dfa_.fresh_states();
    const std::uint64_t block = block_;
    const TokenSink sink = sink_;
    std::size_t count = sink.count;
    std::size_t state = state_;
    std::uint64_t begin = begin_;
    std::size_t at = at_;
    Stop stop = Stop::block_end;
    for (const char* byte = chunk_.at(block + at); at < size; ++at, ++byte) {
      const std::size_t next = dfa_.next(state, *byte);
      // A mask that is all ones at a boundary, and else 0. Compilers would turn `?:` into branches.
      const std::uint64_t ends = 0 - static_cast<std::uint64_t>(next < fresh_states);
      const std::uint64_t outcome = index(outcomes[state]) & ends;
      if (outcome == index(LoopedDfa::hard) || count == sink.capacity) [[unlikely]] {
        stop = Stop::hard_or_full;
        break;
      }
      sink.terminals[count] = make_id<Terminal>(outcome);
      sink.spans[count] = {begin, block + at};
      count += outcome != index(LoopedDfa::skipped) ? 1 : 0;
      begin += (block + at - begin) & ends;
      state = next;
      if (agrees(at, state)) {
        stop = Stop::agreed;
        break;
      }
    }
    sink_.count = count;
    state_ = state;
    begin_ = begin;
    at_ = at;
    return stop;
  }

  /// Reads the rest of a trace that the walk has agreed with.
  Stop follow(const Trace& trace) {
    const std::uint16_t* const last = trace.boundaries.data() + trace.boundary_count;
    const std::uint16_t* next = std::upper_bound(trace.boundaries.data(), last, at_);
    while (next != last) {
      const auto room = std::min<std::size_t>(last - next, sink_.capacity - sink_.count);
      const std::uint16_t* const stop = next + room;
      next = take_matches(trace.states.data(), next, stop);
      if (next != stop || room == 0) {
        state_ = trace.states[*next - 1];
        return Stop::hard_or_full;
      }
    }
    state_ = trace.states[trace.size - 1];
    return Stop::block_end;
  }

  /// Moves the place to the match that was left unfinished.
  void finish() {
    if (begin_ == place_.offset) return;
    place_ = {begin_, dfa_.condition(state_), *chunk_.at(begin_ - 1) == '\n'};
  }

 private:
  const std::uint16_t* take_matches(const LoopedDfa::State* states, const std::uint16_t* next,
                                    const std::uint16_t* stop) {
    const Terminal* const outcomes = dfa_.outcomes();
    Terminal* const terminals = sink_.terminals;
    Span* const spans = sink_.spans;
    const std::uint64_t block = block_;
    std::size_t count = sink_.count;
    std::uint64_t begin = begin_;
#pragma GCC unroll 4
    for (; next != stop; ++next) {
      const std::size_t at = *next;
      const Terminal outcome = outcomes[states[at - 1]];
      if (outcome == LoopedDfa::hard) [[unlikely]] {
        break;
      }
      terminals[count] = outcome;
      spans[count].begin = begin;
      spans[count].end = begin = block + at;
      count += outcome != LoopedDfa::skipped ? 1 : 0;
    }
    sink_.count = count;
    begin_ = begin;
    return next;
  }

  const LoopedDfa& dfa_;
  const TextChunk& chunk_;
  std::uint64_t block_;
  ScanPlace& place_;
  TokenSink& sink_;
  /// Where in the input the unfinished match begins.
  std::uint64_t begin_;
  std::size_t at_;
  std::size_t state_;
};

}  // namespace

BulkScan::BulkScan() = default;
BulkScan::BulkScan(const BulkScan& /*other*/) {}
BulkScan::~BulkScan() = default;

BulkScan& BulkScan::operator=(const BulkScan& other) {
  if (this != &other) forget();
  return *this;
}

void BulkScan::scan(const LoopedDfa& dfa, const TextChunk& chunk, std::uint64_t max_match,
                    bool vectors, ScanPlace& place, TokenSink& sink) {
  assert(dfa.usable());
  if (block_end_ > chunk.end()) forget();
  while (true) {
    const std::uint64_t start = place.offset;
    const bool traced = start < block_end_;
    if (!traced) {
      const std::uint64_t size = std::min(chunk.end() - start, max_match);
      if (size < min_block) {
        Reader reader(dfa, chunk, start, place, sink);
        reader.walk(size, [](std::size_t, std::size_t) { return false; });
        return reader.finish();
      }
      if (!trace_) trace_ = std::make_unique_for_overwrite<Trace>();
      trace_block(dfa, dfa.entry(place.condition, place.line_start), chunk.at(start), size, vectors,
                  *trace_);
      block_begin_ = start;
      block_end_ = start + trace_->size;
    }

    const Trace& trace = *trace_;
    Reader reader(dfa, chunk, block_begin_, place, sink);
    Reader::Stop stop = reader.walk(
        trace.size, [&](std::size_t at, std::size_t state) { return trace.states[at] == state; });
    if (stop == Reader::Stop::agreed) stop = reader.follow(trace);
    reader.finish();
    if (stop != Reader::Stop::block_end) return;
    forget();
    const bool match_fills_block = !traced && place.offset == start;
    if (match_fills_block) return;
  }
}

}  // namespace llk
