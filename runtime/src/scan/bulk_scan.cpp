// The fast path runs the looped DFA over a block of text (lanes.cpp), which gives a *trace*: the
// state after each byte, and a bit for each *boundary*, where a fresh state is entered. Each
// boundary ends a match, and the state before it says which terminal that was. Every match is
// written to the output, but the count of tokens goes up only if it was not skipped, so no branch
// depends on the text.
//
// After a hard match, the trace is only a guess. But it is right again from the first byte at which
// it has the same state as the real scanner. So the scanner *walks*, a byte at a time, until the
// two agree, and then *follows* the trace. Text that is too short for lanes is walked to its end.
#include "runtime/src/scan/bulk_scan.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <utility>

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
  template <unsigned shift>
  Stop follow(const Trace& trace) {
    const Terminal* const outcomes = dfa_.outcomes();
    const TokenSink sink = sink_;
    std::size_t count = sink.count;
    std::uint64_t begin = begin_;
    const auto stop_in = [&](std::size_t state, Stop stop) {
      sink_.count = count;
      begin_ = begin;
      state_ = state;
      return stop;
    };
    // The walk has passed the boundaries up to `at_`. So none is left at the block's first byte.
    std::uint64_t unread = ~std::uint64_t{1} << at_ % 64;
    for (std::size_t word = at_ / 64, words = trace.size / 64; word < words; ++word) {
      const LoopedDfa::State* const states = &trace.states[64 * word];
      const std::uint64_t offset = block_ + 64 * word;
      for (std::uint64_t bits = trace.boundaries[word] & std::exchange(unread, UINT64_MAX);
           bits != 0; bits &= bits - 1) {
        const std::ptrdiff_t at = std::countr_zero(bits);
        const std::size_t state = states[at - 1] >> shift;
        const Terminal outcome = outcomes[state];
        if (outcome == LoopedDfa::hard || count == sink.capacity) [[unlikely]] {
          return stop_in(state, Stop::hard_or_full);
        }
        sink.terminals[count] = outcome;
        sink.spans[count].begin = begin;
        sink.spans[count].end = begin = offset + at;
        count += outcome != LoopedDfa::skipped ? 1 : 0;
      }
    }
    return stop_in(trace.state_after(trace.size - 1), Stop::block_end);
  }

  /// Moves the place to the match that was left unfinished.
  void finish() {
    if (begin_ == place_.offset) return;
    place_ = {begin_, dfa_.condition(state_), *chunk_.at(begin_ - 1) == '\n'};
  }

 private:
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

void BulkScan::scan(const LoopedDfa& dfa, const ByteRows& rows, const TextChunk& chunk,
                    std::uint64_t max_match, bool vectors, ScanPlace& place, TokenSink& sink) {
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
      // By then the rows would have saved about what it takes to fill them.
      constexpr std::uint64_t bytes_before_rows = 512 << 10;
      const bool uses_rows = traced_bytes_ >= bytes_before_rows && rows.usable();
      trace_block(dfa, uses_rows ? &rows : nullptr, dfa.entry(place.condition, place.line_start),
                  chunk.at(start), size, vectors, *trace_);
      traced_bytes_ += trace_->size;
      block_begin_ = start;
      block_end_ = start + trace_->size;
    }

    const Trace& trace = *trace_;
    Reader reader(dfa, chunk, block_begin_, place, sink);
    Reader::Stop stop = reader.walk(trace.size, [&](std::size_t at, std::size_t state) {
      return trace.state_after(at) == state;
    });
    if (stop == Reader::Stop::agreed)
      stop = trace.shift == 0 ? reader.follow<0>(trace) : reader.follow<ByteRows::shift>(trace);
    reader.finish();
    if (stop != Reader::Stop::block_end) return;
    forget();
    const bool match_fills_block = !traced && place.offset == start;
    if (match_fills_block) return;
  }
}

}  // namespace llk
