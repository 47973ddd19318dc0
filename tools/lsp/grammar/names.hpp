// Where each name of a grammar and its lexer is defined and used. It is made from the syntax trees,
// and from the words that could not be read, so it does not need a grammar that compiles.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/read/flex/lexer_file.hpp"
#include "compiler/read/yacc/syntax.hpp"

namespace llk::lsp {

struct Mention {
  enum class Kind : std::uint8_t {
    definition,   ///< A rule's left side, `%token`, and the like.
    declaration,  ///< `%left` and the like, which define a token if nothing else does.
    use,
    alias,   ///< `"if"`, for the token IF.
    value,   ///< `$name` or `@name` in an action, without the sign.
    c_name,  ///< A token or a start condition in C code, without any prefix.
  };
  Kind kind = Kind::use;
  Location location;
};

struct Name {
  enum class Kind : std::uint8_t {
    undefined,
    token,
    rule,
    rule_template,
    parameter,  ///< Of a template.
    pattern,    ///< A definition in a lexer.
    condition,
  };
  Kind kind = Kind::undefined;
  std::string_view spelling;
  std::vector<Mention> mentions;

  /// The definitions, or failing those the first declaration.
  std::vector<Location> definitions() const;
};

/// A rule, a template or a lexer's definition, from its name to its end.
struct Section {
  Location name;
  std::uint32_t end = 0;
  Name::Kind kind = Name::Kind::rule;
};

struct Names {
  /// Names of different scopes may be spelled alike. The scope of a symbol is empty, and that of a
  /// parameter is the name of its template.
  using Key = std::pair<std::string_view, std::string_view>;
  static constexpr std::string_view scope_of_patterns = "{}";
  static constexpr std::string_view scope_of_conditions = "<>";

  std::map<Key, Name> all;
  std::vector<Section> sections;
  /// What `api.token.prefix` puts before a token's name in C.
  std::string_view token_prefix;
  /// Under `%define api.value.type union`, the value of a token is a member of its name.
  bool has_members_for_tokens = false;
  /// A new name must not be one of these: the other identifiers of the C code, and the names that
  /// rules give in brackets.
  std::set<std::string_view> c_words;
  std::set<std::string_view> given_names;

  Name& add(Key key, Mention mention);
  /// Adds the tokens, and in a lexer the start conditions, that stand in `code`.
  void add_c_names(const Source& source, std::string_view code);
};

void add_grammar_names(const GrammarSyntax& syntax, Names& names);
/// The grammar's names must have been added.
void add_lexer_names(const LexerFile& file, const Source& source, Names& names);

/// `piece` is a view of the source's text.
Location location_of(const Source& source, std::string_view piece);

}  // namespace llk::lsp
