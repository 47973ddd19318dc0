// Lays out the C file in the order that Bison's users rely on: `%code top`, the prologues before
// `%union`, the header, the other prologues, `%code`, the parser and the epilogue. The parser is a
// fixed text, fitted to the grammar by macros and a few tables.
#include "compiler/emit/yacc/yacc.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "compiler/emit/declarators.hpp"
#include "compiler/emit/table/table_files.hpp"
#include "compiler/emit/yacc/bison_macros.hpp"
#include "compiler/emit/yacc/header.hpp"
#include "compiler/emit/yacc/loop.hpp"
#include "compiler/emit/yacc/rows.hpp"
#include "compiler/emit/yacc/support.hpp"
#include "compiler/grammar/shape.hpp"
#include "compiler/read/c_code.hpp"

namespace llk {
namespace {

void check_default_action(const Grammar& grammar, const RuleDeclaration& rule,
                          Diagnostics& diagnostics) {
  const std::string_view wanted = grammar.nonterminals[rule.lhs()].tag;
  if (wanted.empty()) return;
  if (rule.right.empty()) {
    diagnostics.warning(Problem::default_action_type, rule.location,
                        fmt::format("this empty rule has no action to give {} its <{}>",
                                    grammar.name(rule.lhs()), wanted));
    return;
  }
  const std::string_view given = grammar.tag(rule.right[0].symbol);
  if (given == wanted) return;
  diagnostics.warning(Problem::default_action_type, rule.location,
                      fmt::format("the default action $$ = $1 takes <{}> for <{}>", given, wanted));
}

IdVector<Rule, Action> resolve_yacc_actions(const Grammar& grammar, const YaccSettings& settings,
                                            Diagnostics& diagnostics) {
  const bool typed = has_value_types(grammar) || settings.tags_are_types;
  IdVector<Rule, Action> actions(grammar.rules.size());
  for (const Rule rule : grammar.rules.ids()) {
    if (grammar.rules[rule].action) {
      actions[rule] = resolve_action(grammar, rule, typed, diagnostics);
    } else if (rule != Rule::none) {
      check_default_action(grammar, grammar.rules[rule], diagnostics);
    }
  }
  return actions;
}

// `parse.error verbose` drops an alias's quotes, unless it could then be taken for two tokens or
// for a character.
std::string message_name(const YaccSymbol& symbol, const YaccSettings& settings) {
  const std::string& name = symbol.shown_name;
  if (settings.messages != YaccSettings::Messages::verbose || !name.starts_with('"')) return name;
  std::string bare;
  for (std::size_t at = 1; at + 1 < name.size(); ++at) {
    if (name[at] == ',' || name[at] == '\'' || (name[at] == '\\' && name[++at] != '\\'))
      return name;
    bare += name[at];
  }
  return bare;
}

// Whether the code uses <stdlib.h> and cannot have included it. The output of version 1.0.0 always
// included it, and grammars that rely on that must keep working.
bool relies_on_stdlib(const Grammar& grammar) {
  const std::string_view text = grammar.starts[0].location.source->text();
  if (text.find("stdlib") != npos || text.find("include \"") != npos) return false;
  std::set<std::string_view> wanted{
      "EXIT_FAILURE", "EXIT_SUCCESS", "abort",  "abs",     "atof",    "atoi",    "atol",
      "calloc",       "exit",         "getenv", "labs",    "qsort",   "rand",    "realloc",
      "strtod",       "strtof",       "strtol", "strtoll", "strtoul", "strtoull"};
  if (text.find("include <") == npos) wanted.insert({"NULL", "size_t"});
  for (const TerminalDeclaration& each : grammar.terminals) wanted.erase(each.info.name);
  const auto uses_one = [&](const std::optional<Word>& word) {
    const std::string_view code = word ? word->text : "";
    for (std::size_t at = 0; at < code.size();) {
      const std::size_t end =
          std::find_if_not(code.begin() + at, code.end(), is_c_name_part) - code.begin();
      if (wanted.contains(code.substr(at, end - at))) return true;
      at = std::max({at + 1, end, skip_c_literal_or_comment(code, at)});
    }
    return false;
  };
  return uses_one(grammar.epilogue) ||
         std::ranges::any_of(grammar.rules, uses_one, &RuleDeclaration::action);
}

class YaccWriter {
 public:
  YaccWriter(const Grammar& grammar, const YaccOptions& options, Diagnostics& diagnostics)
      : grammar_(grammar),
        diagnostics_(diagnostics),
        settings_(read_yacc_settings(grammar, options, diagnostics)),
        actions_(resolve_yacc_actions(grammar, settings_, diagnostics)),
        symbols_(name_yacc_symbols(grammar, settings_, actions_, diagnostics)),
        out_(settings_.source_path, settings_.lines) {}

