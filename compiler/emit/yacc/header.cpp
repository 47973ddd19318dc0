// The declarations that a scanner shares with the parser. They come in Bison's order and under its
// guard macros, since grammars define those macros to put their own types in place of these.
#include "compiler/emit/yacc/header.hpp"

#include <fmt/format.h>

#include "compiler/emit/declarators.hpp"
#include "compiler/read/c_code.hpp"

namespace llk {
namespace {

class DeclarationWriter {
 public:
  DeclarationWriter(CodeWriter& out, const Grammar& grammar, const YaccSettings& settings,
                    const std::vector<YaccSymbol>& symbols)
      : out_(out), grammar_(grammar), settings_(settings), symbols_(symbols) {}

  void write() {
    const std::string guard = include_guard();
    if (!guard.empty()) out_ << fmt::format("#ifndef {0}\n#define {0}\n\n", guard);
    write_debug_switch();
    write_code_blocks(out_, grammar_, CodeBlock::Kind::required);
    write_tokens();
    write_value_type();
    if (settings_.locations) write_location_type();
    if (!settings_.pure) put("extern {YY}STYPE {link}lval;\n");
    if (!settings_.pure && settings_.locations) put("extern {YY}LTYPE {link}lloc;\n");
    out_ << yyparse_signature(settings_) << ";\n\n";
    write_code_blocks(out_, grammar_, CodeBlock::Kind::provided);
    if (!guard.empty()) out_ << "#endif\n";
  }

 private:
  void put(std::string_view text) {
    out_ << fmt::format(fmt::runtime(text), fmt::arg("YY", settings_.macro_prefix),
                        fmt::arg("yy", settings_.type_prefix),
                        fmt::arg("link", settings_.link_prefix),
                        fmt::arg("trace", settings_.trace ? 1 : 0));
  }

  std::string include_guard() const {
    if (settings_.header_path.empty()) return "";
    std::string guard = "YY_";
    for (const char c : settings_.link_prefix + '_' + settings_.header_path + "_INCLUDED") {
      if (is_c_name_part(c) && c != '_') {
        guard += static_cast<char>(std::toupper(c));
      } else if (guard.back() != '_') {
        guard += '_';
      }
    }
    return guard;
  }

  void write_debug_switch() {
    if (settings_.macro_prefix != "YY") {
      put("#if !defined {YY}DEBUG && defined YYDEBUG\n#define {YY}DEBUG YYDEBUG\n#endif\n");
    }
    put("#ifndef {YY}DEBUG\n#define {YY}DEBUG {trace}\n#endif\n"
        "#if {YY}DEBUG\nextern int {link}debug;\n#endif\n\n");
  }

  void write_tokens() {
    const std::string empty = settings_.token_prefix + settings_.macro_prefix + "EMPTY";
    put("#ifndef {YY}TOKENTYPE\n#define {YY}TOKENTYPE\nenum {yy}tokentype {{\n");
    out_ << "  " << empty << " = -2";
    std::string macros = fmt::format("#define {} -2\n", empty);
    for (const Terminal terminal : grammar_.terminals.ids()) {
      const YaccSymbol& symbol = symbols_[index(terminal)];
      if (symbol.token_name.empty()) continue;
      const std::uint32_t number = grammar_.terminals[terminal].info.number;
      out_ << fmt::format(",\n  {} = {}", symbol.token_name, number);
      if (symbol.written_name.starts_with('"')) out_ << " " << c_comment(symbol.written_name);
      macros += fmt::format("#define {} {}\n", symbol.token_name, number);
    }
    put("\n}};\ntypedef enum {yy}tokentype {yy}token_kind_t;\n#endif\n\n");
    // Members of a union of types have the names of the tokens.
    if (settings_.posix && !settings_.tags_are_types) out_ << macros << "\n";
  }

  void write_union() {
    out_ << "union " << settings_.union_name << " {\n";
    bool has_member = false;
    for (const Word& members : grammar_.settings.union_members) {
      out_.user_code(members.text, members.location);
      has_member = true;
    }
    for (const YaccSymbol& symbol : symbols_) {
      if (!settings_.tags_are_types || symbol.member.empty()) continue;
      out_ << fmt::format("  {};\n", c_declaration(symbol.tag, symbol.member));
      has_member = true;
    }
    out_ << (has_member ? "" : "  char yyllk_nothing;\n") << "};\n";
  }

  void write_typedef(const std::string& type, const std::string& suffix) {
    out_ << "typedef " << c_declaration(type, settings_.macro_prefix + suffix) << ";\n";
  }

  void write_value_type() {
    if (settings_.user_declares_value_type) return;
    put("#if !defined {YY}STYPE && !defined {YY}STYPE_IS_DECLARED\n");
    if (settings_.tags_are_types || grammar_.settings.has_union()) {
      write_union();
      write_typedef("union " + settings_.union_name, "STYPE");
    } else {
      write_typedef(settings_.value_type.empty() ? "int" : settings_.value_type, "STYPE");
    }
    put("#define {YY}STYPE_IS_TRIVIAL 1\n#define {YY}STYPE_IS_DECLARED 1\n#endif\n\n");
  }

  void write_location_type() {
    if (!settings_.location_type.empty()) return write_typedef(settings_.location_type, "LTYPE");
    put("#if !defined {YY}LTYPE && !defined {YY}LTYPE_IS_DECLARED\n"
        "typedef struct {YY}LTYPE {{\n"
        "  int first_line;\n  int first_column;\n  int last_line;\n  int last_column;\n"
        "}} {YY}LTYPE;\n"
        "#define {YY}LTYPE_IS_TRIVIAL 1\n#define {YY}LTYPE_IS_DECLARED 1\n#endif\n\n");
  }

  CodeWriter& out_;
  const Grammar& grammar_;
  const YaccSettings& settings_;
  const std::vector<YaccSymbol>& symbols_;
};

}  // namespace

void write_yacc_declarations(CodeWriter& out, const Grammar& grammar, const YaccSettings& settings,
                             const std::vector<YaccSymbol>& symbols) {
  DeclarationWriter(out, grammar, settings, symbols).write();
}

void write_code_blocks(CodeWriter& out, const Grammar& grammar, CodeBlock::Kind kind) {
  for (const CodeBlock& block : grammar.settings.code_blocks) {
    if (block.kind == kind) out.user_code(block.code.text, block.code.location);
  }
}

std::string yyparse_signature(const YaccSettings& settings) {
  std::string formals;
  for (const CParameter& each : settings.parse_parameters)
    formals += (formals.empty() ? "" : ", ") + each.declaration;
  return fmt::format("int {}parse ({})", settings.link_prefix, formals.empty() ? "void" : formals);
}

}  // namespace llk
