// llkrt::outline.
#include <algorithm>
#include <llkrt/editor.hpp>

#include "runtime/src/editor/definitions.hpp"

namespace llkrt {
namespace {

/// A block of a language with layout ends in tokens that are line ends, or have no text at all.
bool is_visible_token(Node node) {
  return node.is_token() && !node.is_trivia() &&
         node.text().find_first_not_of(" \t\r\n") != std::string_view::npos;
}

/// In post-order, and without their depths.
std::vector<OutlineEntry> find_entries(const Tree& tree) {
  const llk::LoadedTable& table = tree.table().loaded();
  const auto& finder = table.derived.get<llk::DefinitionFinder>(table);
  std::vector<OutlineEntry> entries;
  for (std::size_t at = 0; at < tree.size(); ++at) {
    const Node node = tree.node(at);
    const std::optional<Nonterminal> nonterminal = node.nonterminal();
    const auto found = nonterminal ? finder.find(node, *nonterminal) : std::nullopt;
    if (!found) continue;
    std::size_t last = at;
    while (last > 0 && !is_visible_token(tree.node(last))) --last;
    const std::uint64_t end = std::max(tree.node(last).span().end, found->name.end);
    entries.push_back({{node.span().begin, end}, found->name, found->kind});
  }
  return entries;
}

bool holds_methods(TokenClass kind) {
  return kind == TokenClass::class_name || kind == TokenClass::struct_name ||
         kind == TokenClass::interface_name;
}

}  // namespace

std::vector<OutlineEntry> outline(const Tree& tree) {
  if (tree.text().empty()) return {};
  std::vector<OutlineEntry> found = find_entries(tree);
  // Of two that begin together, the outer one came later.
  std::ranges::reverse(found);
  std::ranges::stable_sort(found, {}, [](const OutlineEntry& each) { return each.span.begin; });

  std::vector<OutlineEntry> entries;
  std::vector<OutlineEntry> open;
  for (OutlineEntry entry : found) {
    while (!open.empty() && open.back().span.end <= entry.span.begin) open.pop_back();
    const TokenClass outer = open.empty() ? TokenClass::none : open.back().kind;
    const bool is_in_function = outer == TokenClass::function || outer == TokenClass::method;
    const bool is_value = entry.kind == TokenClass::variable || entry.kind == TokenClass::constant;
    if ((is_value && is_in_function) || (!open.empty() && open.back().name == entry.name)) continue;
    if (entry.kind == TokenClass::function && holds_methods(outer)) entry.kind = TokenClass::method;
    entry.depth = open.size();
    entries.push_back(entry);
    open.push_back(entry);
  }
  return entries;
}

}  // namespace llkrt
