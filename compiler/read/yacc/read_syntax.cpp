// A grammar file is declarations, `%%`, rules, and perhaps a second `%%` and an epilogue. As in
// Bison, declarations may also stand among the rules.
#include "compiler/read/yacc/read_syntax.hpp"

#include "compiler/read/yacc/declarations.hpp"
#include "compiler/read/yacc/includes.hpp"
#include "compiler/read/yacc/rules.hpp"

namespace llk {

GrammarSyntax read_syntax(const Source& source, const Limits& limits, Diagnostics& diagnostics) {
  using Kind = Word::Kind;
  std::vector<Word> all_words = words_with_includes(source, limits, diagnostics);
  const TemplateNames templates = find_template_names(all_words);
  WordCursor words(std::move(all_words), diagnostics);
  GrammarSyntax syntax;
  bool has_rule = false;
  const auto sees_included_word = [&] { return words.peek().location.source != &source; };
  const auto add_rule = [&] {
    const bool is_included = sees_included_word();
    RuleSyntax rule = read_rule(words, templates, limits, diagnostics);
    rule.is_included = is_included;
    syntax.statements.emplace_back(std::move(rule));
    has_rule = true;
  };
  const auto add_declaration = [&] {
    if (words.sees(Kind::directive) && words.peek().text == "rule") {
      syntax.templates.push_back(read_template(words, templates, limits, diagnostics));
    } else {
      read_declaration(words, syntax, diagnostics);
    }
  };

  while (words.accept(Kind::separator) == nullptr) {
    if (words.sees(Kind::prologue) || words.sees(Kind::directive)) {
      add_declaration();
    } else if (sees_included_word() && words.sees_rule()) {
      add_rule();
    } else if (!words.accept(';')) {
      words.fail(sees_included_word() ? "a declaration or a rule"
                                      : "a declaration, or %% before the rules");
    }
  }

  while (!has_rule || !(words.sees(Kind::separator) || words.sees(Kind::end))) {
    if (words.sees_rule()) {
      add_rule();
    } else if (words.sees(Kind::directive) ||
               (sees_included_word() && words.sees(Kind::prologue))) {
      add_declaration();
    } else if (!words.accept(';')) {
      words.fail("a rule, as in 'name: symbols ;'");
    }
  }

  if (words.accept(Kind::separator) != nullptr) syntax.epilogue = words.take();
  return syntax;
}

}  // namespace llk
