// One EBNF operator can become plain rules in several ways, which match the same input but ask the
// parser to decide at different moments:
//
//     as written    x*: x x* | %empty     At each x: is the list over?
//     turned        x*: x* x | %empty     Before the first x: is this a list at all?
//     written out   a: b x* c  becomes  a: b c | b x+ c, which needs no decision before the first
//     x.
//
// EbnfForms says which form each operator gets. lr/choose_forms.hpp finds those that cause no
// conflict.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <tuple>

namespace llk {

/// Names one operator, in the same way each time that a syntax tree is lowered.
struct OperatorPlace {
  /// The Word::order of its sign, its opening bracket or its name.
  std::uint32_t word = 0;
  /// If it stands in a template: the spelling of the instance.
  std::string instance;
  /// A built-in template is made of several operators.
  unsigned part = 0;

  friend bool operator==(const OperatorPlace&, const OperatorPlace&) = default;
  friend bool operator<(const OperatorPlace& a, const OperatorPlace& b) {
    return std::tie(a.word, a.instance, a.part) < std::tie(b.word, b.instance, b.part);
  }
};

struct OperatorForm {
  bool is_turned = false;
  bool is_written_out = false;

  friend bool operator==(OperatorForm, OperatorForm) = default;
};

/// The default is the grammar as written.
struct EbnfForms {
  /// Operators that are not listed are as written.
  std::map<OperatorPlace, OperatorForm> of_operator;
  /// Turns every `x*`, and the `x*` in every `x+`, whatever `of_operator` says.
  bool turns_all = false;
  /// Whether equal expressions are one nonterminal wherever they stand. If not, each outermost
  /// operator has nonterminals of its own, unless it has the same number in `sharing` as another.
  bool shares_everywhere = true;
  std::map<OperatorPlace, std::uint32_t> sharing;
};

/// An operator that a hidden nonterminal implements.
struct Operator {
  enum class Kind : std::uint8_t { choice, star, plus };
  /// An option and a group are both choices.
  Kind kind = Kind::choice;
  OperatorPlace place;
  /// The outermost operator round it, or itself.
  OperatorPlace outermost;
};

}  // namespace llk
