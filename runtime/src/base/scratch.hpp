#pragma once

namespace llk {

/// A member that is kept between calls only to save time, such as a reused buffer or a cache.
/// A copy starts afresh, so that copying its owner does not pay for it.
template <class T>
struct Scratch : T {
  Scratch() = default;
  Scratch(const Scratch& /*other*/) : T() {}
  Scratch(Scratch&& other) noexcept = default;
  Scratch& operator=(const Scratch& other) = delete;
  Scratch& operator=(Scratch&& other) noexcept = default;
  ~Scratch() = default;
};

}  // namespace llk
