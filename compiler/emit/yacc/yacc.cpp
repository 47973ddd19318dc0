// Fills in skeletons/parser.c, which shows the layout of the C file. Most of it is a fixed text,
// fitted to the grammar by macros and arrays. The parser's program stands in it as direct code or
// as bytecode.
#include "compiler/emit/yacc/yacc.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>
#include <optional>

#include "compiler/emit/declarators.hpp"
#include "compiler/emit/own_scanner.hpp"
#include "compiler/emit/skeleton.hpp"
#include "compiler/emit/value_flow.hpp"
#include "compiler/emit/yacc/bytecode.hpp"
#include "compiler/emit/yacc/direct_code.hpp"
#include "compiler/emit/yacc/explain.hpp"
#include "compiler/emit/yacc/header.hpp"
#include "compiler/emit/yacc/program.hpp"
#include "compiler/emit/yacc/user_code.hpp"
#include "compiler/read/c_code.hpp"
#include "yacc_skeletons.hpp"

namespace llk {
namespace {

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

std::string_view unsigned_type(std::size_t largest) {
  return largest <= UINT8_MAX    ? "unsigned char"
         : largest <= UINT16_MAX ? "unsigned short"
                                 : "unsigned";
}

class YaccWriter {
 public:
  YaccWriter(const Compilation& compilation, const YaccOptions& options, const Limits& limits,
             Diagnostics& diagnostics)
      : compilation_(compilation),
        explains_errors_(options.explain_errors),
        flow_(*compilation.grammar, ValueFlow::Tags::opaque),
        grammar_(flow_.grammar()),
        diagnostics_(diagnostics),
        settings_(read_yacc_settings(grammar_, options, diagnostics)),
        actions_(resolve_yacc_actions(flow_, settings_, diagnostics)),
        symbols_(name_yacc_symbols(grammar_, settings_, actions_, diagnostics)),
        program_(make_yacc_program(compilation, settings_, options.form, limits)),
        out_(settings_.source_path, settings_.lines) {}

