// Fills in skeletons/parser.cpp. The functions that follow the grammar come from functions.cpp.
#include "compiler/emit/descent/descent.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <utility>

#include "compiler/base/unique_names.hpp"
#include "compiler/emit/code_writer.hpp"
#include "compiler/emit/descent/functions.hpp"
#include "compiler/emit/own_scanner.hpp"
#include "compiler/emit/skeleton.hpp"
#include "compiler/ll/analyze/view_text.hpp"
#include "descent_skeletons.hpp"

namespace llk {
namespace {

std::string descent_enumerators(const Grammar& grammar, const DescentNames& names) {
  std::string text;
  for (const Terminal id : grammar.terminals.ids()) {
    if (names.terminals[id].starts_with('\'')) continue;
    const TerminalInfo& info = grammar.terminals[id].info;
    const std::int64_t number = id == Terminal::error ? -1 : std::int64_t{info.number};
    const bool is_plain = names.terminals[id] == "t_" + info.name;
    text += fmt::format("  {} = {},{}\n", names.terminals[id], number,
                        is_plain ? "" : "  " + c_comment(info.name));
  }
  return text;
}

std::string descent_spellings(const Grammar& grammar, const DescentNames& names) {
  std::string text;
  for (const Terminal id : grammar.terminals.ids()) {
    if (id == Terminal::error || id == Terminal::invalid) continue;
    const TerminalInfo& info = grammar.terminals[id].info;
    std::vector<std::string> spellings{info.name};
    spellings.insert(spellings.end(), info.aliases.begin(), info.aliases.end());
    for (const std::string& spelling : spellings) {
      text += fmt::format("      {{{}, {}}},\n", c_string(spelling), names.terminals[id]);
    }
  }
  return text;
}

std::string descent_entries(const Grammar& grammar, const DescentFunctions& functions) {
  std::string text;
  UniqueNames taken;
  for (std::size_t at = 0; at < grammar.starts.size(); ++at) {
    const std::string name =
        at == 0 ? "parse" : descent_identifier("start " + grammar.name(grammar.starts[at].symbol));
    text += fmt::format("  Result {}() {{\n    return attempt([this] {{ {} }});\n  }}\n",
                        taken.take(name, '_'), functions.starts[at]);
  }
  return text;
}

std::string descent_namespace(const std::string& output_path) {
  const std::string name =
      descent_identifier(std::filesystem::path(output_path).stem().string() + " parser");
  const bool starts_with_digit = name[0] <= '9';
  return starts_with_digit ? "llk_" + name : name;
}

}  // namespace

std::string emit_descent(const Compilation& compilation, const std::string& output_path,
                         Diagnostics& diagnostics, const Limits& limits) {
  const Grammar& grammar = *compilation.grammar;
  refuse_steering(grammar, "descent", diagnostics);
  try {
    const DescentNames names(grammar);
    const DescentFunctions functions =
        descent_functions(grammar, make_routines(compilation, limits), names);
    CodeWriter out(output_path);
    SkeletonValues values;
    values.texts["space"] = descent_namespace(output_path);
    values.texts["is_trivia"] = trivia_condition(grammar, "next");
    values.conditions["has_trivia"] = !values.texts["is_trivia"].empty();
    values.conditions["has_jumps"] = functions.jumps;
    values.inserts = {
        {"enumerators", [&] { out << descent_enumerators(grammar, names); }},
        {"spellings", [&] { out << descent_spellings(grammar, names); }},
        {"entries", [&] { out << descent_entries(grammar, functions); }},
        {"functions", [&] { out << functions.members; }},
    };
    write_skeleton(out, descent_skeletons::parser_cpp, values);
    return std::move(out).take();
  } catch (const OverBudget&) {
    diagnostics.limit(
        {}, fmt::format("the parser would take more than {} MB to build", limits.memory), "memory");
  }
}

}  // namespace llk
