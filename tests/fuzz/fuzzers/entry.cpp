// libFuzzer's way in. It owns the command line, so LLK_FUZZ_TARGET names the target.
#include <cstdint>
#include <cstdlib>
#include <stdexcept>

#include "tests/fuzz/targets.hpp"

namespace {

const llk::fuzz::Target& chosen_target() {
  const char* const name = std::getenv("LLK_FUZZ_TARGET");
  for (const llk::fuzz::Target& target : llk::fuzz::targets) {
    if (name != nullptr && target.name == name) return target;
  }
  throw std::invalid_argument("LLK_FUZZ_TARGET must name a target of tests/fuzz/targets.hpp");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const llk::fuzz::Target& target = chosen_target();
  target.run({reinterpret_cast<const char*>(data), size});
  return 0;
}
