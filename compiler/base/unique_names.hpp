#pragma once

#include <string>
#include <unordered_map>

namespace llk {

/// Hands out each name once.
class UniqueNames {
 public:
  /// `wanted`, or if that is taken, `wanted` with `separator` and a number.
  std::string take(const std::string& wanted, char separator) {
    std::string name = wanted;
    while (!uses_.try_emplace(name, 1).second) {
      name = wanted + separator + std::to_string(++uses_[wanted]);
    }
    return name;
  }

 private:
  std::unordered_map<std::string, unsigned> uses_;
};

}  // namespace llk
