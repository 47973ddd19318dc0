#pragma once

#include <functional>
#include <llkrt/tree.hpp>
#include <string>

namespace llk {

/// What `--ambiguities` prints: either messages, or the member of a JSON object.
struct AmbiguityOutput {
  std::string messages;
  std::string member;
};

/// `tree` is that of `result`. `parse_again` gives the tree of the same input with another reading
/// at the ambiguity that has that index; it is asked only for the first few.
AmbiguityOutput describe_ambiguities(const llkrt::Result& result, const llkrt::Tree& tree,
                                     const std::function<llkrt::Tree(std::size_t)>& parse_again,
                                     const llkrt::MessageOptions& place, bool as_json);

}  // namespace llk
