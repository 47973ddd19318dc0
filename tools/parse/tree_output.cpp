#include "tools/parse/tree_output.hpp"

#include <algorithm>

#include "lib/base/ids.hpp"
#include "lib/base/text.hpp"
#include "tools/common/json_string.hpp"

namespace llk {
namespace {

using llkrt::Cursor;
using llkrt::Node;

void append_node_line(std::string& out, Node node, std::size_t depth) {
  constexpr std::size_t deepest_indent = 32;
  out.append(2 * std::min(depth, deepest_indent), ' ');
  if (depth > deepest_indent) out += '[' + std::to_string(depth) + "] ";
  if (!node.field_name().empty()) out += printable(node.field_name(), SIZE_MAX) + ": ";
  out += printable(node.name(), SIZE_MAX);
  if (node.is_token() && !node.text().empty()) out += ' ' + json_string(node.text());
  if (node.kind() == Node::Kind::missing) out += " (missing)";
  if (node.kind() == Node::Kind::skipped) out += " (skipped)";
  if (node.is_trivia()) out += " (trivia)";
  out += '\n';
}

void open_node_object(std::string& out, Node node) {
  out += node.is_token() ? "{\"terminal\":" : "{\"symbol\":";
  out += json_string(node.name());
  if (node.kind() == Node::Kind::rule) out += ",\"rule\":" + std::to_string(index(node.rule()));
  if (!node.field_name().empty()) out += ",\"field\":" + json_string(node.field_name());
  if (node.is_trivia()) out += ",\"trivia\":true";
  if (node.kind() == Node::Kind::missing) out += ",\"missing\":true";
  if (node.kind() == Node::Kind::skipped) out += ",\"skipped\":true";
  out += ",\"begin\":" + std::to_string(node.span().begin);
  out += ",\"end\":" + std::to_string(node.span().end);
  out += node.is_token() ? ",\"text\":" + json_string(node.text()) : ",\"children\":[";
}

}  // namespace

std::string tree_text(Node top) {
  std::string out;
  for (Cursor cursor(top); cursor; cursor.next()) {
    if (cursor.entering()) append_node_line(out, cursor.node(), cursor.depth());
  }
  return out;
}

std::string token_json(const llkrt::Table& table, const llkrt::Token& token) {
  return "{\"terminal\":" + json_string(table.name(token.terminal)) +
         (table.is_trivia(token.terminal) ? ",\"trivia\":true" : "") +
         ",\"begin\":" + std::to_string(token.span.begin) +
         ",\"end\":" + std::to_string(token.span.end) + ",\"text\":" + json_string(token.text) +
         '}';
}

std::string token_line(const llkrt::Table& table, const llkrt::Token& token, Position position) {
  return std::to_string(position.line) + ':' + std::to_string(position.column) + ' ' +
         printable(table.name(token.terminal), SIZE_MAX) + ' ' + json_string(token.text) +
         (table.is_trivia(token.terminal) ? " (trivia)\n" : "\n");
}

std::string tree_json(Node top) {
  std::string out;
  for (Cursor cursor(top); cursor; cursor.next()) {
    const Node node = cursor.node();
    if (cursor.entering()) {
      if (node != top && node.previous_sibling()) out += ',';
      open_node_object(out, node);
    } else {
      out += node.is_token() ? "}" : "]}";
    }
  }
  return out;
}

}  // namespace llk
