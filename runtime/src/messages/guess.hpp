#pragma once

#include <llkrt/advice.hpp>
#include <optional>
#include <string>

#include "lib/base/ids.hpp"

namespace llk {

/// A possible cause of an error, and its cure.
struct Guess {
  llkrt::Hint hint;
  std::optional<llkrt::Note> note = std::nullopt;
  /// If it is not empty, it says more than "unexpected ..." does.
  std::string message = {};
};

}  // namespace llk
