#include "runtime/src/editor/definitions.hpp"

#include <algorithm>

#include "runtime/src/tree/tree_data.hpp"

namespace llk {
namespace {

using llkrt::Node;

TokenClass kind_of_word(std::string_view word) {
  using enum llkrt::TokenClass;
  constexpr std::pair<std::string_view, TokenClass> kinds[] = {{"function", function},
                                                               {"func", function},
                                                               {"fun", function},
                                                               {"fn", function},
                                                               {"def", function},
                                                               {"define", function},
                                                               {"defun", function},
                                                               {"sub", function},
                                                               {"proc", function},
                                                               {"procedure", function},
                                                               {"subroutine", function},
                                                               {"method", method},
                                                               {"macro", macro},
                                                               {"class", class_name},
                                                               {"struct", struct_name},
                                                               {"record", struct_name},
                                                               {"message", struct_name},
                                                               {"interface", interface_name},
                                                               {"trait", interface_name},
                                                               {"enum", enum_name},
                                                               {"type", type},
                                                               {"module", namespace_name},
                                                               {"namespace", namespace_name},
                                                               {"package", namespace_name},
                                                               {"program", namespace_name},
                                                               {"const", constant},
                                                               {"constant", constant},
                                                               {"var", variable},
                                                               {"variable", variable},
                                                               {"let", variable},
                                                               {"val", variable}};
  for (const auto& [known, kind] : kinds) {
    if (known == word) return kind;
  }
  return none;
}

bool is_one_of_words(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

/// A bare `function` is a definition, but a bare `variable` or `type` is usually a use.
TokenClass kind_of_rule(const std::vector<std::string>& words) {
  if (words.empty() || words.size() > 2) return TokenClass::none;
  const TokenClass kind = kind_of_word(words[0]);
  if (words.size() == 2) {
    const bool defines =
        is_one_of_words(words[1], {"def", "defn", "definition", "decl", "declaration"});
    return defines ? kind : TokenClass::none;
  }
  return is_one_of_words(words[0], {"function", "procedure", "method", "class"}) ? kind
                                                                                 : TokenClass::none;
}

bool sounds_like_use(const std::vector<std::string>& words) {
  return std::ranges::any_of(words, [](const std::string& word) {
    return is_one_of_words(word, {"call", "exp", "expr", "expression", "primary", "atom", "term",
                                  "factor", "param", "parameter", "arg", "argument"});
  });
}

FieldId field_called(const TableData& table, std::string_view name) {
  const std::vector<std::string>& names = table.sections.fields.names;
  const auto found = std::ranges::find(names, name);
  return found == names.end() ? FieldId::none : make_id<FieldId>(found - names.begin());
}

Node child_with_field(Node node, FieldId field) {
  return field == FieldId::none ? Node() : node.field(field);
}

/// Without more after the name, `struct point` and `end function f` are uses.
bool needs_body(TokenClass kind) {
  return kind != TokenClass::variable && kind != TokenClass::constant &&
         kind != TokenClass::namespace_name;
}

bool has_more_than_end(Node node, Span name) {
  return node.text().find_first_not_of(" \t\r\n;", name.end - node.span().begin) !=
         std::string_view::npos;
}

Node next_symbol(Node node) {
  do {
    node = node.next_sibling();
  } while (node && node.is_trivia());
  return node;
}

}  // namespace

// A list of one element stands for that element, so a step may pass through only children.
Node follow_path(Node node, const FieldPath& path) {
  for (const std::uint32_t& step : path.steps) {
    Node child = node.field(make_id<FieldId>(step));
    const bool may_descend = &step != path.steps.data();
    while (!child && may_descend && node.first_child() && node.first_child() == node.last_child()) {
      node = node.first_child();
      child = node.field(make_id<FieldId>(step));
    }
    if (!child) return {};
    node = child;
  }
  return node;
}

bool has_all_paths(Node node, const NodeMark& mark) {
  return std::ranges::all_of(mark.paths, [&](const FieldPath& path) {
    return static_cast<bool>(follow_path(node, path));
  });
}

DefinitionFinder::DefinitionFinder(const LoadedTable& table)
    : tokens_(table.derived.get<TokenClasses>(table)),
      marks_(table.data.nonterminals.size()),
      name_field_(field_called(table.data, "name")) {
  const std::vector<NodeMark>& marks = table.data.sections.editor.nodes;
  for (const NodeMark& mark : marks) marks_[mark.nonterminal].push_back(&mark);
  guesses_ = std::ranges::none_of(marks, &NodeMark::in_outline);
  if (!guesses_) return;

  for (const std::vector<std::string>& texts : tokens_.texts) {
    const std::vector<std::string> words = words_of_name(texts.empty() ? "" : texts[0]);
    kinds_of_keywords_.add(words.size() == 1 ? kind_of_word(words[0]) : TokenClass::none);
  }
  for (const NonterminalInfo& nonterminal : table.data.nonterminals)
    kinds_of_rules_.add(kind_of_rule(words_of_name(nonterminal.name)));
  const auto says_nothing = [](TokenClass kind) { return kind == TokenClass::none; };
  const bool needs_fields = std::ranges::all_of(kinds_of_keywords_, says_nothing) &&
                            std::ranges::all_of(kinds_of_rules_, says_nothing);
  for (const NonterminalInfo& nonterminal : table.data.nonterminals)
    may_define_by_field_.add(needs_fields && !sounds_like_use(words_of_name(nonterminal.name)));
  key_field_ = field_called(table.data, "key");
}

bool DefinitionFinder::is_name_token(Node node) const {
  const Terminal terminal = node.terminal();
  return tokens_.classes.has(terminal) && is_name(tokens_.classes[terminal]);
}

Span DefinitionFinder::leading_name(Node node) const {
  const TreeData& tree = *node.data();
  const Span whole = node.span();
  Span name{whole.begin, whole.begin};
  // The subtree's records hold its tokens in order.
  std::uint64_t end = whole.begin;
  bool wants_name = true;
  for (std::uint32_t at = tree.nodes[node.index()].first; at <= node.index(); ++at) {
    const Node token(&tree, at);
    if (!token.is_token()) continue;
    const bool fits =
        wants_name ? is_name_token(token) : is_one_of_words(token.text(), {".", ":", "::"});
    if (!fits || token.span().begin != end) break;
    end = token.span().end;
    if (wants_name) name.end = end;
    wants_name = !wants_name;
  }
  return name;
}

Span DefinitionFinder::name_in(Node node) const {
  if (const Node named = child_with_field(node, name_field_)) return named.span();
  for (const Node child : node.children()) {
    if (is_name_token(child)) return child.span();
  }
  // In `type declarator body`, the name comes last of those that stand at the front.
  Span name;
  for (const Node child : node.children()) {
    const Span leading = leading_name(child);
    if (leading.begin < leading.end) name = leading;
    if (name.begin < name.end && leading != child.span()) break;
  }
  return name;
}

std::optional<DefinitionFinder::Found> DefinitionFinder::guess(Node node,
                                                               Nonterminal nonterminal) const {
  bool has_keyword = false;
  for (const Node child : node.children()) {
    const Terminal terminal = child.terminal();
    if (!kinds_of_keywords_.has(terminal) || kinds_of_keywords_[terminal] == TokenClass::none)
      continue;
    has_keyword = true;
    const Node named = child_with_field(node, name_field_);
    const Node after = next_symbol(child);
    const Span name = named ? named.span() : after ? leading_name(after) : Span();
    const TokenClass kind = kinds_of_keywords_[terminal];
    if (name.begin < name.end && (!needs_body(kind) || has_more_than_end(node, name)))
      return Found{kind, name};
  }
  // After a keyword without a name, any later name is a parameter's.
  if (kinds_of_rules_[nonterminal] != TokenClass::none && !has_keyword)
    return Found{kinds_of_rules_[nonterminal], name_in(node)};
  if (!may_define_by_field_[nonterminal]) return std::nullopt;
  if (const Node named = child_with_field(node, name_field_))
    return Found{TokenClass::variable, named.span()};
  if (const Node key = child_with_field(node, key_field_))
    return Found{TokenClass::property, key.span()};
  return std::nullopt;
}

std::optional<DefinitionFinder::Found> DefinitionFinder::find(Node node,
                                                              Nonterminal nonterminal) const {
  std::optional<Found> found = guesses_ ? guess(node, nonterminal) : std::nullopt;
  for (const NodeMark* const mark : marks_[nonterminal]) {
    if (!mark->in_outline || !has_all_paths(node, *mark)) continue;
    const Span name =
        mark->paths.empty() ? name_in(node) : follow_path(node, mark->paths[0]).span();
    found = {mark->token_class, name};
    break;
  }
  // Recovery may have made the name up.
  return found && found->name.begin < found->name.end ? found : std::nullopt;
}

}  // namespace llk