  std::vector<OutputFile> write(const TableData& table) && {
    write_preamble();
    write_switches();
    if (relies_on_stdlib(grammar_)) out_ << "#include <stdlib.h>\n";
    out_ << yacc_late_macros << yacc_defaults;
    write_table(table);
    write_names();
    write_rule_tables();
    write_symbol_code();
    out_ << yacc_helpers;
    write_parser();
    if (grammar_.epilogue) out_.user_code(grammar_.epilogue->text, grammar_.epilogue->location);

    std::vector<OutputFile> files{{settings_.source_path, std::move(out_).take()}};
    if (settings_.header_path.empty()) return files;
    CodeWriter header(settings_.header_path, settings_.lines);
    header << banner();
    write_yacc_declarations(header, grammar_, settings_, symbols_);
    files.push_back({settings_.header_path, std::move(header).take()});
    return files;
  }

 private:
  std::string banner() const {
    return c_comment("Made by llk-tables from " + grammar_.starts[0].location.source->path() +
                     ". Do not edit.") +
           "\n\n";
  }

  void define(std::string_view name, const auto& value) {
    out_ << fmt::format("#define {} {}\n", name, value);
  }

  void write_preamble() {
    out_ << banner();
    define("YYBISON", 30802);
    define("YYBISON_VERSION", "\"3.8.2\"");
    define("YYLLK", 1);
    define("YYSKELETON_NAME", "\"yacc.c\"");
    define("YYPURE", settings_.fully_pure ? 2 : settings_.pure ? 1 : 0);
    define("YYPUSH", 0);
    define("YYPULL", 1);
    // No macro of the user's can reach the library's header here, and it includes nothing that
    // `%code top` would have to precede.
    out_ << "#define LLKRT_YACC_NO_STDDEF\n#include <llkrt/yacc.h>\n\n";
    write_code_blocks(out_, grammar_, CodeBlock::Kind::top);
    if (settings_.macro_prefix != "YY") {
      define("YYSTYPE", settings_.macro_prefix + "STYPE");
      if (settings_.locations) define("YYLTYPE", settings_.macro_prefix + "LTYPE");
    }
    std::vector<std::string> linked{"parse", "lex", "error", "debug", "nerrs"};
    if (!settings_.pure) linked.insert(linked.end(), {"lval", "char"});
    if (!settings_.pure && settings_.locations) linked.emplace_back("lloc");
    for (const std::string& name : linked) {
      if (settings_.link_prefix != "yy") define("yy" + name, settings_.link_prefix + name);
    }
    write_code_blocks(out_, grammar_, CodeBlock::Kind::prologue_before_union);
    out_ << yacc_early_macros;
    if (settings_.header_include.empty()) {
      write_yacc_declarations(out_, grammar_, settings_, symbols_);
    } else {
      out_ << "#include " << settings_.header_include << "\n";
    }
    out_ << "\nenum yysymbol_kind_t {\n  " << settings_.symbol_prefix << "YYEMPTY = -2";
    for (std::size_t kind = 0; kind < symbols_.size(); ++kind) {
      out_ << fmt::format(",\n  {}{} = {}", settings_.symbol_prefix, symbols_[kind].kind_name,
                          kind);
    }
    out_ << "\n};\ntypedef enum yysymbol_kind_t yysymbol_kind_t;\n\n";
    write_code_blocks(out_, grammar_, CodeBlock::Kind::prologue_after_union);
    write_code_blocks(out_, grammar_, CodeBlock::Kind::plain);
  }

