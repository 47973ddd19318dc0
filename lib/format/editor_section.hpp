// The section that holds what `%highlight` and `%outline` say.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "lib/base/ids.hpp"

namespace llk {

using llkrt::TokenClass;

/// As a grammar spells them, in the order of the enum.
inline constexpr std::string_view token_class_names[] = {
    "none",     "keyword",   "operator", "number",      "string",   "regexp",
    "comment",  "variable",  "constant", "parameter",   "property", "label",
    "function", "method",    "macro",    "decorator",   "type",     "class",
    "struct",   "interface", "enum",     "enum_member", "namespace"};
static_assert(std::size(token_class_names) == index(TokenClass::namespace_name) + 1);

struct TokenMark {
  Terminal terminal{};
  TokenClass token_class{};

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("terminal", self.terminal);
    visit("class", self.token_class);
  }
  friend bool operator==(TokenMark, TokenMark) = default;
};

/// `value.body`: the field `body` of the field `value`.
struct FieldPath {
  /// Indexes into FieldsSection::names. There is at least one.
  std::vector<std::uint32_t> steps;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("steps", self.steps);
  }
  friend bool operator==(const FieldPath&, const FieldPath&) = default;
};

/// `definition[name, value.body]`. It is for those nodes of `definition` that have all the paths.
struct NodeMark {
  Nonterminal nonterminal{};
  TokenClass token_class{};
  /// Whether it comes from `%outline`, which highlights the name too.
  bool in_outline = false;
  /// The first leads to the name. If there is none, the mark is for the node as a whole.
  std::vector<FieldPath> paths;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("nonterminal", self.nonterminal);
    visit("class", self.token_class);
    visit("in_outline", self.in_outline);
    visit("paths", self.paths);
  }
  friend bool operator==(const NodeMark&, const NodeMark&) = default;
};

struct EditorSection {
  static constexpr std::string_view tag = "editor";
  static constexpr bool is_required = false;

  std::vector<TokenMark> tokens;
  /// Where several are for one child of a node, the first holds.
  std::vector<NodeMark> nodes;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("tokens", self.tokens);
    visit("nodes", self.nodes);
  }
  friend bool operator==(const EditorSection&, const EditorSection&) = default;
};

}  // namespace llk
