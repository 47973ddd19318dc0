// Walks the syntax tree of a grammar, and notes each place that defines or uses a name. The tree is
// there even if the grammar has errors, so names are found while the user is still typing.
#include <algorithm>
#include <set>

#include "compiler/read/c_code.hpp"
#include "tools/lsp/grammar/names.hpp"

namespace llk::lsp {
namespace {

using Role = SymbolList::Role;

/// The name after the `$` or `@` at code[at], as in `$left`, `$<type>left` or `@[left.side]`.
std::string_view value_name(std::string_view code, std::size_t at) {
  std::size_t begin = at + 1;
  if (code.substr(begin).starts_with('<'))
    begin = std::min(code.find('>', begin), code.size() - 1) + 1;
  if (code.substr(begin).starts_with('['))
    return code.substr(begin + 1, code.find(']', begin) - begin - 1);
  std::size_t end = begin;
  while (end < code.size() && is_c_name_part(code[end])) ++end;
  return code.substr(begin, end - begin);
}

class GrammarWalker {
 public:
  GrammarWalker(const GrammarSyntax& syntax, Names& names) : syntax_(syntax), names_(names) {}

  void run() {
    find_aliases();
    for (const auto& statement : syntax_.statements)
      std::visit([this](const auto& each) { add(each); }, statement);
    for (const TemplateSyntax& each : syntax_.templates) add(each);
    for (const EditorMarkSyntax& each : syntax_.editor_marks) mention(each.symbol);
    for (const std::vector<Word>& words : syntax_.unread) add_unread(words);
    for (const Directive& directive : syntax_.directives) add(directive);
    if (syntax_.epilogue) code_.push_back(*syntax_.epilogue);
    // Only now is it known which names are tokens.
    for (const Word& code : code_) names_.add_c_names(*code.location.source, code.text);
  }

 private:
  void find_aliases() {
    for (const auto& statement : syntax_.statements) {
      const auto* const list = std::get_if<SymbolList>(&statement);
      if (list == nullptr || list->role == Role::nonterminal) continue;
      for (const ListedSymbol& each : list->symbols) {
        if (each.alias) aliases_.try_emplace(each.alias->text, each.word.text);
      }
    }
  }

  Names::Key key_of(std::string_view spelling) const {
    return {parameters_.contains(spelling) ? template_name_ : "", spelling};
  }

  Name& mention(const Word& word, Mention::Kind kind = Mention::Kind::use) {
    if (const auto alias = aliases_.find(word.text); alias != aliases_.end())
      return names_.add({"", alias->second}, {Mention::Kind::alias, word.location});
    Name& name = names_.add(key_of(word.text), {kind, word.location});
    if (word.kind != Word::Kind::identifier) name.kind = Name::Kind::token;
    return name;
  }

  void define(const Word& word, Name::Kind kind) {
    mention(word, Mention::Kind::definition).kind = kind;
  }

  void add(const SymbolList& list) {
    const bool only_mentions = list.role == Role::type || list.role == Role::start ||
                               list.role == Role::transparent || list.role == Role::fallback;
    for (const ListedSymbol& each : list.symbols) {
      if (list.role == Role::token) {
        define(each.word, Name::Kind::token);
      } else if (only_mentions) {
        mention(each.word);
      } else {
        Name& name = mention(each.word, Mention::Kind::declaration);
        if (list.role != Role::nonterminal) name.kind = Name::Kind::token;
      }
    }
  }

  void add(const SkipSyntax&) {}

  void add(const FaultyPatternSyntax& faulty) {
    if (faulty.token) mention(*faulty.token, Mention::Kind::declaration).kind = Name::Kind::token;
  }

  void add(const RuleSyntax& rule) {
    define(rule.left, Name::Kind::rule);
    add_alternatives(rule.left, rule.reference, rule.alternatives, Name::Kind::rule);
  }

  void add(const TemplateSyntax& definition) {
    define(definition.name, Name::Kind::rule_template);
    template_name_ = definition.name.text;
    for (const Word& parameter : definition.parameters) {
      parameters_.insert(parameter.text);
      define(parameter, Name::Kind::parameter);
    }
    add_alternatives(definition.name, "", definition.alternatives, Name::Kind::rule_template);
    parameters_.clear();
  }

