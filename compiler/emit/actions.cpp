// One pass over the code finds each `$` and `@` outside literals and comments. A name stands for
// the one symbol that has it among those the action can see; a name in brackets after a symbol
// hides the symbol's own.
#include "compiler/emit/actions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <charconv>

#include "compiler/read/c_code.hpp"

namespace llk {
namespace {

/// A reference as it was written. `target` is `$`, a number or a name; or empty after a stray sign.
struct WrittenReference {
  Reference reference;
  std::string_view text;
  std::string_view target;
  bool is_number = false;
};

std::size_t offset_in_source(const Word& code) {
  return static_cast<std::size_t>(code.text.data() - code.location.source->text().data());
}

// The offset just past the tag that starts at text[at], or `at`.
std::size_t skip_reference_tag(std::string_view text, std::size_t at) {
  if (text.substr(at, 1) != "<") return at;
  std::size_t depth = 0;
  for (std::size_t end = at; end < text.size() && text[end] != '\n' && text[end] != '$'; ++end) {
    if (text[end] == '<') ++depth;
    if (text[end] == '>' && text[end - 1] != '-' && --depth == 0) return end + 1;
  }
  return at;
}

WrittenReference read_reference_at(const Word& code, std::size_t begin) {
  const std::string_view text = code.text;
  const auto run_end = [&](std::size_t from, auto&& belongs) {
    while (from < text.size() && belongs(text[from])) ++from;
    return from;
  };
  WrittenReference written;
  Reference& reference = written.reference;
  reference.is_location = text[begin] == '@';
  const std::size_t at = reference.is_location ? begin + 1 : skip_reference_tag(text, begin + 1);
  if (at > begin + 1) reference.tag = text.substr(begin + 2, at - begin - 3);
  reference.has_own_tag = !reference.tag.empty();

  const char first = at < text.size() ? text[at] : ' ';
  const std::size_t digits = first == '-' ? at + 1 : at;
  std::size_t end = at;
  if (first == '$') {
    end = at + 1;
  } else if (is_c_name_start(first)) {
    end = run_end(at, is_c_name_part);
  } else if (run_end(digits, is_c_digit) > digits) {
    end = run_end(digits, is_c_digit);
    written.is_number = true;
  }
  written.target = text.substr(at, end - at);
  if (first == '[') {
    end = run_end(at + 1, [](char c) { return is_c_name_part(c) || c == '.' || c == '-'; });
    if (text.substr(end, 1) == "]") {
      written.target = text.substr(at + 1, end - at - 1);
      ++end;
    }
  }
  if (written.target.empty()) end = begin + 1;
  written.text = text.substr(begin, end - begin);
  reference.place =
      code.location.source->at(offset_in_source(code) + begin, offset_in_source(code) + end);
  return written;
}

std::vector<WrittenReference> find_references(const Word& code, Diagnostics& diagnostics) {
  std::vector<WrittenReference> found;
  for (std::size_t at = 0; at < code.text.size();) {
    if (code.text[at] != '$' && code.text[at] != '@') {
      at = std::max(at + 1, skip_c_literal_or_comment(code.text, at));
      continue;
    }
    const WrittenReference written = read_reference_at(code, at);
    at += written.text.size();
    if (!written.target.empty()) {
      found.push_back(written);
      continue;
    }
    diagnostics.warning(Problem::stray_reference, written.reference.place,
                        fmt::format("this '{}' refers to nothing, and is copied", written.text));
  }
  return found;
}

/// The symbols that one action can refer to. The host is the rule in which the action was written:
/// for a mid-rule action that is not its own rule, which is empty.
class ActionScope {
 public:
  ActionScope(const Grammar& grammar, Rule rule, Diagnostics& diagnostics)
      : grammar_(grammar),
        rule_(grammar.rules[rule]),
        host_(rule_.host == Rule::none ? rule_ : grammar.rules[rule_.host]),
        depth_(&host_ == &rule_ ? static_cast<int>(rule_.right.size()) : own_place()),
        diagnostics_(diagnostics) {}

  int depth() const { return depth_; }

  std::optional<Reference> resolve(const WrittenReference& written, bool typed) const {
    Reference reference = written.reference;
    reference.is_result = written.target == "$";
    if (!reference.is_result) {
      const bool found =
          written.is_number ? by_number(written, reference) : by_name(written, reference);
      if (!found) return std::nullopt;
    }
    if (reference.is_result) {
      reference.symbol = rule_.left.symbol;
    } else {
      reference.offset = reference.position - depth_;
      if (reference.position > 0) reference.symbol = host_.right[reference.position - 1].symbol;
    }
    if (reference.symbol && !reference.has_own_tag) reference.tag = grammar_.tag(*reference.symbol);
    if (!typed || reference.is_location || !reference.tag.empty()) return reference;
    report_untyped(written, reference);
    return std::nullopt;
  }

 private:
  /// How many symbols of the host come before this mid-rule action.
  int own_place() const {
    return static_cast<int>(std::ranges::find(host_.right, rule_.left.symbol, &Use::symbol) -
                            host_.right.begin());
  }

  bool by_number(const WrittenReference& written, Reference& reference) const {
    constexpr int deepest = -1'000'000;
    const std::string_view digits = written.target;
    const auto parsed = std::from_chars(digits.begin(), digits.end(), reference.position);
    if (parsed.ec == std::errc() && deepest <= reference.position && reference.position <= depth_)
      return true;
    diagnostics_.error(Problem::reference_out_of_range, reference.place,
                       fmt::format("{} is out of range: this action follows {} symbol{}",
                                   printable(written.text), depth_, depth_ == 1 ? "" : "s"));
    return false;
  }

