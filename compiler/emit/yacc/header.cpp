// Fills in skeletons/header.h.
#include "compiler/emit/yacc/header.hpp"

#include <fmt/format.h>

#include <cctype>
#include <string>

#include "compiler/emit/declarators.hpp"
#include "compiler/emit/skeleton.hpp"
#include "compiler/read/c_code.hpp"
#include "yacc_skeletons.hpp"

namespace llk {
namespace {

class DeclarationWriter {
 public:
  DeclarationWriter(CodeWriter& out, const Grammar& grammar, const YaccSettings& settings,
                    const std::vector<YaccSymbol>& symbols)
      : out_(out), grammar_(grammar), settings_(settings), symbols_(symbols) {}

  void write() {
    using Kind = CodeBlock::Kind;
    const std::string guard = include_guard();
    const std::string& prefix = settings_.macro_prefix;
    SkeletonValues values;
    values.texts = {
        {"YY", prefix},
        {"yy", settings_.type_prefix},
        {"link", settings_.link_prefix},
        {"guard", guard},
        {"trace", settings_.trace ? "1" : "0"},
        {"union_name", settings_.union_name},
        {"value_type_declaration", c_declaration(value_type(), prefix + "STYPE")},
        {"location_type_declaration", c_declaration(settings_.location_type, prefix + "LTYPE")},
        {"parameters", yyparse_parameters(settings_)},
    };
    values.conditions = {
        {"has_guard", !guard.empty()},
        {"has_prefix", prefix != "YY"},
        // If tags are types, the union's members have the names of the tokens, and macros of those
        // names would replace them.
        {"has_token_macros", settings_.posix && !settings_.tags_are_types},
        {"declares_value_type", !settings_.user_declares_value_type},
        {"has_union", has_union()},
        {"has_locations", settings_.locations},
        {"has_users_location_type", !settings_.location_type.empty()},
        {"has_globals", !settings_.pure},
    };
    values.inserts = {
        {"code_requires", [&] { write_code_blocks(out_, grammar_, Kind::required); }},
        {"token_enumerators", [&] { write_token_enumerators(); }},
        {"token_macros", [&] { write_token_macros(); }},
        {"union_members", [&] { write_union_members(); }},
        {"code_provides", [&] { write_code_blocks(out_, grammar_, Kind::provided); }},
    };
    write_skeleton(out_, yacc_skeletons::header_h, values);
  }

 private:
  /// Bison's name for it, such as `YY_YY_CALC_TAB_H_INCLUDED`. It is empty if there is no header.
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

  bool has_union() const { return settings_.tags_are_types || grammar_.settings.has_union(); }

  std::string value_type() const {
    if (has_union()) return "union " + settings_.union_name;
    return settings_.value_type.empty() ? "int" : settings_.value_type;
  }

  /// The name of the number that stands for no token at all.
  std::string empty_token_name() const {
    return settings_.token_prefix + settings_.macro_prefix + "EMPTY";
  }

  void write_token_enumerators() {
    out_ << "  " << empty_token_name() << " = -2";
    for (const Terminal terminal : grammar_.terminals.ids()) {
      const YaccSymbol& symbol = symbols_[index(terminal)];
      if (symbol.token_name.empty()) continue;
      const std::uint32_t number = grammar_.terminals[terminal].info.number;
      out_ << fmt::format(",\n  {} = {}", symbol.token_name, number);
      if (symbol.written_name.starts_with('"')) out_ << " " << c_comment(symbol.written_name);
    }
    out_ << "\n";
  }

  void write_token_macros() {
    out_ << fmt::format("#define {} -2\n", empty_token_name());
    for (const Terminal terminal : grammar_.terminals.ids()) {
      const std::string& name = symbols_[index(terminal)].token_name;
      if (name.empty()) continue;
      out_ << fmt::format("#define {} {}\n", name, grammar_.terminals[terminal].info.number);
    }
  }

  void write_union_members() {
    bool has_member = grammar_.settings.has_union();
    for (const Word& members : grammar_.settings.union_members) {
      out_.user_code(members.text, members.location);
    }
    for (const YaccSymbol& symbol : symbols_) {
      if (!settings_.tags_are_types || symbol.member.empty()) continue;
      out_ << fmt::format("  {};\n", c_declaration(symbol.tag, symbol.member));
      has_member = true;
    }
    // C has no empty unions.
    if (!has_member) out_ << "  char yyllk_nothing;\n";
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

std::string yyparse_parameters(const YaccSettings& settings) {
  std::string formals;
  for (const CParameter& each : settings.parse_parameters)
    formals += (formals.empty() ? "" : ", ") + each.declaration;
  return formals.empty() ? "void" : formals;
}

}  // namespace llk
