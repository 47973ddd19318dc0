// What Parser::complete gives.
#pragma once

#include <cstdint>
#include <llkrt/ids.hpp>
#include <vector>

namespace llkrt {

/// How to read a text that stops at a cursor. It makes no difference to an input of tokens.
enum class Caret : std::uint8_t {
  /// The text ends with a whole token, or after one. What may follow it?
  after_token,
  /// The user is typing. A word that touches the cursor is unfinished: what may take its place?
  typing,
};

/// A node that would hold a token in the tree.
struct OpenRule {
  Rule rule = Rule::none;
  /// The field of the child that is the token or holds it.
  FieldId field = FieldId::none;
  /// Whether the node has no earlier token. Such a node is often chosen only by what comes later.
  bool starts_here = false;
  friend bool operator==(const OpenRule&, const OpenRule&) = default;
};

struct Candidate {
  Terminal terminal = Terminal::invalid;
  /// The token's ancestors, innermost first, if the input were finished in a short way right after
  /// it. Other input may put nodes between them, as `+ 1` does, or decide an open choice otherwise.
  /// Empty for end of input, and if no ending is found. See also Options::track_open_rules.
  std::vector<OpenRule> open;
  friend bool operator==(const Candidate&, const Candidate&) = default;
};

struct Completion {
  /// Sorted by name.
  std::vector<Candidate> candidates;
  /// The text that a candidate would replace: the unfinished word, or else nothing at the cursor.
  Span word;
  /// Under Caret::typing: no token can start here, as in a comment or a string. There are then no
  /// candidates.
  bool is_inside_token = false;
};

}  // namespace llkrt