  bool by_name(const WrittenReference& written, Reference& reference) const {
    // Position 0 is the left side here.
    const auto use_at = [&](int at) -> const Use& {
      return at == 0 ? host_.left : host_.right[at - 1];
    };
    const int result = &host_ == &rule_ ? 0 : depth_ + 1;
    std::vector<int> matches;
    std::vector<Note> near_misses;
    for (int at = 0; at <= static_cast<int>(host_.right.size()); ++at) {
      const Use& use = use_at(at);
      const std::string& own_name = grammar_.name(use.symbol);
      if ((use.reference.empty() ? std::string_view(own_name) : use.reference) != written.target) {
        if (own_name != written.target) continue;
        near_misses.push_back({use.location, fmt::format("this one is named {}", use.reference)});
      } else if (at == result || (0 < at && at <= depth_)) {
        matches.push_back(at);
      } else {
        near_misses.push_back({use.location, "a mid-rule action sees only the symbols before it"});
      }
    }
    if (matches.size() == 1) {
      reference.is_result = matches[0] == result;
      reference.position = reference.is_result ? 0 : matches[0];
      return true;
    }
    if (matches.empty()) {
      diagnostics_
          .error(Problem::unknown_reference, reference.place,
                 fmt::format("{} names no symbol of this rule", printable(written.text)))
          .notes = std::move(near_misses);
      return false;
    }
    Diagnostic& error =
        diagnostics_.error(Problem::ambiguous_reference, reference.place,
                           fmt::format("{} names more than one symbol", printable(written.text)));
    for (const int at : matches) {
      error.note(use_at(at).location, fmt::format("this one is {}{}", written.text[0],
                                                  at == result ? "$" : std::to_string(at)));
    }
    return false;
  }

  void report_untyped(const WrittenReference& written, const Reference& reference) const {
    diagnostics_
        .error(Problem::untyped_reference, reference.place,
               fmt::format("{} has no declared type", printable(written.text)))
        .note(advice_on_type(written, reference));
  }

  std::string advice_on_type(const WrittenReference& written, const Reference& reference) const {
    using Origin = NonterminalDeclaration::Origin;
    std::string use_own_tag = fmt::format("write $<...>{}", written.text.substr(1));
    if (!reference.symbol) return use_own_tag;
    const Symbol symbol = grammar_.user_symbol(*reference.symbol);
    const std::string& name = grammar_.name(symbol);
    const Origin origin =
        symbol.is_terminal() ? Origin::written : grammar_.nonterminals[symbol.nonterminal()].origin;
    switch (origin) {
      case Origin::written: return fmt::format("declare one with %type <...> {}", name);
      case Origin::mid_rule_action: return use_own_tag;
      case Origin::ebnf:
        return fmt::format(
            "{} has one only if the symbols in it do, and its alternatives agree; a list or a "
            "tuple needs tags that are C++ types",
            grammar_.nonterminals[symbol.nonterminal()].spelling());
      default:
        return fmt::format(
            "declare one with %type <...> {}, in which a parameter stands for its argument's type",
            name.substr(0, name.find('(')));
    }
  }

  const Grammar& grammar_;
  const RuleDeclaration& rule_;
  const RuleDeclaration& host_;
  int depth_;
  Diagnostics& diagnostics_;
};

}  // namespace

bool has_value_types(const Grammar& grammar) {
  const auto has_tag = [](const auto& symbol) { return !symbol.tag.empty(); };
  return std::ranges::any_of(grammar.terminals, has_tag) ||
         std::ranges::any_of(grammar.nonterminals, has_tag) || grammar.settings.has_union();
}

Action resolve_action(const Grammar& grammar, Rule rule, bool typed, Diagnostics& diagnostics) {
  assert(grammar.rules[rule].action);
  const ActionScope scope(grammar, rule, diagnostics);
  Action action{grammar.rules[rule].action.value(), static_cast<std::size_t>(scope.depth()), {}};
  for (const WrittenReference& written : find_references(action.code, diagnostics)) {
    if (const auto reference = scope.resolve(written, typed))
      action.references.push_back(*reference);
  }
  return action;
}

Action resolve_symbol_code(const Word& code, Diagnostics& diagnostics) {
  Action action{code, 0, {}};
  for (const WrittenReference& written : find_references(code, diagnostics)) {
    if (written.target == "$") {
      action.references.emplace_back(written.reference).is_result = true;
      continue;
    }
    diagnostics.error(
        Problem::unknown_reference, written.reference.place,
        fmt::format("{} stands outside a rule, where only $$ and @$ do", printable(written.text)));
  }
  return action;
}

std::string translate(const Action& action,
                      const std::function<std::string(const Reference&)>& spell) {
  const std::size_t base = offset_in_source(action.code);
  std::string out;
  std::size_t at = 0;
  for (const Reference& reference : action.references) {
    assert(reference.place.begin - base >= at && "references are in text order");
    out += action.code.text.substr(at, reference.place.begin - base - at);
    out += spell(reference);
    at = reference.place.end - base;
  }
  return out.append(action.code.text.substr(at));
}

}  // namespace llk
