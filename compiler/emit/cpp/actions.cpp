// Each rule has a case of its own, so its length and the types of its values are constants there.
// If nothing reads a rule's value, that value may be of any type, and the rule just keeps the value
// of its first symbol.
//
// Right-recursive rules for `x*` are completed from the last element to the first. Each appends its
// element to the list all the same, since that is cheap. The first rule that can see the whole list
// then reverses it.
//
// A copy of a rule has no action. Its case sets its symbols aside, and then the steps of the
// original rules are run in its place; see RuleDeclaration::original_steps.
#include "compiler/emit/cpp/actions.hpp"

#include <fmt/format.h>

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
      blame(default_action(rule), declaration.location);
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

  void write_copy(Rule rule) {
    const RuleDeclaration& copy = grammar_.rules[rule];
    std::vector<std::size_t> steps;
    steps.reserve(copy.original_steps.size());
    for (const Rule step : copy.original_steps) steps.push_back(index(step));
    out_ << fmt::format("        case {}: {{  {}\n", index(rule), c_comment(grammar_.text(rule)));
    line(fmt::format("static constexpr std::uint16_t yyoriginal[] = {{{}}};",
                     fmt::join(steps, ", ")));
    line("yysteps = yyoriginal;");
    line(fmt::format("yyrun.set_aside({});", copy.right.size()));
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

  /// Whether the symbol's value is a list that is still in reverse order.
  bool is_backwards(Symbol symbol) const {
    if (!is_variant() || values_.shape(symbol) != ValueShape::list || !values_.is_read(symbol))
      return false;
    return std::ranges::any_of(values_.flow().running_rules(symbol.nonterminal()), [&](Rule rule) {
      const std::vector<Use>& right = grammar_.rules[rule].right;
      return !right.empty() && right.back().symbol == symbol;
    });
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
      const std::size_t source =
          length == 0 || values_.action(rule) ? 0 : values_.flow().sources(rule).at(0);
      line(length == 0 ? "YyValue yyresult{};"
                       : fmt::format("YyValue yyresult = yycopy(yytop[-{}]);", length - source));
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
    for (int at = depth - 1; at >= 0; --at) {
      const Symbol symbol = right[at].symbol;
      if (grammar_.name(symbol).starts_with("$@")) break;
      // In its own rule, the list is still being built.
      if (symbol == own.lhs() || !is_backwards(symbol)) continue;
      line(fmt::format("yyreverse({});", value_at(at + 1 - depth, grammar_.tag(symbol))));
    }
  }

  std::string moved(const RuleDeclaration& rule, std::size_t at) const {
    const int offset = static_cast<int>(at + 1) - static_cast<int>(rule.right.size());
    return fmt::format("std::move({})", value_at(offset, grammar_.tag(rule.right[at].symbol)));
  }

  /// A rule of a list has at most one symbol that is a list too. That one becomes the result.
  std::string list_action(const RuleDeclaration& rule, const std::vector<std::size_t>& sources,
                          const std::string& result) const {
    const auto list = std::ranges::find(sources, UseRole::items,
                                        [&](std::size_t at) { return rule.right[at].role; });
    std::string code =
        list == sources.end() ? "" : fmt::format("{} = {};", result, moved(rule, *list));
    for (const std::size_t at : sources) {
      if (rule.right[at].role == UseRole::items) continue;
      const bool goes_first = list != sources.end() && at < *list && !is_backwards(rule.lhs());
      code += goes_first ? fmt::format(" {0}.insert({0}.begin(), {1});", result, moved(rule, at))
                         : fmt::format(" {}.push_back({});", result, moved(rule, at));
    }
    return code;
  }

  std::string default_action(Rule id) const {
    const RuleDeclaration& rule = grammar_.rules[id];
    const std::string result = values_.access("yyresult", grammar_.tag(rule.lhs()));
    std::vector<std::size_t> sources = values_.flow().sources(id);
    std::erase_if(sources,
                  [&](std::size_t at) { return grammar_.tag(rule.right[at].symbol).empty(); });
    if (sources.empty()) return "";
    const ValueShape shape = values_.shape(rule.lhs());
    if (shape == ValueShape::list) return list_action(rule, sources, result);
    std::vector<std::string> parts;
    parts.reserve(sources.size());
    for (const std::size_t at : sources) parts.push_back(moved(rule, at));
    if (shape == ValueShape::optional) return fmt::format("{}.emplace({});", result, parts[0]);
    if (parts.size() == 1) return fmt::format("{} = {};", result, parts[0]);
    return fmt::format("{} = std::forward_as_tuple({});", result, fmt::join(parts, ", "));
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
  for (const Rule rule : values.flow().running_rules()) cases.write_rule(rule);
  for (const Rule rule : values.flow().copies()) cases.write_copy(rule);
}

}  // namespace llk