  void add(const Directive& directive) {
    const std::vector<Word>& words = directive.arguments;
    if (directive.name == "define" && words.size() == 2 && words[0].text == "api.token.prefix") {
      const std::string_view value = words[1].text;
      const bool is_quoted = words[1].kind == Word::Kind::string;
      names_.token_prefix = is_quoted ? value.substr(1, value.size() - 2) : trimmed(value);
      return;
    }
    if (directive.name == "define" && words.size() == 2 && words[0].text == "api.value.type")
      names_.has_members_for_tokens = words[1].text == "union";
    // A member may be called like a token, and is then used by its <tag>.
    if (directive.name == "union") return;
    for (const Word& word : words) {
      if (word.kind == Word::Kind::code || word.kind == Word::Kind::prologue) code_.push_back(word);
    }
  }

  /// What the actions of one alternative can call its symbols.
  struct Scope {
    std::set<std::string_view> symbols;
    /// Names in brackets. They hide a symbol's own name.
    std::set<std::string_view> given_names;
    std::vector<Word> actions;
  };

  void add_alternatives(const Word& left, std::string_view given_name,
                        const std::vector<AlternativeSyntax>& alternatives, Name::Kind kind) {
    Section section{left.location, left.location.end, kind};
    for (const AlternativeSyntax& alternative : alternatives) {
      Scope scope{.given_names = {given_name}};
      if (given_name.empty()) scope.symbols.insert(left.text);
      for (const Expression& element : alternative.elements) add(element, scope);
      if (alternative.precedence) mention(*alternative.precedence);
      if (alternative.action) scope.actions.push_back(*alternative.action);
      for (const Word& action : scope.actions) add_values(action, scope);
      const Location last =
          alternative.action ? alternative.action->location : alternative.location;
      if (last.source == left.location.source) section.end = std::max(section.end, last.end);
    }
    names_.sections.push_back(section);
  }

  void add(const Expression& expression, Scope& scope) {
    scope.given_names.insert(expression.reference);
    if (expression.kind == Expression::Kind::action) scope.actions.push_back(expression.word);
    if (expression.kind == Expression::Kind::symbol || expression.kind == Expression::Kind::use) {
      mention(expression.word);
      if (expression.reference.empty()) scope.symbols.insert(expression.word.text);
    }
    for (const Expression& part : expression.parts) add(part, scope);
  }

  void add_values(const Word& action, const Scope& scope) {
    code_.push_back(action);
    names_.given_names.insert(scope.given_names.begin(), scope.given_names.end());
    const std::string_view code = action.text;
    for (std::size_t at = 0; at < code.size();
         at = std::max(skip_c_literal_or_comment(code, at), at + 1)) {
      if (code[at] != '$' && code[at] != '@') continue;
      const std::string_view name = value_name(code, at);
      if (!scope.symbols.contains(name) || scope.given_names.contains(name)) continue;
      const bool has_brackets = name.data()[-1] == '[';
      names_.add(key_of(name), {has_brackets ? Mention::Kind::use : Mention::Kind::value,
                                location_of(*action.location.source, name)});
    }
  }

  void add_unread(const std::vector<Word>& words) {
    if (words.empty()) return;
    const bool is_directive = words[0].kind == Word::Kind::directive;
    if (is_directive && (words[0].text == "define" || words[0].text == "code")) return;
    // Without its alternatives' bounds, any symbol of the statement may be meant by an action.
    Scope scope;
    for (std::size_t at = 0; at < words.size(); ++at) {
      const Word& word = words[at];
      if (word.kind == Word::Kind::code) scope.actions.push_back(word);
      if (word.kind == Word::Kind::reference) scope.given_names.insert(word.text);
      if (!word.is_symbol()) continue;
      scope.symbols.insert(word.text);
      const bool has_colon =
          words.size() > 1 && (words[1].is(':') || words[1].kind == Word::Kind::reference);
      // It may be the colon that is missing.
      const Location place = word.location;
      const bool starts_line = place.begin == 0 || place.source->text()[place.begin - 1] == '\n';
      if (at == 0 && word.kind == Word::Kind::identifier && (has_colon || starts_line)) {
        define(word, Name::Kind::rule);
        names_.sections.push_back({word.location, word.location.end});
      } else if (is_directive && words[0].text == "token") {
        define(word, Name::Kind::token);
      } else {
        mention(word);
      }
    }
    for (const Word& action : scope.actions) add_values(action, scope);
  }

  const GrammarSyntax& syntax_;
  Names& names_;
  std::map<std::string_view, std::string_view> aliases_;
  std::vector<Word> code_;
  /// Of the template that is being walked.
  std::string_view template_name_;
  std::set<std::string_view> parameters_;
};

}  // namespace

void add_grammar_names(const GrammarSyntax& syntax, Names& names) {
  GrammarWalker(syntax, names).run();
}

}  // namespace llk::lsp
