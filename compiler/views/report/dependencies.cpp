// A node is a rule. It leads to the rules, other than left-recursive ones, of the nonterminal that
// it starts with; or of the nonterminal after its first terminal, if another node starts with that
// terminal too. Nodes are drawn in columns by their distance from the entries.
#include <fmt/format.h>

#include <set>
#include <string>
#include <vector>

#include "compiler/views/report/drawings.hpp"
#include "compiler/views/report/html.hpp"

namespace llk {
namespace {

constexpr std::size_t most_dependencies = 40;

struct Dependencies {
  struct Node {
    Rule rule;
    std::size_t column;
  };
  std::vector<Node> nodes;
  std::set<std::pair<std::size_t, std::size_t>> edges;
  bool cut = false;

  void link(const Grammar& grammar, std::size_t from, Symbol symbol) {
    if (symbol.is_terminal()) return;
    for (const Rule rule : grammar.nonterminals[symbol.nonterminal()].rules) {
      const std::vector<Use>& right = grammar.rules[rule].right;
      if (!right.empty() && right[0].symbol == symbol) continue;
      const std::size_t to = std::ranges::find(nodes, rule, &Node::rule) - nodes.begin();
      if (to == nodes.size() && to >= most_dependencies) {
        cut = true;
        continue;
      }
      if (to == nodes.size()) nodes.push_back({rule, nodes[from].column + 1});
      edges.emplace(from, to);
    }
  }
};

Dependencies find_dependencies(const Grammar& grammar, std::span<const Rule> entries) {
  Dependencies graph;
  for (const Rule rule : entries) graph.nodes.push_back({rule, 0});
  const auto right = [&](const Dependencies::Node& node) {
    return std::span(grammar.rules[node.rule].right);
  };
  std::size_t before = 0;
  do {
    before = graph.edges.size();
    for (std::size_t at = 0; at < graph.nodes.size(); ++at) {
      if (const auto uses = right(graph.nodes[at]); !uses.empty()) {
        graph.link(grammar, at, uses[0].symbol);
      }
    }
    const std::vector<Dependencies::Node> known = graph.nodes;
    for (std::size_t at = 0; at < known.size(); ++at) {
      const auto uses = right(known[at]);
      const auto starts_alike = [&](const Dependencies::Node& other) {
        return !right(other).empty() && right(other)[0].symbol == uses[0].symbol;
      };
      if (uses.size() > 1 && uses[0].symbol.is_terminal() &&
          std::ranges::count_if(known, starts_alike) > 1) {
        graph.link(grammar, at, uses[1].symbol);
      }
    }
  } while (graph.edges.size() > before);
  return graph;
}

/// The text of a rule, broken between its symbols.
std::vector<std::string> rule_lines(const Grammar& grammar, Rule rule) {
  constexpr std::size_t widest = 44;
  std::vector<std::string> lines{shown(grammar, grammar.rules[rule].lhs()) + ':'};
  if (grammar.rules[rule].right.empty()) lines.back() += " %empty";
  for (const Use& use : grammar.rules[rule].right) {
    const std::string word = shown(grammar, use.symbol);
    if (text_width(lines.back()) + text_width(word) >= widest) {
      lines.push_back(word);
    } else {
      lines.back() += ' ' + word;
    }
  }
  return lines;
}

}  // namespace

std::string draw_dependencies(const Grammar& grammar, std::span<const Rule> entries) {
  constexpr int pitch = 34;
  constexpr int line_height = 18;
  constexpr int gutter = 44;
  const Dependencies graph = find_dependencies(grammar, entries);
  if (graph.edges.empty()) return "";
  struct Box {
    std::vector<std::string> lines;
    int x;
    int y;
    int width;
    int column_end = 0;
  };
  std::vector<Box> boxes(graph.nodes.size());
  int x = 24;
  int height = 0;
  for (std::size_t column = 0; column < boxes.size(); ++column) {
    int y = 16;
    int widest = 0;
    for (std::size_t at = 0; at < boxes.size(); ++at) {
      if (graph.nodes[at].column != column) continue;
      const std::vector<std::string> lines = rule_lines(grammar, graph.nodes[at].rule);
      int width = 0;
      for (const std::string& line : lines) width = std::max(width, svg_text_width(line) + 16);
      boxes[at] = {lines, x, y, width};
      y += pitch + line_height * static_cast<int>(lines.size() - 1);
      widest = std::max(widest, boxes[at].width);
    }
    for (Box& box : boxes) {
      if (box.x == x) box.column_end = x + widest;
    }
    x += widest == 0 ? 0 : widest + gutter;
    height = std::max(height, y);
  }
  std::string svg;
  std::size_t last_back = SIZE_MAX;
  for (const auto& [from, to] : graph.edges) {
    const Box& a = boxes[from];
    const Box& b = boxes[to];
    const int start = a.x + a.width;
    if (b.x > a.x) {
      svg += fmt::format(R"(<path d="M{} {}H{}C{} {} {} {} {} {}h6m-5-3l5 3-5 3"/>)", start, a.y,
                         a.column_end, a.column_end + 24, a.y, b.x - 24, b.y, b.x - 6, b.y);
      continue;
    }
    // The edges that lead back from one node share a lane under all boxes.
    if (std::exchange(last_back, from) != from) height += 8;
    svg += fmt::format(R"(<path class="back" d="M{} {}H{}V{}H{}V{}h12m-5-3l5 3-5 3"/>)", start, a.y,
                       a.column_end + 8, height - pitch / 2, b.x - 12, b.y);
  }
  for (std::size_t at = 0; at < boxes.size(); ++at) {
    const Box& box = boxes[at];
    std::string texts;
    int y = box.y + 4;
    for (const std::string& line : box.lines) {
      texts += fmt::format(R"(<text x="{}" y="{}">{}</text>)", box.x + box.width / 2, y,
                           html_text(line));
      y += line_height;
    }
    svg +=
        fmt::format(R"(<a href="#{}"{}><rect x="{}" y="{}" width="{}" height="{}" rx="2"/>{}</a>)",
                    html_anchor(grammar.rules[graph.nodes[at].rule].lhs()),
                    at < entries.size() ? R"( class="entry")" : "", box.x, box.y - 11, box.width,
                    y - box.y, texts);
  }
  return fmt::format(
      R"(<svg class="dependencies" width="{}" height="{}" aria-label="Dependency graph">{}</svg>{})",
      x, height, svg, graph.cut ? "<p class=\"hint\">Only the nearest rules are drawn.</p>" : "");
}

}  // namespace llk
