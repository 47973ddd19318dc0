#pragma once

#include <cstdlib>

namespace llk::test {

/// `full`, or a quarter of it if LLK_FEWER_SEEDS is set, as it is for a build with sanitizers. A
/// long random test passes its number of rounds through this, and the counts that it expects too.
inline unsigned scaled(unsigned full) {
  return std::getenv("LLK_FEWER_SEEDS") == nullptr ? full : full / 4;
}

}  // namespace llk::test
