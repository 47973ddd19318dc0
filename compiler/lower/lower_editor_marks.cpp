#include "compiler/lower/lower_editor_marks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

namespace llk {
namespace {

using FieldNames = std::set<std::string_view>;

std::vector<std::string_view> split_and_trim(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = 0; end != std::string_view::npos;) {
    end = text.find(separator);
    parts.push_back(trimmed(text.substr(0, end)));
    if (end != std::string_view::npos) text.remove_prefix(end + 1);
  }
  return parts;
}

template <class Words>
std::string suggestion_among(const Words& words, std::string_view typed) {
  const std::string_view near = closest_word(typed, words);
  return near.empty() ? "" : fmt::format("; did you mean {}?", near);
}

class MarkLowering {
 public:
  MarkLowering(const Grammar& grammar, Diagnostics& diagnostics)
      : grammar_(grammar), diagnostics_(diagnostics) {
    for (const Terminal terminal : grammar.terminals.ids()) {
      const TerminalInfo& info = grammar.terminals[terminal].info;
      symbols_[info.name] = {terminal};
      for (const std::string& alias : info.aliases) symbols_[alias] = {terminal};
    }
    for (const Nonterminal each : grammar.nonterminals.ids()) {
      const NonterminalDeclaration& nonterminal = grammar.nonterminals[each];
      // The name of a template stands for all its instances.
      const std::string_view name = nonterminal.name;
      if (!nonterminal.is_hidden()) symbols_[name.substr(0, name.find('('))].emplace_back(each);
    }
    for (const RuleDeclaration& rule : grammar.rules) {
      for (const Use& use : rule.right) all_fields_.insert(use.field);
    }
    all_fields_.erase("");
  }

  void add(const EditorMarkSyntax& syntax, std::vector<EditorMark>& marks) {
    const std::optional<TokenClass> token_class = find_class(syntax.token_class);
    const std::vector<Symbol> symbols = find_symbols(syntax.symbol);
    if (!token_class || symbols.empty()) return;
    if (symbols[0].is_terminal() && (syntax.in_outline || syntax.fields)) {
      diagnostics_.error(Problem::misplaced_symbol, syntax.symbol.location,
                         fmt::format("{} is a token, which has no {}", syntax.symbol.text,
                                     syntax.in_outline ? "entry in an outline" : "fields"));
      return;
    }
    EditorMark mark{symbols[0], *token_class, syntax.in_outline};
    if (syntax.fields) mark.paths = read_paths(*syntax.fields, syntax.symbol, symbols);
    for (const Symbol symbol : symbols) marks.emplace_back(mark).symbol = symbol;
  }

 private:
  std::optional<TokenClass> find_class(const Word& word) {
    const auto* const found = std::ranges::find(token_class_names, word.text);
    if (found != std::end(token_class_names))
      return static_cast<TokenClass>(found - std::begin(token_class_names));
    // All the symbols of a directive share its class.
    if (std::exchange(last_unknown_class_, word.text.data()) == word.text.data())
      return std::nullopt;
    diagnostics_
        .error(Problem::unknown_class, word.location,
               fmt::format("there is no class {}{}", printable(word.text),
                           suggestion_among(token_class_names, word.text)))
        .note(fmt::format("the classes are {}", fmt::join(token_class_names, ", ")));
    return std::nullopt;
  }

  std::vector<Symbol> find_symbols(const Word& word) {
    if (const auto found = symbols_.find(word.text); found != symbols_.end()) return found->second;
    std::vector<std::string_view> names;
    names.reserve(symbols_.size());
    for (const auto& entry : symbols_) names.push_back(entry.first);
    diagnostics_.error(Problem::undefined_symbol, word.location,
                       fmt::format("{} is no token, and no rule that trees show{}",
                                   printable(word.text), suggestion_among(names, word.text)));
    return {};
  }

  /// The fields that children of these nonterminals can have. They may come from hidden rules.
  FieldNames fields_of(std::vector<Symbol> pending) const {
    FieldNames fields;
    std::set<Nonterminal> seen;
    while (!pending.empty()) {
      const Nonterminal nonterminal = pending.back().nonterminal();
      pending.pop_back();
      if (!seen.insert(nonterminal).second) continue;
      for (const Rule rule : grammar_.nonterminals[nonterminal].rules) {
        for (const Use& use : grammar_.rules[rule].right) {
          if (!use.field.empty()) fields.insert(use.field);
          if (!use.symbol.is_terminal() &&
              grammar_.nonterminals[use.symbol.nonterminal()].is_hidden())
            pending.push_back(use.symbol);
        }
      }
    }
    return fields;
  }

  std::vector<std::vector<std::string_view>> read_paths(const Word& brackets, const Word& owner,
                                                        const std::vector<Symbol>& symbols) {
    const FieldNames own_fields = fields_of(symbols);
    std::vector<std::vector<std::string_view>> paths;
    for (const std::string_view text : split_and_trim(brackets.text, ',')) {
      // The name of a field may itself have a dot in it.
      paths.push_back(own_fields.contains(text) ? std::vector{text} : split_and_trim(text, '.'));
      for (const std::string_view& step : paths.back()) {
        const bool is_first = &step == paths.back().data();
        const FieldNames& known = is_first ? own_fields : all_fields_;
        if (known.contains(step)) continue;
        diagnostics_.error(
            Problem::unknown_field, brackets.location,
            fmt::format("{} has no field '{}'{}", is_first ? owner.text : "the grammar",
                        printable(step), suggestion_among(known, step)));
      }
    }
    return paths;
  }

  const Grammar& grammar_;
  Diagnostics& diagnostics_;
  std::map<std::string_view, std::vector<Symbol>> symbols_;
  FieldNames all_fields_;
  const char* last_unknown_class_ = nullptr;
};

}  // namespace

std::vector<EditorMark> lower_editor_marks(std::span<const EditorMarkSyntax> marks,
                                           const Grammar& grammar, Diagnostics& diagnostics) {
  std::vector<EditorMark> lowered;
  if (marks.empty()) return lowered;
  MarkLowering lowering(grammar, diagnostics);
  for (const EditorMarkSyntax& mark : marks) lowering.add(mark, lowered);
  return lowered;
}

}  // namespace llk
