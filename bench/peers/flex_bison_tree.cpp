// flex -Cf and Bison, from text to the arrays of a libllkrt tree, in an arena that is large enough
// beforehand. A token becomes a node when it is shifted, for which Bison has no action: that has
// happened if it asks for the next token, or reduces without one.
#include "bench/peers/flex_scanner.hpp"
#include "runtime/src/table/loaded_table.hpp"
#include "runtime/src/tree/shapes.hpp"
#include "runtime/src/tree/tree_data.hpp"

namespace llk::bench {
namespace {

struct Context {
  const TreeShapes& shapes;
  const char* text;
  NodeRecord* nodes;
  Terminal* terminals;
  Span* spans;
  /// Past the stack of the nodes at which each symbol's subtree starts.
  std::uint32_t* firsts;
  std::uint32_t size = 0;
  std::uint32_t tokens = 0;
  bool has_lookahead = false;

  void add_node(NodeCode code, int length) {
    *firsts = size;
    firsts -= length;
    for (const TreeShapes::Field& field : shapes.fields_of(shapes.shapes[code]))
      nodes[firsts[field.position + 1] - 1].field = field.id;
    const std::uint32_t first = *firsts++;
    nodes[size] = {first, size, tokens, code};
    nodes[size].link = nodes[first].link;
    nodes[first].link = size++;
  }

  void add_shifted_token() {
    if (!has_lookahead) return;
    has_lookahead = false;
    nodes[size] = {size, size, ++tokens, static_cast<NodeCode>(llkrt::Event::token)};
    *firsts++ = size++;
  }

  int read() {
    add_shifted_token();
    const int terminal = terminal_of[next_token()];
    terminals[tokens] = make_id<Terminal>(terminal);
    spans[tokens] = {static_cast<std::uint64_t>(yytext - text),
                     static_cast<std::uint64_t>(yy_c_buf_p - text)};
    has_lookahead = true;
    return terminal;
  }
};

#define yylex(value, context) (context).read()
#define REDUCED(rule)                                 \
  if (yychar == YYEMPTY) context.add_shifted_token(); \
  context.add_node(static_cast<NodeCode>(rule), yylen)
#include <bison.inc>

Answer build(Document& document) {
  static const TreeShapes shapes(
      llkrt::Table::load_binary_file(table_path(LANGUAGE)).loaded().data);
  static Buffer<NodeRecord> nodes;
  static Buffer<Terminal> terminals;
  static Buffer<Span> spans;
  static Buffer<std::uint32_t> firsts;
  const std::size_t room = document.terminals.size() + 1;
  Context context{shapes,
                  document.scratch.data(),
                  nodes.room(room * most_events_per_token),
                  terminals.room(room),
                  spans.room(room),
                  firsts.room(YYMAXDEPTH)};
  const FlexInput input(document);
  const bool accepted = yyparse(context) == 0;
  return {accepted,
          {bytes_of(context.nodes, context.size), bytes_of(context.terminals, context.tokens),
           bytes_of(context.spans, context.tokens)}};
}

const Entrant entrant({LANGUAGE, "tree", "flex+bison", build, true});

}  // namespace
}  // namespace llk::bench
