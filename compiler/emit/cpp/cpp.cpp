// The header's parts, in order: the user's code, the actions, the enums, the table and the parser.
// The actions come before the enums so that `Rule` or `table` in an action is the user's own. All
// of it is in an inline namespace named by a hash, or a linker would silently merge two grammars
// whose files have the same name.
#include "compiler/emit/cpp/cpp.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <type_traits>

#include "compiler/emit/code_writer.hpp"
#include "compiler/emit/cpp/actions.hpp"
#include "compiler/emit/cpp/names.hpp"
#include "compiler/emit/declarators.hpp"
#include "compiler/emit/file_order.hpp"
#include "compiler/emit/table/table_files.hpp"
#include "compiler/read/c_code.hpp"

namespace llk {
namespace {

/// Actions run behind the parser, in batches, and so cannot steer it.
void refuse_steering(const Word& code, Diagnostics& diagnostics) {
  constexpr std::string_view macros[] = {"YYACCEPT",  "YYERROR",  "yyerrok",
                                         "yyclearin", "YYBACKUP", "YYRECOVERING"};
  const std::string_view text = code.text;
  const std::size_t base = text.data() - code.location.source->text().data();
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end =
        std::find_if_not(text.begin() + at, text.end(), is_c_name_part) - text.begin();
    const std::string_view word = text.substr(at, end - at);
    if (std::ranges::count(macros, word) > 0) {
      diagnostics
          .error(Problem::cpp_unsupported, code.location.source->at(base + at, base + end),
                 fmt::format("--format=cpp does not support {}", word))
          .note("use YYABORT or throw; or use --format=yacc, whose actions can steer the parser");
    }
    at = std::max({at + 1, end, skip_c_literal_or_comment(text, at)});
  }
}

void check_cpp_settings(const Settings& settings, Diagnostics& diagnostics) {
  Diagnostics found;
  const auto refuse = [&](Location location, const std::string& what) {
    found.error(Problem::cpp_unsupported, location, "--format=cpp does not support " + what);
  };
  for (const CodeBlock& block : settings.code_blocks) {
    if (block.kind != CodeBlock::Kind::unknown) continue;
    refuse(block.location, "%code " + std::string(block.qualifier.text));
  }
  for (const Definition& each : settings.definitions) {
    if (each.variable == Variable::location_type) refuse(each.location, "%define " + each.name);
  }
  for (const InitialAction& each : settings.initial_actions) {
    refuse(each.location, "%initial-action");
  }
  for (const SymbolCode& each : settings.destructors) {
    found.warning(Problem::cpp_ignored, each.location,
                  "--format=cpp ignores %destructor; give the values types that free them");
  }
  add_in_file_order(found, diagnostics);
}

void check_cpp_support(const Grammar& grammar, Diagnostics& diagnostics) {
  check_cpp_settings(grammar.settings, diagnostics);
  for (const RuleDeclaration& rule : grammar.rules) {
    if (rule.action) refuse_steering(*rule.action, diagnostics);
  }
}

constexpr std::string_view cpp_index_template = R"(
// The first alternative that has the same type as the one at `yywanted`.
template <std::size_t yywanted, std::size_t... yyall>
constexpr std::size_t yyfirst_alike(std::index_sequence<yyall...>) {
  constexpr bool yyalike[] = {std::is_same_v<std::variant_alternative_t<yyall, YyValue>,
                                             std::variant_alternative_t<yywanted, YyValue>>...};
  std::size_t yyat = 0;
  while (!yyalike[yyat]) ++yyat;
  return yyat;
}
template <std::size_t yywanted>
inline constexpr std::size_t yyindex =
    yyfirst_alike<yywanted>(std::make_index_sequence<yywanted + 1>());

)";

constexpr std::string_view cpp_parameter_template =
    R"(// The type that a parameter really has: an array or a function is a pointer.
template <class YyFunction>
struct YyParameter;
template <class YyType>
struct YyParameter<void(YyType)> {
  using YyAdjusted = YyType;
};

)";

// No list has all macros of all platforms, so an enumerator is written to be safe from any. A macro
// is put aside for the moment, unless it may be one of the compiler's, which cannot be.
std::string enumerator_safe_from_macros(const std::string& name, std::size_t value) {
  std::string line = fmt::format("  {} = {},\n", name, value);
  if (name == "defined") return line;
  if (name.starts_with('_')) return fmt::format("#ifndef {}\n{}#endif\n", name, line);
  return fmt::format("#pragma push_macro(\"{0}\")\n#undef {0}\n{1}#pragma pop_macro(\"{0}\")\n",
                     name, line);
}