  void write_switches() {
    std::string formals;
    std::string arguments;
    std::string uses;
    for (const CParameter& each : settings_.parse_parameters) {
      formals += ", " + each.declaration;
      arguments += ", " + each.name;
      uses += fmt::format("YY_USE ({}); ", each.name);
    }
    std::vector<std::string> scanning;
    if (settings_.pure) scanning.emplace_back("&yylval");
    if (settings_.pure && settings_.locations) scanning.emplace_back("&yylloc");
    for (const CParameter& each : settings_.lex_parameters) scanning.push_back(each.name);
    const std::string reporting = (settings_.error_takes_location ? ", &yylloc" : "") + arguments;

    out_ << "\n";
    define("YYLLK_PURE", settings_.pure ? 1 : 0);
    define("YYLLK_LOCATIONS", settings_.locations ? 1 : 0);
    out_ << fmt::format(
        "#if defined {0}LTYPE_IS_TRIVIAL && {0}LTYPE_IS_TRIVIAL\n"
        "#define YYLLK_PLAIN_LOCATIONS 1\n#else\n"
        "#define YYLLK_PLAIN_LOCATIONS 0\n#endif\n",
        settings_.macro_prefix);
    define("YYLLK_TRACE", settings_.macro_prefix + "DEBUG");
    define("YYLLK_CORRECTION", settings_.lookahead_correction ? 1 : 0);
    define("YYLLK_VERBOSE", index(YaccSettings::Messages::verbose));
    define("YYLLK_CUSTOM", index(YaccSettings::Messages::custom));
    define("YYLLK_MESSAGES", index(settings_.messages));
    define("YYLLK_FORMALS", formals);
    define("YYLLK_ARGUMENTS", arguments);
    define("YYLLK_USE_ARGUMENTS", uses);
    define("YYLLK_SCAN", fmt::format("yylex ({})", fmt::join(scanning, ", ")));
    define("YYLLK_REPORT(yyllk_text)", "yyerror (" + (reporting + ", yyllk_text)").substr(2));
    define("YYLLK_NO_TOKEN", "(-2)");
    define("YYLLK_NO_KIND", settings_.symbol_prefix + "YYEMPTY");
    define("YYLLK_INVALID_TOKEN", grammar_.terminals[Terminal::invalid].info.number);
    define("YYERRCODE", grammar_.terminals[Terminal::error].info.number);
    std::uint32_t highest_number = 0;
    for (const TerminalDeclaration& each : grammar_.terminals)
      highest_number = std::max(highest_number, each.info.number);
    define("YYMAXUTOK", highest_number);
    define("YYNTOKENS", grammar_.terminals.size());
    define("YYNNTS", grammar_.nonterminals.size() + 1);
    define("YYNRULES", grammar_.rules.size());
  }

  // Compilers read a long string many times faster than a long list of numbers.
  void write_table(const TableData& table) {
    out_ << "\n#ifdef __GNUC__\n#pragma GCC diagnostic push\n"
            "#pragma GCC diagnostic ignored \"-Woverlength-strings\"\n#endif\n"
            "static const char yyllk_table_bytes[] =";
    out_ << c_string_lines(emit_binary(table), "  ")
         << ";\n#ifdef __GNUC__\n#pragma GCC diagnostic pop\n#endif\n"
            "static llkrt_yacc_table yyllk_table = "
            "{yyllk_table_bytes, sizeof yyllk_table_bytes - 1, YY_NULLPTR};\n\n";
  }

  void write_array(std::string_view declaration, const std::vector<std::string>& elements) {
    constexpr std::size_t width = 96;
    out_ << "YY_ATTRIBUTE_UNUSED static const " << declaration << "[] = {";
    std::size_t column = width;
    for (const std::string& element : elements) {
      if (column + element.size() >= width) {
        out_ << "\n ";
        column = 0;
      }
      out_ << " " << element << ",";
      column += element.size() + 2;
    }
    out_ << "\n};\n\n";
  }

  void write_names() {
    std::vector<std::string> written;
    std::vector<std::string> shown;
    std::vector<std::string> in_messages;
    for (const YaccSymbol& symbol : symbols_) {
      written.push_back(c_string(symbol.written_name));
      shown.push_back(c_string(symbol.shown_name));
      if (in_messages.size() < grammar_.terminals.size())
        in_messages.push_back(c_string(message_name(symbol, settings_)));
    }
    written.emplace_back("YY_NULLPTR");
    write_array("char *const yytname", written);
    write_array("char *const yyllk_shown_names", shown);
    write_array("char *const yyllk_message_names", in_messages);
    out_ << "YY_ATTRIBUTE_UNUSED static const char *yysymbol_name (yysymbol_kind_t yykind)\n"
            "{\n  return yyllk_shown_names[yykind];\n}\n\n"
            "static yysymbol_kind_t yyllk_kind_of (int yyllk_number)\n{\n  switch (yyllk_number) "
            "{\n";
    for (const Terminal each : grammar_.terminals.ids()) {
      out_ << fmt::format("  case {}: return {}{};\n", grammar_.terminals[each].info.number,
                          settings_.symbol_prefix, symbols_[index(each)].kind_name);
    }
    out_ << "  default: return " << settings_.symbol_prefix << "YYUNDEF;\n  }\n}\n"
         << "#define YYTRANSLATE(yyllk_number) yyllk_kind_of (yyllk_number)\n\n";
  }

  void write_rule_tables() {
    std::vector<std::string> lengths{"0"};
    std::vector<std::string> kinds{"0"};
    std::vector<std::string> lines{"0"};
    for (const RuleDeclaration& rule : std::span(grammar_.rules).subspan(1)) {
      lengths.push_back(std::to_string(rule.right.size()));
      kinds.push_back(std::to_string(kind_of(grammar_, rule.left.symbol)));
      lines.push_back(std::to_string(rule.location.source->position(rule.location.begin).line));
    }
    write_array("int yyllk_rule_lengths", lengths);
    write_array("int yyllk_rule_kinds", kinds);
    write_array("int yyllk_rule_lines", lines);
  }

