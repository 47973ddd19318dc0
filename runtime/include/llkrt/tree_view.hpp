// What the typed views of a generated header are made of. A view is a Node that is known to be of
// one nonterminal, and has an accessor for each of that nonterminal's fields.
#pragma once

#include <llkrt/tree.hpp>
#include <stdexcept>
#include <string>
#include <type_traits>

namespace llkrt {

/// The base of a view. The view of a template serves all of its uses, and so has several symbols.
template <unsigned... symbols>
class ViewOf : public Node {
 public:
  ViewOf() = default;
  /// No node gives an empty view. A node of another symbol throws std::invalid_argument.
  explicit ViewOf(Node node) : Node(node) {
    if (!node || matches(node)) return;
    throw std::invalid_argument("this view is not for a node of " + std::string(node.name()));
  }

  static bool matches(Node node) {
    return node && ((node.nonterminal() == static_cast<Nonterminal>(symbols)) || ...);
  }
};

/// `node` as that view, or an empty view if it is of another symbol.
template <class View>
View view_as(Node node) {
  return View::matches(node) ? View(node) : View();
}

/// Makes one visitor of several lambdas.
template <class... Functions>
struct Overloaded : Functions... {
  using Functions::operator()...;
};
template <class... Functions>
Overloaded(Functions...) -> Overloaded<Functions...>;

/// Calls `visitor` if it takes a `View`. Returns false only if the visitor does.
template <class Visitor, class View>
bool offer_view(Visitor& visitor, const View& view) {
  if constexpr (!std::is_invocable_v<Visitor&, const View&>) {
    return true;
  } else if constexpr (std::is_void_v<std::invoke_result_t<Visitor&, const View&>>) {
    visitor(view);
    return true;
  } else {
    return visitor(view);
  }
}

}  // namespace llkrt