  std::vector<OutputFile> write() && {
    // A larger array would be mostly empty.
    constexpr std::uint32_t most_in_token_array = 4096;
    SkeletonValues values{.texts = texts(), .inserts = inserts()};
    values.conditions["has_token_array"] = highest_token_number() < most_in_token_array;
    values.conditions["has_bytecode"] = !program_.is_direct || program_.needs.any();
    values.conditions["relies_on_stdlib"] = relies_on_stdlib(grammar_);
    out_ << banner();
    write_skeleton(out_, yacc_skeletons::parser_c, values);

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

  std::uint32_t highest_token_number() const {
    std::uint32_t highest = 0;
    for (const TerminalDeclaration& each : grammar_.terminals)
      highest = std::max(highest, each.info.number);
    return highest;
  }

  std::map<std::string_view, std::string> texts() const {
    using Messages = YaccSettings::Messages;
    const auto number_of = [&](Terminal terminal) {
      return grammar_.terminals[terminal].info.number;
    };
    const auto flag = [](bool holds) { return holds ? "1" : "0"; };
    std::map<std::string_view, std::string> all = parameter_texts();
    all.insert({
        {"YY", settings_.macro_prefix},
        {"YYSYMBOL_", settings_.symbol_prefix},
        {"pure", settings_.pure ? "1" : "0"},
        {"purity", settings_.pure ? "1" : "0"},
        {"locations", settings_.locations ? "1" : "0"},
        {"lookahead_correction", settings_.lookahead_correction ? "1" : "0"},
        {"verbose_messages", std::to_string(index(Messages::verbose))},
        {"custom_messages", std::to_string(index(Messages::custom))},
        {"messages", std::to_string(index(settings_.messages))},
        {"invalid_token", std::to_string(number_of(Terminal::invalid))},
        {"error_token", std::to_string(number_of(Terminal::error))},
        {"highest_token", std::to_string(highest_token_number())},
        {"error_rules", flag(program_.needs.error_rules)},
        {"backing_up", flag(program_.needs.backing_up)},
        {"notes", flag(program_.needs.any())},
        {"may_spin", flag(program_.may_spin)},
        {"destructors", flag(!grammar_.settings.destructors.empty())},
        {"copies", flag(!flow_.copies().empty())},
        {"lookahead", std::to_string(compilation_.plan.value().k)},
        {"explains", flag(explains_errors_)},
        {"entry_type",
         std::string(unsigned_type(std::max<std::size_t>(program_.parser.entries.size(), 256)))},
        {"mark_type", std::string(unsigned_type(2 * symbols_.size()))},
        {"terminal_count", std::to_string(grammar_.terminals.size())},
        // Bison counts `$accept` too.
        {"nonterminal_count", std::to_string(grammar_.nonterminals.size() + 1)},
        {"rule_count", std::to_string(grammar_.rules.size())},
    });
    if (settings_.fully_pure) all["purity"] = "2";
    return all;
  }

  /// The lists with which the parser passes the user's parameters on.
  std::map<std::string_view, std::string> parameter_texts() const {
    std::string formals;
    std::string arguments;
    std::string uses;
    std::string for_yyerror = settings_.error_takes_location ? "&yylloc, " : "";
    for (const CParameter& each : settings_.parse_parameters) {
      formals += ", " + each.declaration;
      arguments += ", " + each.name;
      uses += fmt::format("YY_USE ({}); ", each.name);
      for_yyerror += each.name + ", ";
    }
    std::vector<std::string> for_yylex;
    if (settings_.pure) for_yylex.emplace_back("&yylval");
    if (settings_.pure && settings_.locations) for_yylex.emplace_back("&yylloc");
    for (const CParameter& each : settings_.lex_parameters) for_yylex.push_back(each.name);
    return {
        {"formals", formals},
        {"arguments", arguments},
        {"uses_of_arguments", uses},
        {"yylex_arguments", fmt::format("{}", fmt::join(for_yylex, ", "))},
        {"yyerror_arguments", for_yyerror},
    };
  }

  std::map<std::string_view, std::function<void()>> inserts() {
    using Kind = CodeBlock::Kind;
    const auto code = [this](Kind kind) {
      return [this, kind] { write_code_blocks(out_, grammar_, kind); };
    };
    const auto fixed = [this](std::string_view skeleton) {
      return [this, skeleton] { write_skeleton(out_, skeleton); };
    };
    return {
        {"code_top", code(Kind::top)},
        {"renames", [this] { write_renames(); }},
        {"prologues_before_union", code(Kind::prologue_before_union)},
        {"early_macros", fixed(yacc_skeletons::early_macros_h)},
        {"declarations", [this] { write_declarations(); }},
        {"kinds", [this] { write_kinds(); }},
        {"prologues_after_union", code(Kind::prologue_after_union)},
        {"plain_code", code(Kind::plain)},
        {"late_macros", fixed(yacc_skeletons::late_macros_h)},
        {"defaults", fixed(yacc_skeletons::defaults_c)},
        {"name_arrays", [this] { write_name_arrays(); }},
        {"token_cases", [this] { write_token_cases(); }},
        {"token_array", [this] { write_token_array(); }},
        {"stacks", fixed(yacc_skeletons::stacks_c)},
        {"bytecode_arrays", [this] { write_bytecode_arrays(); }},
        {"bytecode", fixed(yacc_skeletons::bytecode_c)},
        {"steps", fixed(yacc_skeletons::steps_c)},
        {"tokens", [this] { write_token_reading(); }},
        {"explanations",
         [this] {
           if (explains_errors_) write_explanations(out_, compilation_, settings_);
         }},
        {"rule_arrays", [this] { write_rule_arrays(); }},
        {"printer_cases",
         [this] { write_symbol_cases(grammar_.settings.printers, &YaccSymbol::printer); }},
        {"destructor_cases",
         [this] { write_symbol_cases(grammar_.settings.destructors, &YaccSymbol::destructor); }},
        {"helpers", fixed(yacc_skeletons::helpers_c)},
        {"yyparse", [this] { write_yyparse(); }},
        {"epilogue", [this] { write_epilogue(); }},
    };
  }

  /// The skeletons and the user's code say `yyparse` and `YYSTYPE` whatever the prefix is. Macros
  /// turn those into the real names.
  void write_renames() {
    const std::string& prefix = settings_.macro_prefix;
    if (prefix != "YY") {
      out_ << fmt::format("#define YYSTYPE {}STYPE\n", prefix);
      if (settings_.locations) out_ << fmt::format("#define YYLTYPE {}LTYPE\n", prefix);
    }
    if (settings_.link_prefix == "yy") return;
    std::vector<std::string> linked{"parse", "lex", "error", "debug", "nerrs"};
    if (!settings_.pure) linked.insert(linked.end(), {"lval", "char"});
    if (!settings_.pure && settings_.locations) linked.emplace_back("lloc");
    for (const std::string& name : linked) {
      out_ << fmt::format("#define yy{0} {1}{0}\n", name, settings_.link_prefix);
    }
  }

  void write_declarations() {
    if (settings_.header_include.empty()) {
      write_yacc_declarations(out_, grammar_, settings_, symbols_);
    } else {
      out_ << "#include " << settings_.header_include << "\n";
    }
  }

  void write_kinds() {
    const std::string& prefix = settings_.symbol_prefix;
    out_ << "  " << prefix << "YYEMPTY = -2";
    for (std::size_t kind = 0; kind < symbols_.size(); ++kind) {
      out_ << fmt::format(",\n  {}{} = {}", prefix, symbols_[kind].kind_name, kind);
    }
    out_ << "\n";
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

  /// Its elements have the smallest type that will do. That type is returned.
  std::string_view write_numbers(std::string_view name, const std::vector<std::uint32_t>& numbers) {
    const std::string_view type = unsigned_type(std::ranges::max(numbers));
    std::vector<std::string> elements;
    elements.reserve(numbers.size());
    for (const std::uint32_t number : numbers) elements.push_back(std::to_string(number));
    write_array(fmt::format("{} {}", type, name), elements);
    return type;
  }

  void write_token_array() {
    std::vector<std::uint32_t> kinds(highest_token_number() + 1, index(Terminal::invalid));
    for (const Terminal each : grammar_.terminals.ids())
      kinds[grammar_.terminals[each].info.number] = index(each);
    write_numbers("yyllk_token_kinds", kinds);
  }

  void write_bytecode_arrays() {
    const Bytecode bytecode = make_bytecode(grammar_, program_.parser);
    const std::string_view word_type = write_numbers("yyllk_code", bytecode.code);
    out_ << fmt::format("typedef {} yyllk_word_type;\n\n", word_type);
    write_numbers("yyllk_entries", bytecode.entries);
    write_numbers("yyllk_rows", bytecode.rows);
  }

  void write_name_arrays() {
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
  }

  void write_token_cases() {
    for (const Terminal each : grammar_.terminals.ids()) {
      out_ << fmt::format("  case {}: return {}{};\n", grammar_.terminals[each].info.number,
                          settings_.symbol_prefix, symbols_[index(each)].kind_name);
    }
  }

  void write_rule_arrays() {
    std::vector<std::uint32_t> lengths{0};
    std::vector<std::uint32_t> kinds{0};
    std::vector<std::string> lines{"0"};
    for (const RuleDeclaration& rule : std::span(grammar_.rules).subspan(1)) {
      lengths.push_back(static_cast<std::uint32_t>(rule.right.size()));
      kinds.push_back(static_cast<std::uint32_t>(kind_of(grammar_, rule.left.symbol)));
      lines.push_back(std::to_string(rule.location.source->position(rule.location.begin).line));
    }
    write_numbers("yyllk_rule_lengths", lengths);
    write_numbers("yyllk_rule_kinds", kinds);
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

  /// The cases that run `codes`, which are the printers or the destructors. `chosen` says which of
  /// them a symbol has.
  void write_symbol_cases(const std::vector<SymbolCode>& codes,
                          std::optional<std::size_t> YaccSymbol::*chosen) {
    // Symbols share a case if they have the same code, and `$$` is the same member for them.
    std::map<std::size_t, std::map<std::string, std::string>> labels_by_code_and_member;
    for (const YaccSymbol& symbol : symbols_) {
      if (const std::optional<std::size_t> code = symbol.*chosen) {
        labels_by_code_and_member[*code][symbol.member] +=
            fmt::format("  case {}{}:\n", settings_.symbol_prefix, symbol.kind_name);
      }
    }
    for (const auto& [code, labels_by_member] : labels_by_code_and_member) {
      const Action action = resolve_symbol_code(codes[code].code, diagnostics_);
      for (const auto& group : labels_by_member) {
        const std::string& member = group.first;
        out_ << group.second;
        write_action(action, [&](const Reference& reference) {
          return reference.is_location ? "(*yylocationp)"
                                       : spell_value(reference, "(*yyvaluep)", member);
        });
        out_ << "    break;\n";
      }
    }
  }

  std::string spell_in_rule(const Reference& reference) const {
    if (reference.is_location)
      return reference.is_result ? "(yyloc)" : fmt::format("(yylsp[{}])", reference.offset);
    const std::string whole =
        reference.is_result ? "yyval" : fmt::format("yyvsp[{}]", reference.offset);
    const std::string member =
        reference.symbol ? symbols_[kind_of(grammar_, *reference.symbol)].member : "";
    return spell_value(reference, whole, member);
  }

  void write_token_reading() {
    SkeletonValues values;
    values.texts["is_trivia"] = trivia_condition(grammar_, "yyllk_number");
    values.conditions["has_trivia"] = !values.texts["is_trivia"].empty();
    write_skeleton(out_, yacc_skeletons::tokens_c, values);
  }

  void write_yyparse() {
    SkeletonValues values;
    values.texts["link"] = settings_.link_prefix;
    values.texts["parameters"] = yyparse_parameters(settings_);
    values.texts["most_steps"] = std::to_string(flow_.most_steps());
    values.conditions["has_copies"] = !flow_.copies().empty();
    values.conditions["is_direct"] = program_.is_direct;
    values.inserts["direct_code"] = [this] {
      write_direct_code(
          out_, grammar_, program_.parser,
          {[this](Rule rule) { return has_action(rule); },
           [this](Rule rule) { write_rule_action(rule); }, [this] { write_rule_cases(); },
           [this](Rule rule) { return kind_of(grammar_, grammar_.rules[rule].left.symbol); }});
    };
    values.inserts["initial_actions"] = [this] { write_initial_actions(); };
    values.inserts["rule_cases"] = [this] { write_rule_cases(); };
    write_skeleton(out_, yacc_skeletons::yyparse_c, values);
  }

  void write_initial_actions() {
    for (const InitialAction& each : grammar_.settings.initial_actions) {
      for (const Word& code : each.blocks) {
        write_action(resolve_symbol_code(code, diagnostics_), [&](const Reference& reference) {
          return reference.is_location ? "(yylloc)" : spell_value(reference, "yylval", "");
        });
      }
    }
  }

  /// Whether the rule's value is anything but that of its first symbol.
  bool has_action(Rule rule) const {
    if (grammar_.rules[rule].action) return true;
    const std::vector<std::size_t> sources = flow_.sources(rule);
    return !sources.empty() && sources[0] != 0;
  }

  void write_rule_action(Rule rule) {
    if (grammar_.rules[rule].action) {
      write_action(actions_[rule], [&](const Reference& each) { return spell_in_rule(each); });
    } else {
      out_ << fmt::format("    yyval = yyvsp[{} - yylen];\n", flow_.sources(rule)[0] + 1);
    }
  }

  void write_rule_cases() {
    // As in Bison, the action of a useless rule is left out, and so need not compile.
    for (const Rule rule : flow_.running_rules()) {
      if (!has_action(rule)) continue;
      out_ << fmt::format("  case {}: {}\n", index(rule), c_comment(grammar_.text(rule)));
      write_rule_action(rule);
      out_ << "    break;\n";
    }
  }

  void write_epilogue() {
    if (grammar_.epilogue) out_.user_code(grammar_.epilogue->text, grammar_.epilogue->location);
  }

  const Compilation& compilation_;
  const bool explains_errors_;
  const ValueFlow flow_;
  const Grammar& grammar_;
  Diagnostics& diagnostics_;
  const YaccSettings settings_;
  const IdVector<Rule, Action> actions_;
  const std::vector<YaccSymbol> symbols_;
  const YaccProgram program_;
  CodeWriter out_;
};

}  // namespace

std::vector<OutputFile> emit_yacc(const Compilation& compilation, const YaccOptions& options,
                                  const Limits& limits, Diagnostics& diagnostics) {
  refuse_steering(*compilation.grammar, "yacc", diagnostics);
  return YaccWriter(compilation, options, limits, diagnostics).write();
}

std::string show_yacc_floyd(const Compilation& compilation, const YaccOptions& options,
                            const Limits& limits) {
  Diagnostics reported_elsewhere;
  const YaccSettings settings =
      read_yacc_settings(*compilation.grammar, options, reported_elsewhere);
  return floyd_text(*compilation.grammar,
                    make_yacc_program(compilation, settings, options.form, limits).floyd);
}

}  // namespace llk