  /// `whole` is a YYSTYPE, and `member` the part that the reference's symbol has in it.
  std::string spell_value(const Reference& reference, const std::string& whole,
                          const std::string& member) const {
    if (reference.has_own_tag && settings_.tags_are_types)
      return fmt::format("(*({}) &{})", c_declaration(reference.tag, "(*)"), whole);
    const std::string_view part = reference.has_own_tag ? reference.tag : std::string_view(member);
    return fmt::format("({}{}{})", whole, part.empty() ? "" : ".", part);
  }

  void write_action(const Action& action,
                    const std::function<std::string(const Reference&)>& spell) {
    out_.user_code('{' + translate(action, spell) + '}', action.code.location);
  }

  void write_symbol_switch(const std::vector<SymbolCode>& codes,
                           std::optional<std::size_t> YaccSymbol::*slot) {
    std::map<std::pair<std::size_t, std::string>, std::string> labels;
    for (const YaccSymbol& symbol : symbols_) {
      if (const std::optional<std::size_t> place = symbol.*slot) {
        labels[{*place, symbol.member}] +=
            fmt::format("  case {}{}:\n", settings_.symbol_prefix, symbol.kind_name);
      }
    }
    out_ << "yysymbol_kind_t yykind, YYSTYPE *yyvaluep\n"
            "    YYLLK_LOCATED (, YYLTYPE *yylocationp) YYLLK_FORMALS)\n{\n"
         << (slot == &YaccSymbol::printer ? "  FILE *yyoutput = yyo;\n  YY_USE (yyoutput);\n" : "")
         << "  YY_USE (yyvaluep);\n  YYLLK_LOCATED (YY_USE (yylocationp);)\n"
            "  YYLLK_USE_ARGUMENTS\n  switch (YY_CAST (int, yykind)) {\n";
    std::map<std::size_t, Action> resolved;
    for (const auto& group : labels) {
      const std::size_t place = group.first.first;
      if (!resolved.contains(place))
        resolved[place] = resolve_symbol_code(codes[place].code, diagnostics_);
      out_ << group.second;
      write_action(resolved[place], [&](const Reference& reference) {
        return reference.is_location ? "(*yylocationp)"
                                     : spell_value(reference, "(*yyvaluep)", group.first.second);
      });
      out_ << "    break;\n";
    }
    out_ << "  default:\n    break;\n  }\n}\n";
  }

  void write_symbol_code() {
    out_ << "#if YYLLK_TRACE\nstatic void yyllk_print_value (FILE *yyo, ";
    write_symbol_switch(grammar_.settings.printers, &YaccSymbol::printer);
    out_ << "#endif\n\nstatic void yyllk_destroy_value (";
    write_symbol_switch(grammar_.settings.destructors, &YaccSymbol::destructor);
  }

  std::string spell_in_rule(const Reference& reference) const {
    if (reference.is_location)
      return reference.is_result ? "(yyloc)" : fmt::format("(yylsp[{}])", reference.offset);
    return spell_value(
        reference, reference.is_result ? "yyval" : fmt::format("yyvsp[{}]", reference.offset),
        reference.symbol ? symbols_[kind_of(grammar_, *reference.symbol)].member : "");
  }

  void write_parser() {
    out_ << yyparse_signature(settings_) << yacc_loop_start;
    for (const InitialAction& each : grammar_.settings.initial_actions) {
      for (const Word& code : each.blocks) {
        write_action(resolve_symbol_code(code, diagnostics_), [&](const Reference& reference) {
          return reference.is_location ? "(yylloc)" : spell_value(reference, "yylval", "");
        });
      }
    }
    out_ << yacc_loop_middle;
    // As in Bison, the action of a useless rule is left out, and so need not compile.
    for (const Rule rule : useful_rules(grammar_)) {
      if (!grammar_.rules[rule].action) continue;
      out_ << fmt::format("  case {}: {}\n", index(rule), c_comment(grammar_.text(rule)));
      write_action(actions_[rule], [&](const Reference& each) { return spell_in_rule(each); });
      out_ << "    break;\n";
    }
    out_ << yacc_loop_end;
  }

  const Grammar& grammar_;
  Diagnostics& diagnostics_;
  const YaccSettings settings_;
  const IdVector<Rule, Action> actions_;
  const std::vector<YaccSymbol> symbols_;
  CodeWriter out_;
};

}  // namespace

std::vector<OutputFile> emit_yacc(const Compilation& compilation, const YaccOptions& options,
                                  Diagnostics& diagnostics) {
  return YaccWriter(*compilation.grammar, options, diagnostics).write(make_yacc_table(compilation));
}

}  // namespace llk
