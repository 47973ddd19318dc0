// What a grammar's directives say beside its symbols and rules: options, names, and blocks of code.
//
// Not every output can honour every directive, and each output says so for itself. That is why a
// setting keeps its location, and why a directive that is given twice may be listed twice. All
// lists are in the order of the file.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/base/source.hpp"
#include "compiler/grammar/word.hpp"

namespace llk {

/// The variables of `%define`. Each is named as in Bison, without any `api.` at the front.
enum class Variable : std::uint8_t {
  unknown,
  header_include,
  location_type,
  locations,
  lr_default_reduction,
  lr_type,
  name_space,
  parse_error,
  parse_lac,
  parse_trace,
  prefix,
  pure,
  push_pull,
  symbol_prefix,
  token_prefix,
  token_raw,
  value_type,
  value_union_name,
  /// Any of those that tune a part of Bison that has no counterpart here.
  without_effect,
};

/// One `%define`, or one `-D` or `-F` of the command line.
struct Definition {
  Variable variable = Variable::unknown;
  /// The variable's name for messages, as today's Bison spells it.
  std::string name;
  /// The value with its braces or quotes. It is empty if none is given.
  std::string written;
  /// Of the `%define`. A definition from the command line has no locations.
  Location location;
  Location value_location;
};

/// A `%code {...}`, or a prologue: `%{ ... %}`.
struct CodeBlock {
  /// Says where in the output the code belongs.
  enum class Kind : std::uint8_t {
    prologue_before_union,  ///< Also any prologue of a grammar that has no `%union`.
    prologue_after_union,
    top,       ///< `%code top`
    required,  ///< `%code requires`
    provided,  ///< `%code provides`
    plain,     ///< `%code` without a qualifier
    unknown,   ///< `%code` with any other qualifier
  };
  Kind kind = Kind::plain;
  Word code;
  /// The word after `%code`, if there is one.
  Word qualifier;
  Location location;

  bool is_prologue() const { return code.kind == Word::Kind::prologue; }
};

/// One parameter from `%parse-param`, `%lex-param` or `%param`.
struct Parameter {
  Word declaration;
  bool for_parser = false;
  bool for_lexer = false;
};

/// A `%destructor` or `%printer`.
struct SymbolCode {
  Word code;
  /// The symbols and tags that it is for.
  std::vector<Word> targets;
  Location location;
};

/// An `%initial-action`, which has one block of code or more.
struct InitialAction {
  std::vector<Word> blocks;
  Location location;
};

/// A `%skeleton` or `%language`, with which a grammar picks one of Bison's outputs.
struct OutputRequest {
  /// With its quotes.
  std::string_view quoted;
  Location location;
};

enum class LrType : std::uint8_t { lalr, ielr, canonical };

struct Settings {
  // The variables that matter to more than a yacc parser. The last `%define` of each holds, and
  // its value is without braces or quotes.
  LrType lr_type = LrType::lalr;
  /// `api.token.raw`: tokens are numbered from 0 without gaps.
  bool raw_token_numbers = false;
  std::string_view token_prefix;
  std::string_view api_prefix;
  std::optional<std::string_view> name_space;
  std::optional<std::string_view> value_type;
  /// Every `%define`, those above too. The command line may add to these for a yacc parser, and so
  /// the variables that only it heeds get their meaning in emit/yacc/settings.cpp.
  std::vector<Definition> definitions;

  // The kind of parser.
  std::vector<Location> glr_parser;
  std::vector<Location> nondeterministic_parser;
  std::vector<OutputRequest> skeletons;
  std::vector<OutputRequest> languages;
  /// The strings after `%require`.
  std::vector<Word> required_versions;
  bool debug = false;
  bool error_verbose = false;
  bool locations = false;
  bool pure_parser = false;
  /// `%yacc` or `%fixed-output-files`.
  bool posix = false;
  /// False after `%no-lines`.
  bool line_directives = true;

  // Names. An empty one leaves the choice to the command line or the default.
  std::string output_path;
  std::string file_prefix;
  /// Set by `%header` or `%defines`, even if they name no file.
  std::optional<std::string> header_path;
  /// `%name-prefix`, the older form of `api.prefix`.
  std::optional<std::string> name_prefix;
  std::string_view union_name;

  // The user's code.
  std::vector<CodeBlock> code_blocks;
  /// The body of each `%union`.
  std::vector<Word> union_members;
  std::vector<Parameter> parameters;
  std::vector<InitialAction> initial_actions;
  std::vector<SymbolCode> destructors;
  std::vector<SymbolCode> printers;
  /// Every prologue, and everything that a directive has in braces.
  std::vector<Word> all_code;

  bool has_union() const { return !union_members.empty(); }
};

}  // namespace llk
