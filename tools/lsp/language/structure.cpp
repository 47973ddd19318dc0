#include "tools/lsp/language/structure.hpp"

#include <algorithm>
#include <map>

#include "lib/base/source_lines.hpp"

namespace llk::lsp {
namespace {

using llkrt::Node;

constexpr std::string_view white_space = " \t\r\n";

bool is_written_token(Node node) {
  return node.is_token() && !node.is_trivia() &&
         node.text().find_first_not_of(white_space) != std::string_view::npos;
}

class FoldFinder {
 public:
  explicit FoldFinder(const Text& text) : text_(text) {}

  void add_nodes(const llkrt::Tree& tree) {
    // In post-order, the last token so far is the last token of the present node.
    Span last_token;
    for (std::size_t at = 0; at < tree.size(); ++at) {
      const Node node = tree.node(at);
      if (is_written_token(node)) last_token = node.span();
      if (node.kind() != Node::Kind::rule) continue;
      if (const Node opener = opener_of(node, tree.table())) add_block(opener.span(), last_token);
      if (const Node indent = indent_of(node)) add_indented(indent.span(), last_token);
    }
  }

  /// Comments that have lines of their own, one after another, are one fold.
  void add_comments_and_strings(std::span<const llkrt::Highlight> highlights) {
    std::optional<Fold> run;
    for (const auto& [span, token_class] : highlights) {
      const bool is_comment = token_class == TokenClass::comment;
      if (!is_comment && token_class != TokenClass::string) continue;
      Fold fold{text_.line_at(span.begin), text_.line_at(span.end - 1), is_comment};
      const bool has_own_line = is_comment && first_in_line(fold.first_line) == span.begin;
      if (has_own_line && run && run->last_line + 1 == fold.first_line)
        fold.first_line = run->first_line;
      run = has_own_line ? std::optional(fold) : std::nullopt;
      add(fold);
    }
  }

  std::vector<Fold> all() const {
    std::vector<Fold> folds;
    folds.reserve(by_first_line_.size());
    for (const auto& entry : by_first_line_) folds.push_back(entry.second);
    return folds;
  }

 private:
  /// A keyword between two operands, such as `and`, opens nothing.
  static Node opener_of(Node node, const llkrt::Table& table) {
    const bool starts_with_own_kind =
        node.first_child() && node.first_child().nonterminal() == node.nonterminal();
    const bool is_binary =
        starts_with_own_kind && node.last_child().nonterminal() == node.nonterminal();
    for (const Node child : node.children()) {
      if (child.kind() != Node::Kind::token || is_binary) continue;
      const std::string_view text = child.text();
      const bool is_bracket = text.ends_with('(') || text.ends_with('[') || text.ends_with('{');
      const TokenClass token_class = table.token_class(child.terminal());
      if (token_class == TokenClass::keyword ||
          (is_bracket && token_class != TokenClass::comment && token_class != TokenClass::string)) {
        return child;
      }
    }
    return {};
  }

  /// Under `%layout`: the first of a node's blank tokens, if it ends with another.
  static Node indent_of(Node node) {
    const auto is_blank = [](Node child) {
      return child && child.is_token() && !child.is_trivia() && !is_written_token(child);
    };
    if (!is_blank(node.last_child())) return {};
    const Node first = *std::find_if(node.children().begin(), node.children().end(), is_blank);
    return first == node.last_child() ? Node() : first;
  }

  /// It folds into the line before it.
  void add_indented(Span indent, Span last_token) {
    const std::size_t header = text_.bytes().substr(0, indent.begin).find_last_not_of(white_space);
    if (header != std::string_view::npos)
      add({text_.line_at(header), text_.line_at(last_token.end - 1)});
  }

  std::uint64_t first_in_line(std::uint32_t line) const {
    return blanks_end(text_.bytes(), text_.line(line).begin);
  }
  std::size_t indentation_of(std::uint32_t line) const {
    return indentation_width(text_.bytes({text_.line(line).begin, first_in_line(line)}));
  }

  /// The last line stays in view if it closes the block, which its indentation shows.
  void add_block(Span opener, Span last_token) {
    Fold fold{text_.line_at(opener.begin), text_.line_at(last_token.end - 1)};
    if (fold.last_line <= fold.first_line) return;
    const bool ends_long_token = text_.line_at(last_token.begin) < fold.last_line;
    if (!ends_long_token && indentation_of(fold.last_line) <= indentation_of(fold.first_line))
      --fold.last_line;
    add(fold);
  }

  void add(Fold fold) {
    if (fold.last_line <= fold.first_line) return;
    Fold& known = by_first_line_[fold.first_line];
    if (fold.last_line > known.last_line) known = fold;
  }

  const Text& text_;
  std::map<std::uint32_t, Fold> by_first_line_;
};

/// Of `list: list ',' item`, only the whole is worth selecting, and not each of its beginnings.
bool is_part_of_list(Node node, Node parent) {
  if (!parent || node.kind() != Node::Kind::rule || node.rule() != parent.rule()) return false;
  const auto is_alike = [&](Node child) { return child.nonterminal() == node.nonterminal(); };
  return std::count_if(parent.children().begin(), parent.children().end(), is_alike) == 1;
}

/// A token that holds the offset, or a word that ends there, or else the smallest node round it.
Node node_near(const llkrt::Tree& tree, std::uint64_t offset) {
  const Node here = tree.token_at(offset);
  if (here && (is_written_token(here) || here.is_trivia())) return here;
  if (const Node before = offset > 0 ? tree.token_at(offset - 1) : Node()) {
    if (is_written_token(before)) return before;
  }
  Node node = tree.root();
  for (Node child = node.first_child(); child && child.span().begin <= offset;) {
    const bool holds_it = offset < child.span().end;
    if (holds_it) node = child;
    child = holds_it ? child.first_child() : child.next_sibling();
  }
  return node;
}

/// With layout, a node may end in line ends, and in tokens that stand before the next statement.
Span written_span(const llkrt::Tree& tree, Node node, std::uint64_t offset) {
  Span span = node.span();
  std::size_t last = node.index();
  while (!node.is_token() && last > 0 && !is_written_token(tree.node(last))) --last;
  span.end = std::max(tree.node(last).span().end, offset);
  return span;
}

}  // namespace

std::vector<Fold> find_folds(const llkrt::Tree& tree, std::span<const llkrt::Highlight> highlights,
                             const Text& text) {
  FoldFinder finder(text);
  finder.add_nodes(tree);
  finder.add_comments_and_strings(highlights);
  return finder.all();
}

std::vector<Span> find_selections(const llkrt::Tree& tree, std::uint64_t offset) {
  // The answer nests as deep as it is long, and clients read it by recursion.
  constexpr std::size_t most = 100;
  std::vector<Span> spans;
  Span inner{offset, offset};
  Node parent;
  for (Node node = node_near(tree, offset); node && spans.size() < most; node = parent) {
    parent = node.parent();
    if (is_part_of_list(node, parent)) continue;
    const Span own = written_span(tree, node, offset);
    const Span outer{std::min(own.begin, inner.begin), std::max(own.end, inner.end)};
    if (outer != inner) spans.push_back(outer);
    inner = outer;
  }
  const Span whole{0, tree.text().size()};
  if (spans.empty() || spans.back() != whole) spans.push_back(whole);
  return spans;
}

}  // namespace llk::lsp
