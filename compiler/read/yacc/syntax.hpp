// The syntax tree of a grammar file: what it says, in the order in which it says it. Names are
// still words, and EBNF is still as it was written. The passes in lower/ make a Grammar of it.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

#include "compiler/grammar/grammar.hpp"
#include "compiler/read/yacc/directive.hpp"

namespace llk {

/// What `%expect` and `%expect-rr` say of a grammar, a rule or a mid-rule action.
struct ExpectationsSyntax {
  std::optional<Expectation> shift_reduce;
  std::optional<Expectation> reduce_reduce;
};

/// Something on the right side of a rule.
struct Expression {
  enum class Kind : std::uint8_t {
    symbol,    ///< `name`, `'c'` or `"text"`
    action,    ///< A mid-rule action.
    group,     ///< `( a b | c )`; each of its parts is a sequence.
    sequence,  ///< `a b`, as one alternative of a group.
    use,       ///< `name(a, b)`, where `name` is a template; its parts are the arguments.
    optional,  ///< `x?`; this and the next two have one part.
    star,      ///< `x*`
    plus,      ///< `x+`
  };
  Kind kind = Kind::symbol;
  Location location;
  /// The symbol, the action's code, the template's name, the opening bracket or the operator.
  Word word;
  std::vector<Expression> parts;
  /// The name in brackets after it.
  std::string_view reference;
  /// The `<type>` before an action, or after a use of a template.
  std::optional<Word> tag;
  /// Only for an action: the conflicts that its empty rule is to have.
  ExpectationsSyntax expected;
};

/// What stands between the `:`, the `|`s and the `;` of a rule.
struct AlternativeSyntax {
  /// Of the elements, or of `%empty`, or of the `:` or `|`.
  Location location;
  std::vector<Expression> elements;
  /// The symbol after `%prec`.
  std::optional<Word> precedence;
  /// What `%dprec` says, or 0.
  std::uint32_t dprec = 0;
  /// The action at the end.
  std::optional<Word> action;
  ExpectationsSyntax expected;
  /// Where it has `%dprec` and `%merge`.
  std::optional<Location> dprec_place;
  std::optional<Location> merge_place;
};

/// `left[reference]: alternative | alternative ;`
struct RuleSyntax {
  Word left;
  std::string_view reference;
  std::vector<AlternativeSyntax> alternatives;
  /// Whether it comes from an included file.
  bool is_included = false;
};

/// `%rule %inline name(A, B) <tag>: alternative | alternative ;`
struct TemplateSyntax {
  Word name;
  std::vector<Word> parameters;
  std::optional<Word> tag;
  bool is_inline = false;
  std::vector<AlternativeSyntax> alternatives;
};

/// `%skip /pattern/`
struct SkipSyntax {
  Word pattern;
};

/// `%mistake NAME /pattern/ "message"`, where the name may be left out.
struct FaultyPatternSyntax {
  std::optional<Word> token;
  Word pattern;
  std::string message;
};

/// `<tag> NAME 300 "alias" /pattern/`, in a directive that lists symbols.
struct ListedSymbol {
  Word word;
  std::optional<Word> tag;
  std::optional<std::uint32_t> number;
  std::optional<Word> alias;
  std::optional<Word> pattern;
};

/// A directive that lists symbols.
struct SymbolList {
  enum class Role : std::uint8_t {
    token,        ///< `%token`
    nonterminal,  ///< `%nterm`
    type,         ///< `%type`, and the directives that only mention symbols, such as `%destructor`.
    precedence,   ///< `%left`, `%right`, `%nonassoc` and `%precedence`
    start,        ///< `%start`
    transparent,  ///< `%transparent`
    trivia,       ///< `%trivia`
    fallback,     ///< `%fallback`: a name, and then its keywords.
    contextual,   ///< `%contextual`
    layout,       ///< `%layout`: the tokens for a line end, an indent and a dedent.
    brackets,     ///< `%brackets`: an opener, its closer, and so on.
    insert,       ///< `%insert`: a token, and then those before which it needs no line break.
  };
  Role role = Role::token;
  Associativity associativity = Associativity::none;
  std::vector<ListedSymbol> symbols;
};

/// `%highlight class symbol[fields]`, or the same with `%outline`. A directive may have several
/// symbols.
struct EditorMarkSyntax {
  bool in_outline = false;
  Word token_class;
  Word symbol;
  std::optional<Word> fields;
};

struct GrammarSyntax {
  /// In file order, which decides the numbers of symbols and rules. Unless there was an error, at
  /// least one is a rule.
  std::vector<std::variant<SymbolList, SkipSyntax, FaultyPatternSyntax, RuleSyntax>> statements;
  std::vector<TemplateSyntax> templates;
  std::vector<MistakeExample> mistakes;
  std::vector<EditorMarkSyntax> editor_marks;
  /// The directives that declare no symbol, also in file order.
  std::vector<Directive> directives;
  ExpectationsSyntax expected;
  /// Whether a rule without `%prec` has the precedence of its last terminal.
  bool default_precedence = true;
  std::optional<Word> epilogue;
  /// The words of each statement that has a syntax error.
  std::vector<std::vector<Word>> unread;
};

}  // namespace llk
