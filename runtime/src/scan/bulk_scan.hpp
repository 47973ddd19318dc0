// The scanner's fast path: plain matches, many at a time.
#pragma once

#include <cstdint>
#include <memory>

#include "runtime/src/scan/looped_dfa.hpp"
#include "runtime/src/scan/scan_types.hpp"

namespace llk {

class ByteRows;
struct Trace;

/// Holds only a cache of work done ahead, so a copy starts empty and costs nothing.
class BulkScan {
 public:
  BulkScan();
  BulkScan(const BulkScan& other);
  BulkScan& operator=(const BulkScan& other);
  ~BulkScan();

  /// Must be called between inputs.
  void forget() { block_begin_ = block_end_ = 0; }

  /// Takes matches from `place` on and moves it past them. Stops when `sink` is full, or before a
  /// match that is hard, that is very long, or that the chunk or `max_match` bytes do not settle.
  void scan(const LoopedDfa& dfa, const ByteRows& rows, const TextChunk& chunk,
            std::uint64_t max_match, bool vectors, ScanPlace& place, TokenSink& sink);

 private:
  std::unique_ptr<Trace> trace_;
  /// The part of the input that `trace_` covers.
  std::uint64_t block_begin_ = 0;
  std::uint64_t block_end_ = 0;
  /// Over all inputs.
  std::uint64_t traced_bytes_ = 0;
};

}  // namespace llk
