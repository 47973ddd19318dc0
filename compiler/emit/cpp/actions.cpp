// Each rule has a case of its own, so its length and the types of its values are constants there.
// If nothing reads a rule's value, that value may be of any type, and the rule just keeps the value
// of its first symbol.
//
// The rules for `x*` are right-recursive, and so are completed from the last element to the first.
// Each appends its element to the list all the same, since that is cheap. The first rule that can
// see the whole list then reverses it.
#include "compiler/emit/cpp/actions.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace llk {
namespace {

class CppCaseWriter {
 public:
  CppCaseWriter(CodeWriter& out, const CppValues& values)
      : out_(out), values_(values), grammar_(values.grammar()) {}

  void write_tokens() {
    for (const Terminal terminal : grammar_.terminals.ids()) {
      if (!values_.is_read(terminal)) continue;
      line(fmt::format("case {}: {{", index(terminal)));
      line("  const llkrt::Token yytoken = yyrun.take(yyevent);");
      blame(push_token(grammar_.tag(terminal)) + " break;", grammar_.terminals[terminal].location);
      line("}");
    }
  }

  void write_rule(Rule rule) {
    const RuleDeclaration& declaration = grammar_.rules[rule];
    const std::optional<Action>& action = values_.action(rule);
    const int length = static_cast<int>(declaration.right.size());
    const bool is_read = values_.is_read(declaration.lhs());
    out_ << fmt::format("        case {}: {{  {}\n", index(rule), c_comment(grammar_.text(rule)));
    line(fmt::format("[[maybe_unused]] YyValue* const yytop = yyrun.top({});", reach(rule)));
    reverse_lists(rule);
    const bool keeps_first = values_.passes_first(rule) || (!action && !is_read && length > 0);
    const bool has_span = values_.uses_spans() && (action || !keeps_first);
    if (has_span) line(fmt::format("llkrt::Span yyspan = yyrun.cover({});", length));
    if (!keeps_first) start_result(rule);
    if (action) {
      // `break` and `continue` end the action, and must not skip what follows it.
      line("do");
      out_.user_code(
          '{' + translate(*action, [&](const Reference& each) { return spell(each); }) + '}',
          action->code.location);
      line("while (false);");
    } else if (!keeps_first && is_read && length > 0 && is_variant()) {
      blame(default_action(declaration), declaration.location);
    }
    if (keeps_first) {
      line(fmt::format("yyrun.keep_first({});", length));
      if (has_span) line("yyrun.top_span()[-1] = yyspan;");
    } else {
      line(fmt::format("yyrun.pop({});", length));
      line(push(has_span ? "yyspan" : "{}", made_tag(rule),
                "std::move(" + values_.access("yyresult", made_tag(rule)) + ')'));
    }
    end_case();
  }

 private:
  bool is_variant() const { return values_.model() == CppValues::Model::variant; }
  void line(const std::string& code) { out_ << "          " << code << "\n"; }
  void end_case() { out_ << "          break;\n        }\n"; }
  /// Has a compiler report faults in `code` at a place in the grammar.
  void blame(const std::string& code, Location place) {
    place.source == nullptr ? line(code) : out_.user_code(code, place);
  }

  bool is_list(Symbol symbol) const {
    return is_variant() && values_.ebnf_operator(symbol) == '*' && values_.is_read(symbol);
  }

  /// How many symbols the rule's case touches.
  int reach(Rule rule) const {
    const std::optional<Action>& action = values_.action(rule);
    if (!action) return static_cast<int>(grammar_.rules[rule].right.size());
    int deepest = static_cast<int>(action->depth);
    for (const Reference& each : action->references) {
      if (!each.is_result) deepest = std::max(deepest, 1 - each.offset);
    }
    return deepest;
  }

  std::string value_at(int offset, std::string_view tag) const {
    return values_.access(fmt::format("yytop[{}]", offset - 1), tag);
  }

  std::string spell(const Reference& reference) const {
    if (reference.is_location) {
      return reference.is_result ? "yyspan"
                                 : fmt::format("yyrun.top_span()[{}]", reference.offset - 1);
    }
    return reference.is_result ? values_.access("yyresult", reference.tag)
                               : value_at(reference.offset, reference.tag);
  }

