#include "runtime/src/scan/byte_rows.hpp"

#include <cstdint>

namespace llk {

ByteRows::ByteRows(const LoopedDfa& dfa) : dfa_(dfa) {
  // Vector instructions compare states as signed numbers.
  if (dfa.usable() && dfa.states() << shift <= INT16_MAX)
    transitions_ = std::make_unique_for_overwrite<State[]>(dfa.states() * 256);
}

ByteRows::View ByteRows::view() const {
  std::call_once(is_filled_, [this] {
    State* out = transitions_.get();
    for (std::size_t state = 0; state < dfa_.states(); ++state) {
      for (unsigned byte = 0; byte < 256; ++byte)
        *out++ = static_cast<State>(dfa_.next(state, static_cast<char>(byte)) << shift);
    }
  });
  return {transitions_.get()};
}

}  // namespace llk
