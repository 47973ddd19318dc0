// What the directives and the command line together ask of a yacc parser.
#pragma once

#include <array>

#include "compiler/emit/declarators.hpp"
#include "compiler/emit/yacc/yacc.hpp"

namespace llk {

/// The version of Bison whose parsers ours stand in for.
inline constexpr std::array<unsigned, 3> imitated_bison{3, 8, 2};

struct YaccSettings {
  enum class Messages : std::uint8_t { simple, verbose, detailed, custom };

  std::string source_path;
  /// Empty if there is to be no header.
  std::string header_path;
  /// With its quotes or brackets. If empty, the C file repeats the header.
  std::string header_include;

  /// In place of `yy` in the names of types, and in those that the linker sees.
  std::string type_prefix = "yy";
  std::string link_prefix = "yy";
  /// `type_prefix` in capitals.
  std::string macro_prefix;
  std::string token_prefix;
  std::string symbol_prefix;

  /// `api.value.type union`: tags are types, and each symbol has a member of its own.
  bool tags_are_types = false;
  /// There are tags but no `%union`, so `YYSTYPE` comes from the user's code.
  bool user_declares_value_type = false;
  /// Empty for `%union` or the default.
  std::string value_type;
  std::string union_name;
  std::string location_type;

  std::vector<CParameter> parse_parameters;
  std::vector<CParameter> lex_parameters;
  Messages messages = Messages::simple;
  bool pure = false;
  bool fully_pure = false;
  bool locations = false;
  bool error_takes_location = false;
  bool lookahead_correction = false;
  bool trace = false;
  bool lines = true;
  bool posix = false;
};

struct YaccFileNames {
  std::string source;
  /// Empty if there is to be no header.
  std::string header;
  /// The name of a report, less its extension: `calc` for `calc.tab.c`.
  std::string report_stem;
};

YaccFileNames name_yacc_files(const Grammar& grammar, const YaccOptions& options);

/// Whether the string after a `%require` asks for no more than `imitated_bison`.
bool is_imitated_version(const Word& version);

/// Reports whatever a yacc parser of ours cannot honour.
YaccSettings read_yacc_settings(const Grammar& grammar, const YaccOptions& options,
                                Diagnostics& diagnostics);

}  // namespace llk