  // A variant is made in its place on the stack. Copying one whole, just after its parts were
  // stored, stalls the processor for longer than most actions take.
  std::string push(std::string_view span, std::string_view tag, const std::string& value) const {
    if (!is_variant()) return fmt::format("yyrun.push({}, {});", span, value);
    return fmt::format("yyrun.push({}, std::in_place_index<{}>, {});", span,
                       values_.index_code(tag), value);
  }

  std::string push_token(std::string_view tag) const {
    if (is_variant() || tag.empty()) {
      return push("yytoken.span", tag,
                  fmt::format("llkrt::token_value<{}>(yytoken)", tag.empty() ? "YyValue" : tag));
    }
    return fmt::format(
        "yyrun.push(yytoken.span); yyrun.top(1)[-1].{0} = "
        "llkrt::token_value<decltype(YyValue::{0})>(yytoken);",
        tag);
  }

  /// Empty where no type was made for a value that nothing reads.
  std::string_view made_tag(Rule rule) const {
    const bool is_made = values_.action(rule) || values_.is_read(grammar_.rules[rule].lhs());
    return is_made && is_variant() ? values_.result_tag(rule) : "";
  }

  void start_result(Rule rule) {
    const std::size_t length = grammar_.rules[rule].right.size();
    if (!is_variant()) {
      line(length == 0 ? "YyValue yyresult{};"
                       : fmt::format("YyValue yyresult = yycopy(yytop[-{}]);", length));
    } else {
      line(fmt::format("YyValue yyresult(std::in_place_index<{}>);",
                       values_.index_code(made_tag(rule))));
    }
  }

  /// Reverses each `x*` that this rule is the first to see whole. One that stands before a mid-rule
  /// action has been reversed by that action's rule.
  void reverse_lists(Rule rule) {
    const RuleDeclaration& own = grammar_.rules[rule];
    const std::optional<Action>& action = values_.action(rule);
    const std::vector<Use>& right =
        own.host == Rule::none ? own.right : grammar_.rules[own.host].right;
    const int depth = static_cast<int>(action ? action->depth : right.size());
    const char sign = values_.ebnf_operator(own.lhs());
    // In the rules of `x*` and `x+`, the last symbol is the list that is still being built.
    const bool builds_list = sign == '*' || sign == '+';
    for (int at = depth - (builds_list ? 2 : 1); at >= 0; --at) {
      const Symbol symbol = right[at].symbol;
      if (grammar_.name(symbol).starts_with("$@")) break;
      if (!is_list(symbol)) continue;
      line(fmt::format("yyreverse({});", value_at(at + 1 - depth, grammar_.tag(symbol))));
    }
  }

  std::string default_action(const RuleDeclaration& rule) const {
    const std::string result = values_.access("yyresult", grammar_.tag(rule.lhs()));
    const auto moved = [&](std::size_t at) {
      const int offset = static_cast<int>(at + 1) - static_cast<int>(rule.right.size());
      return fmt::format("std::move({})", value_at(offset, grammar_.tag(rule.right[at].symbol)));
    };
    const char sign = values_.ebnf_operator(rule.lhs());
    if (sign == '*' || sign == '+') {
      return fmt::format("{0} = {1}; {0}.push_back({2});{3}", result, moved(1), moved(0),
                         sign == '+' ? fmt::format(" yyreverse({});", result) : "");
    }
    if (sign == '?') return fmt::format("{}.emplace({});", result, moved(0));
    for (std::size_t at = 0; at < (sign == ')' ? rule.right.size() : 1); ++at) {
      if (!grammar_.tag(rule.right[at].symbol).empty()) {
        return fmt::format("{} = {};", result, moved(at));
      }
    }
    return "";
  }

  CodeWriter& out_;
  const CppValues& values_;
  const Grammar& grammar_;
};

}  // namespace

void write_cpp_token_cases(CodeWriter& out, const CppValues& values) {
  CppCaseWriter(out, values).write_tokens();
}

void write_cpp_rule_cases(CodeWriter& out, const CppValues& values) {
  CppCaseWriter cases(out, values);
  const Grammar& grammar = values.grammar();
  for (const Rule rule : grammar.rules.ids()) {
    if (rule == Rule::none) continue;
    const std::vector<Rule>& useful = grammar.nonterminals[grammar.rules[rule].lhs()].rules;
    if (std::ranges::find(useful, rule) != useful.end()) cases.write_rule(rule);
  }
}

}  // namespace llk
