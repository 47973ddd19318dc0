#include "tools/parse/ambiguity_output.hpp"

#include <llkrt/lines.hpp>
#include <optional>
#include <utility>

#include "lib/base/text.hpp"
#include "tools/parse/tree_output.hpp"

namespace llk {
namespace {

using llkrt::Node;

/// Each takes a parse of the whole input.
constexpr std::size_t most_shown_readings = 20;

bool look_alike(Node one, Node other) {
  return one.rule() == other.rule() && one.terminal() == other.terminal() &&
         one.span() == other.span() && one.field_id() == other.field_id();
}

std::size_t first_index_under(Node node) {
  while (const Node child = node.first_child()) node = child;
  return node.index();
}

/// The smallest subtrees that hold all the nodes in which two trees differ, if they do.
std::optional<std::pair<Node, Node>> differing_parts(const llkrt::Tree& one,
                                                     const llkrt::Tree& other) {
  const std::size_t shorter = std::min(one.size(), other.size());
  std::size_t same_before = 0;
  while (same_before < shorter && look_alike(one.node(same_before), other.node(same_before)))
    ++same_before;
  if (same_before == one.size() && same_before == other.size()) return std::nullopt;
  const auto from_end = [](const llkrt::Tree& tree, std::size_t count) {
    return tree.node(tree.size() - 1 - count);
  };
  std::size_t same_after = 0;
  while (same_before + same_after + 1 < shorter &&
         look_alike(from_end(one, same_after), from_end(other, same_after)))
    ++same_after;
  // In post-order, the nodes round the difference are among those after it.
  for (; same_after > 0; --same_after) {
    const std::size_t first = first_index_under(from_end(one, same_after));
    if (first <= same_before && first == first_index_under(from_end(other, same_after))) break;
  }
  return std::pair(from_end(one, same_after), from_end(other, same_after));
}

std::string indented(const std::string& lines) {
  std::string text;
  for (const char c : lines)
    text.append(text.empty() || text.back() == '\n' ? 4 : 0, ' ').push_back(c);
  return text;
}

}  // namespace

AmbiguityOutput describe_ambiguities(const llkrt::Result& result, const llkrt::Tree& tree,
                                     const std::function<llkrt::Tree(std::size_t)>& parse_again,
                                     const llkrt::MessageOptions& place, bool as_json) {
  constexpr const char* reason_names[] = {"keyword", "dprec", "default"};
  constexpr const char* reason_texts[] = {"the keyword wins", "%dprec decides",
                                          "yacc's defaults decide"};
  const llkrt::LineMap lines(tree.text());
  AmbiguityOutput output;
  for (std::size_t at = 0; at < result.ambiguities.size(); ++at) {
    const llkrt::Ambiguity& each = result.ambiguities[at];
    const std::optional<llkrt::Tree> other =
        at < most_shown_readings ? std::optional(parse_again(at)) : std::nullopt;
    const auto parts = other ? differing_parts(tree, *other) : std::nullopt;
    const Span span = parts ? parts->first.span() : each.span;
    Position position = lines.position(span.begin);
    if (as_json) {
      output.member +=
          std::string(at == 0 ? "" : ",") + "{\"line\":" + std::to_string(position.line) +
          ",\"column\":" + std::to_string(position.column) +
          ",\"begin\":" + std::to_string(span.begin) + ",\"end\":" + std::to_string(span.end) +
          R"(,"reason":")" + reason_names[index(each.reason)] + '"';
      if (parts)
        output.member +=
            ",\"taken\":" + tree_json(parts->first) + ",\"other\":" + tree_json(parts->second);
      output.member += '}';
      continue;
    }
    position.line += place.first_line - 1;
    output.messages += format_message(
        place.file, position, Severity::note,
        std::string("this has more than one reading; ") + reason_texts[index(each.reason)],
        make_excerpt(tree.text(), span.begin, span.end), place.color);
    if (parts)
      output.messages += "  taken:\n" + indented(tree_text(parts->first)) + "  other:\n" +
                         indented(tree_text(parts->second));
  }
  if (as_json) output.member = ",\"ambiguities\":[" + output.member + ']';
  return output;
}

}  // namespace llk
