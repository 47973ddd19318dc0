// A grammar file is declarations, `%%`, rules, and perhaps a second `%%` and an epilogue. As in
// Bison, declarations may also stand among the rules.
#include "compiler/read/yacc/read_syntax.hpp"

#include "compiler/read/yacc/declarations.hpp"
#include "compiler/read/yacc/grammar_words.hpp"
#include "compiler/read/yacc/rules.hpp"

namespace llk {

GrammarSyntax read_syntax(const Source& source, const Limits& limits, Diagnostics& diagnostics) {
  using Kind = Word::Kind;
  WordCursor words(split_words(source, diagnostics), diagnostics);
  GrammarSyntax syntax;

  while (words.accept(Kind::separator) == nullptr) {
    if (words.sees(Kind::prologue) || words.sees(Kind::directive)) {
      read_declaration(words, syntax, diagnostics);
    } else if (!words.accept(';')) {
      words.fail("a declaration, or %% before the rules");
    }
  }

  bool has_rule = false;
  while (!has_rule || !(words.sees(Kind::separator) || words.sees(Kind::end))) {
    if (words.sees_rule()) {
      syntax.statements.emplace_back(read_rule(words, limits, diagnostics));
      has_rule = true;
    } else if (words.sees(Kind::directive)) {
      read_declaration(words, syntax, diagnostics);
    } else if (!words.accept(';')) {
      words.fail("a rule, as in 'name: symbols ;'");
    }
  }

  if (words.accept(Kind::separator) != nullptr) syntax.epilogue = words.take();
  return syntax;
}

}  // namespace llk
