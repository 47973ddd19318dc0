// The values of a grammar in C++: the type of each symbol, and which values anything reads.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/emit/actions.hpp"
#include "compiler/emit/value_flow.hpp"

namespace llk {

class CppValues {
 public:
  /// Under `variant` a tag is a type. Under `single` there is one type, as in yacc, and a tag is a
  /// member of it.
  enum class Model : std::uint8_t { variant, single };

  CppValues(const Grammar& grammar, Diagnostics& diagnostics);
  CppValues(const CppValues&) = delete;
  CppValues& operator=(const CppValues&) = delete;

  const ValueFlow& flow() const { return flow_; }
  /// The grammar of `flow()`.
  const Grammar& grammar() const { return grammar_; }
  Model model() const { return model_; }
  const std::optional<Action>& action(Rule rule) const { return actions_[rule]; }
  ValueShape shape(Symbol symbol) const;
  /// The tag of what a rule's action leaves in `$$`.
  std::string_view result_tag(Rule rule) const;
  /// Whether the rule's value is that of its first symbol, after any action has run.
  bool passes_first(Rule rule) const;
  /// Whether an action or the caller can see the symbol's value. No other value need be made.
  bool is_read(Symbol symbol) const { return read_[symbol.bits()]; }
  bool uses_spans() const { return uses_spans_; }

  struct Type {
    std::string_view tag;
    Location location;
  };
  /// Under `variant`, its alternatives after the first, which is std::monostate.
  const std::vector<Type>& types() const { return types_; }
  /// The C++ for the index of the alternative that holds values with this tag. Two tags may name
  /// the same type, which only the C++ compiler can tell. They then get the same index.
  std::string index_code(std::string_view tag) const;

  /// The C++ for the part of `value` that `tag` names.
  std::string access(const std::string& value, std::string_view tag) const;

 private:
  std::size_t alternative(std::string_view tag) const;
  void resolve_actions(Diagnostics& diagnostics);
  void note_reference(const Reference& reference, Diagnostics& diagnostics);
  /// Whether an EBNF expression is neither a list nor a tuple.
  bool has_one_value(Symbol symbol) const;
  void check_default_action(Rule id, Diagnostics& diagnostics) const;
  void find_read_values();
  void add_type(std::string_view tag, Location location);

  Model model_;
  ValueFlow flow_;
  const Grammar& grammar_;
  IdVector<Rule, std::optional<Action>> actions_;
  std::vector<bool> read_;
  std::vector<Type> types_;
  bool uses_spans_ = false;
};

}  // namespace llk