class CppHeaderWriter {
 public:
  CppHeaderWriter(const Compilation& compilation, const std::string& path, Diagnostics& diagnostics)
      : values_(*compilation.grammar, diagnostics),
        grammar_(values_.grammar()),
        names_(choose_cpp_names(grammar_, path, diagnostics)),
        table_(emit_binary(compilation.built.value().table)),
        out_(path, grammar_.settings.line_directives) {
    read_parameters(diagnostics);
  }

  std::string write() && {
    using Kind = CodeBlock::Kind;
    const Source& source = *grammar_.starts[0].location.source;
    const std::string all = table_ + std::string(source.text());
    out_ << c_comment("Made by llk-tables from " + source.path() + ". Edit that file, not this.")
         << "\n#pragma once\n\n";
    write_code({Kind::top});
    out_ << "#include <algorithm>\n#include <llkrt/llkrt.hpp>\n#include <optional>\n"
            "#include <utility>\n#include <variant>\n#include <vector>\n\n";
    write_code({Kind::required, Kind::prologue_before_union, Kind::prologue_after_union});
    write_code({Kind::plain});
    out_ << fmt::format("\nnamespace {} {{\ninline namespace yy{:016x} {{\n\n", names_.name_space,
                        hash_bytes(std::as_bytes(std::span(all))));
    write_value_type();
    write_actions();
    write_enum("Terminal", names_.terminals);
    write_enum("Nonterminal", names_.nonterminals);
    write_enum("Rule", names_.rules);
    write_table();
    write_parser();
    out_ << "}\n}\n";
    write_code({Kind::provided});
    if (const auto& epilogue = grammar_.epilogue)
      out_.user_code(epilogue->text, epilogue->location);
    return std::move(out_).take();
  }

 private:
  struct ParserParameter {
    CParameter declared;
    Location location;
  };

  void read_parameters(Diagnostics& diagnostics) {
    for (const Parameter& each : grammar_.settings.parameters) {
      if (!each.for_parser) continue;
      const Word& word = each.declaration;
      const CParameter declared = read_c_parameter(word.text);
      const bool lacks_name = declared.name.empty() || declared.name == declared.declaration ||
                              std::string_view("*&>").find(declared.declaration.back()) != npos;
      if (lacks_name) {
        diagnostics.error(Problem::cpp_bad_name, word.location,
                          "a parameter must be a type and then a name, as in {Ast& ast}");
      }
      parameters_.push_back({declared, word.location});
    }
  }

  /// Writes the blocks of these kinds, in the order of the grammar file.
  void write_code(std::initializer_list<CodeBlock::Kind> kinds) {
    for (const CodeBlock& block : grammar_.settings.code_blocks) {
      if (std::ranges::count(kinds, block.kind) == 0) continue;
      // Blanks take the place of `%{` or `{`, so that the first line keeps its columns.
      const std::string blanks = block.is_prologue() ? "  " : " ";
      out_.user_code(blanks + std::string(block.code.text), block.code.location);
    }
  }

  void write_value_type() {
    if (values_.model() == CppValues::Model::variant) {
      out_ << "using YyValue = std::variant<std::monostate\n";
      for (const CppValues::Type& type : values_.types()) {
        const std::string code = ", " + std::string(type.tag);
        if (type.location.source == nullptr) {
          out_ << code << "\n";
        } else {
          out_.user_code(code, type.location);
        }
      }
      out_ << ">;\n" << cpp_index_template;
    } else if (grammar_.settings.has_union()) {
      out_ << "union YyValue {\n";
      for (const Word& members : grammar_.settings.union_members) {
        out_.user_code(' ' + std::string(members.text), members.location);
      }
      out_ << "};\n";
    } else {
      out_ << "using YyValue = " << grammar_.settings.value_type.value_or("int") << ";\n";
    }
    out_ << fmt::format("using YyStack = llkrt::ValueStack<YyValue, {}>;\n\n",
                        values_.uses_spans());
  }

  void write_actions() {
    if (!parameters_.empty()) out_ << cpp_parameter_template;
    out_ << "struct YyCode {\n";
    for (const ParserParameter& each : parameters_) {
      out_.user_code(fmt::format("YyParameter<void({})>::YyAdjusted {};", each.declared.declaration,
                                 each.declared.name),
                     each.location);
    }
    write_cpp_actions(out_, values_);
    out_
        << "};\n\nstruct YyActions : YyCode {\n  using Value = YyValue;\n  using Stack = YyStack;\n"
        << "  static constexpr bool keeps_views = false";
    for (const Terminal terminal : grammar_.terminals.ids()) {
      if (!values_.is_read(terminal)) continue;
      const std::string value = values_.access("std::declval<YyValue&>()", grammar_.tag(terminal));
      out_ << fmt::format(
          "\n      || llkrt::is_view_of_text<std::remove_reference_t<decltype({})>>", value);
    }
    out_ << ";\n};\n\n";
  }

