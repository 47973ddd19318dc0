// What the directives and the command line together ask of a yacc parser.
#pragma once

#include "compiler/emit/yacc/yacc.hpp"

namespace llk {

struct YaccSettings {
  enum class Messages : std::uint8_t { simple, verbose, detailed, custom };
  struct Parameter {
    std::string declaration;
    std::string name;
  };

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
  /// Empty for `%union` or the default.
  std::string value_type;
  std::string union_name;
  std::string location_type;

  std::vector<Parameter> parse_parameters;
  std::vector<Parameter> lex_parameters;
  Messages messages = Messages::simple;
  bool pure = false;
  bool locations = false;
  bool error_takes_location = false;
  bool lookahead_correction = false;
  bool trace = false;
  bool lines = true;
  bool posix = false;
};

/// Reports whatever a yacc parser of ours cannot honour.
YaccSettings read_yacc_settings(const Grammar& grammar, const YaccOptions& options,
                                Diagnostics& diagnostics);

}  // namespace llk
