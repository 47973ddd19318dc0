// Where a comment belongs is known only once the rules round it are complete. So the tree is built
// without trivia, and then copied with the trivia in their places. In post-order, the place of a
// comment is just before the largest subtree that starts with the token after it.
#include "runtime/src/tree/add_trivia.hpp"

#include <cassert>
#include <vector>

namespace llk {
namespace {

constexpr std::uint32_t no_token = UINT32_MAX;

/// For each index at which the largest subtree that starts with some token begins, that token.
std::vector<std::uint32_t> tokens_that_start_subtrees(const TreeData& tree) {
  const std::span<const NodeRecord> nodes = tree.nodes.view();
  std::vector<std::uint32_t> start_of_token(nodes.back().tokens);
  // A larger subtree comes later, and so overwrites a smaller one.
  for (const NodeRecord& node : nodes.first(nodes.size() - 1)) {
    const std::uint32_t first_token = node.first == 0 ? 0 : nodes[node.first - 1].tokens;
    if (first_token < node.tokens) start_of_token[first_token] = node.first;
  }
  std::vector<std::uint32_t> token_at(nodes.size(), no_token);
  for (std::uint32_t token = 0; token < start_of_token.size(); ++token)
    token_at[start_of_token[token]] = token;
  return token_at;
}

}  // namespace

void add_trivia(TreeData& tree, std::span<const llkrt::TriviaToken> trivia) {
  assert(!tree.nodes.empty() && tree.spans.size() >= tree.nodes.back().tokens);
  const std::vector<std::uint32_t> token_at = tokens_that_start_subtrees(tree);
  Buffer<NodeRecord> nodes;
  Buffer<Terminal> terminals;
  Buffer<Span> spans;
  const auto append = [&](std::uint32_t first, NodeCode code, FieldId field) {
    const auto at = static_cast<std::uint32_t>(nodes.size());
    nodes.push_back({});
    write_node(nodes.begin(), at,
               {first, at, static_cast<std::uint32_t>(spans.size()), code, field});
  };
  const auto append_trivia_before = [&](std::uint64_t offset) {
    for (; !trivia.empty() && trivia[0].span.begin < offset; trivia = trivia.subspan(1)) {
      terminals.push_back(trivia[0].terminal);
      spans.push_back(trivia[0].span);
      append(static_cast<std::uint32_t>(nodes.size()), index(llkrt::Event::token), FieldId::none);
    }
  };

  std::vector<std::uint32_t> new_index(tree.nodes.size());
  std::uint32_t tokens_copied = 0;
  for (std::size_t old = 0; old < tree.nodes.size(); ++old) {
    const NodeRecord& node = tree.nodes[old];
    const bool is_root = old + 1 == tree.nodes.size();
    if (is_root) append_trivia_before(UINT64_MAX);
    if (token_at[old] != no_token) append_trivia_before(tree.spans[token_at[old]].begin);
    for (; tokens_copied < node.tokens; ++tokens_copied) {
      terminals.push_back(tree.terminals[tokens_copied]);
      spans.push_back(tree.spans[tokens_copied]);
    }
    new_index[old] = static_cast<std::uint32_t>(nodes.size());
    append(is_root ? 0 : new_index[node.first], node.code, node.field);
  }
  tree.nodes = std::move(nodes);
  tree.terminals = std::move(terminals);
  tree.spans = std::move(spans);
}

}  // namespace llk