  template <class Id>
  void write_enum(std::string_view type, const IdVector<Id, std::string>& names) {
    out_ << fmt::format("enum class {} : std::uint16_t {{\n", type);
    const std::set<std::string> taken(names.begin(), names.end());
    for (const Id id : names.ids()) {
      const std::string& name = names[id];
      if (name.empty()) continue;
      // A rule's name is made of several words, and is no macro.
      if (std::is_same_v<Id, Rule>) {
        out_ << fmt::format("  {} = {},\n", name, index(id));
        continue;
      }
      out_ << enumerator_safe_from_macros(name, index(id));
      // A program can write this second name where the first is a macro.
      const bool has_second_name = name.starts_with('_') || !name.ends_with('_');
      if (has_second_name && !taken.contains(name + '_'))
        out_ << enumerator_safe_from_macros(name + '_', index(id));
    }
    out_ << fmt::format(R"(}};
constexpr llkrt::{0} id({0} yyname) {{ return static_cast<llkrt::{0}>(yyname); }}
constexpr {0} named(llkrt::{0} yyid) {{ return static_cast<{0}>(yyid); }}
constexpr bool operator==(llkrt::{0} yyid, {0} yyname) {{ return yyid == id(yyname); }}

)",
                        type);
  }

  void write_table() {
    out_ << "#pragma GCC diagnostic push\n#pragma GCC diagnostic ignored \"-Woverlength-strings\"\n"
            "inline const llkrt::Table& table() {\n"
            "  static const llkrt::Table yytable = llkrt::Table::load_binary({";
    out_ << c_string_lines(table_, "      ") << fmt::format(",\n      {}}});\n", table_.size())
         << "  return yytable;\n}\n#pragma GCC diagnostic pop\n\n";
  }

  /// By number, since its name may be a macro.
  static std::string start_code(const Use& start) {
    return fmt::format("Nonterminal{{{}}}", index(start.symbol.nonterminal()));
  }

  void write_parser() {
    std::string declarations;
    std::string arguments;
    for (const ParserParameter& each : parameters_) {
      // The type is not spelt again, since here `Rule` or `Value` would no longer be the user's.
      declarations += fmt::format("decltype(YyCode::{0}) {0}, ", each.declared.name);
      arguments += fmt::format("std::forward<decltype({0})>({0}), ", each.declared.name);
    }
    std::string is_start = "false";
    std::string value;
    for (const Use& start : grammar_.starts) {
      const std::string test = "yystart == " + start_code(start);
      is_start += " || " + test;
      value += fmt::format("    if constexpr ({}) return {};\n", test,
                           values_.access("yyvalue", grammar_.tag(start.symbol)));
      if (!values_.is_read(start.symbol) && values_.model() == CppValues::Model::variant) {
        value.insert(0,
                     fmt::format("    static_assert(!({}), \"this symbol has no type\");\n", test));
      }
    }
    out_ << fmt::format(R"(template <Nonterminal yystart>
class ParserFor : public llkrt::ValueParser<YyActions> {{
  static_assert({0}, "this is not a start symbol");
  static llkrt::Options yystarting(llkrt::Options yyoptions) {{
    yyoptions.start = id(yystart);
    return yyoptions;
  }}

 public:
  explicit ParserFor({1}const llkrt::Options& yyoptions = {{}})
      : llkrt::ValueParser<YyActions>(::{5}::table(), YyActions{{{{{2}}}}}, yystarting(yyoptions)) {{}}

  auto& value() {{
    YyValue& yyvalue = llkrt::ValueParser<YyActions>::value();
{3}  }}
}};

using Parser = ParserFor<{4}>;

)",
                        is_start, declarations, arguments, value, start_code(grammar_.starts[0]),
                        names_.name_space);
  }

  const CppValues values_;
  const Grammar& grammar_;
  const CppNames names_;
  const std::string table_;
  std::vector<ParserParameter> parameters_;
  CodeWriter out_;
};

}  // namespace

std::string emit_cpp(const Compilation& compilation, const std::string& output_path,
                     Diagnostics& diagnostics) {
  check_cpp_support(*compilation.grammar, diagnostics);
  return CppHeaderWriter(compilation, output_path, diagnostics).write();
}

}  // namespace llk
