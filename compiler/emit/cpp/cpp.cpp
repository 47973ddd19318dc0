// Fills in skeletons/header.hpp, which shows the layout of the output.
#include "compiler/emit/cpp/cpp.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <type_traits>

#include "compiler/emit/code_writer.hpp"
#include "compiler/emit/cpp/actions.hpp"
#include "compiler/emit/cpp/names.hpp"
#include "compiler/emit/cpp/tree_views.hpp"
#include "compiler/emit/declarators.hpp"
#include "compiler/emit/file_order.hpp"
#include "compiler/emit/skeleton.hpp"
#include "compiler/emit/table/table_files.hpp"
#include "compiler/read/c_code.hpp"
#include "cpp_skeletons.hpp"

namespace llk {
namespace {

/// Refuses yacc's macros that steer the parser. Here actions run in batches, after the parser has
/// gone on.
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

// A token may have the name of a macro, such as `EOF`, and no list has the macros of all platforms.
// So any macro of an enumerator's name is put aside while it is declared. A name that starts with
// `_` may be a macro of the compiler's, which cannot be put aside; that enumerator is left out.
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
    const Source& source = *grammar_.starts[0].location.source;
    out_ << c_comment("Made by llk-tables from " + source.path() + ". Edit that file, not this.")
         << "\n";
    SkeletonValues values{.texts = texts(source), .inserts = inserts()};
    values.conditions = {
        {"has_variant", values_.model() == CppValues::Model::variant},
        {"has_union", grammar_.settings.has_union()},
        {"has_copies", !values_.flow().copies().empty()},
        {"has_parameters", !parameters_.empty()},
    };
    write_skeleton(out_, cpp_skeletons::header_hpp, values);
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

  std::map<std::string_view, std::string> texts(const Source& source) const {
    std::string parameters;
    std::string arguments;
    for (const ParserParameter& each : parameters_) {
      // The type is not spelt again, since there `Rule` or `Value` would no longer be the user's.
      parameters += fmt::format("decltype(YyCode::{0}) {0}, ", each.declared.name);
      arguments += fmt::format("std::forward<decltype({0})>({0}), ", each.declared.name);
    }
    std::string is_start = "false";
    for (const Use& start : grammar_.starts) is_start += " || yystart == " + start_code(start);
    const std::string hashed = table_ + std::string(source.text());
    return {
        {"space", names_.name_space},
        {"hash", fmt::format("{:016x}", hash_bytes(std::as_bytes(std::span(hashed))))},
        {"value_type", std::string(grammar_.settings.value_type.value_or("int"))},
        {"uses_spans", values_.uses_spans() ? "true" : "false"},
        {"spare_room", std::to_string(2 * values_.flow().most_steps())},
        {"keeps_views", keeps_views_code()},
        {"table", c_string_lines(table_, "      ")},
        {"table_size", std::to_string(table_.size())},
        {"is_start", is_start},
        {"parameters", parameters},
        {"arguments", arguments},
        {"first_start", start_code(grammar_.starts[0])},
    };
  }

  std::map<std::string_view, std::function<void()>> inserts() {
    using Kind = CodeBlock::Kind;
    return {
        {"code_top", [this] { write_code({Kind::top}); }},
        {"code_requires_and_prologues",
         [this] {
           write_code({Kind::required, Kind::prologue_before_union, Kind::prologue_after_union});
         }},
        {"plain_code", [this] { write_code({Kind::plain}); }},
        {"variant_types", [this] { write_variant_types(); }},
        {"union_members", [this] { write_union_members(); }},
        {"parameter_members", [this] { write_parameter_members(); }},
        {"token_cases", [this] { write_cpp_token_cases(out_, values_); }},
        {"rule_cases", [this] { write_cpp_rule_cases(out_, values_); }},
        {"enums", [this] { write_enums(); }},
        {"start_values", [this] { write_start_values(); }},
        {"views", [this] { write_tree_views(out_, grammar_, names_.name_space); }},
        {"code_provides", [this] { write_code({Kind::provided}); }},
        {"epilogue", [this] { write_epilogue(); }},
    };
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

  void write_epilogue() {
    if (grammar_.epilogue) out_.user_code(grammar_.epilogue->text, grammar_.epilogue->location);
  }

  void write_variant_types() {
    for (const CppValues::Type& type : values_.types()) {
      out_.user_code(", " + std::string(type.tag), type.location);
    }
  }

  void write_union_members() {
    for (const Word& members : grammar_.settings.union_members) {
      out_.user_code(' ' + std::string(members.text), members.location);
    }
  }

  /// The parameters become members, so that actions can use them by name.
  void write_parameter_members() {
    for (const ParserParameter& each : parameters_) {
      out_.user_code(fmt::format("YyParameter<void({})>::YyAdjusted {};", each.declared.declaration,
                                 each.declared.name),
                     each.location);
    }
  }

  /// A C++ condition that holds if the value of some token points into the input.
  std::string keeps_views_code() const {
    std::string code = "false";
    for (const Terminal terminal : grammar_.terminals.ids()) {
      if (!values_.is_read(terminal)) continue;
      const std::string value = values_.access("std::declval<YyValue&>()", grammar_.tag(terminal));
      code += fmt::format(
          "\n      || llkrt::is_view_of_text<std::remove_reference_t<decltype({})>>", value);
    }
    return code;
  }

  void write_enums() {
    write_enum("Terminal", names_.terminals);
    write_enum("Nonterminal", names_.nonterminals);
    write_enum("Rule", names_.rules);
  }

  template <class Id>
  void write_enum(std::string_view type, const IdVector<Id, std::string>& names) {
    SkeletonValues values;
    values.texts["Id"] = type;
    values.inserts["enumerators"] = [&] { write_enumerators(names); };
    write_skeleton(out_, cpp_skeletons::enum_hpp, values);
    out_ << "\n";
  }

  template <class Id>
  void write_enumerators(const IdVector<Id, std::string>& names) {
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
  }

  /// The C++ for a start symbol. It goes by number, since the name may be a macro.
  static std::string start_code(const Use& start) {
    return fmt::format("Nonterminal{{{}}}", index(start.symbol.nonterminal()));
  }

  /// The body of `value()`, whose type depends on the start symbol.
  void write_start_values() {
    std::string value;
    for (const Use& start : grammar_.starts) {
      const std::string test = "yystart == " + start_code(start);
      value += fmt::format("    if constexpr ({}) return {};\n", test,
                           values_.access("yyvalue", grammar_.tag(start.symbol)));
      if (!values_.is_read(start.symbol) && values_.model() == CppValues::Model::variant) {
        value.insert(0,
                     fmt::format("    static_assert(!({}), \"this symbol has no type\");\n", test));
      }
    }
    out_ << value;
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
