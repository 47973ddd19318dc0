// Combines the grammar's Settings with Bison's command line, and refuses what a yacc parser of ours
// cannot honour.
//
// A variable that was passed over in silence could change what a program means. So all definitions
// are put on one list, each is taken off it as it is understood, and what is left is refused.
#include "compiler/emit/yacc/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdio>
#include <filesystem>
#include <map>

#include "compiler/emit/actions.hpp"
#include "compiler/emit/file_order.hpp"
#include "compiler/lower/read_settings.hpp"
#include "compiler/read/c_code.hpp"

namespace llk {
namespace {

std::string without_brackets(std::string_view value) {
  if (value.size() >= 2 && (value[0] == '{' || value[0] == '"'))
    value = trimmed(value.substr(1, value.size() - 2));
  return std::string(value);
}

// As in Bison, `.y` gives `.c` and `.h`, and `.ypp` gives `.cpp` and `.hpp`.
std::string with_letter(std::string extension, char from, char to) {
  std::ranges::replace(extension, from, to);
  std::ranges::replace(extension, static_cast<char>(std::toupper(from)),
                       static_cast<char>(std::toupper(to)));
  return extension;
}

// With tags and no `%union`, yacc leaves it to the user to declare YYSTYPE. A grammar whose tags
// nothing uses, and which shows no sign of such a declaration, gets `int` all the same.
bool needs_users_type(const Grammar& grammar) {
  Diagnostics unheard;
  for (const Rule rule : grammar.rules.ids()) {
    if (!grammar.rules[rule].action) continue;
    for (const Reference& each : resolve_action(grammar, rule, false, unheard).references) {
      if (!each.is_location && !each.tag.empty()) return true;
    }
  }
  const std::string_view text = grammar.starts[0].location.source->text();
  const auto is_mentioned = [&](std::string_view sign) { return text.find(sign) != npos; };
  constexpr std::string_view signs[] = {"STYPE", "include \"", "lval.", "$$"};
  return has_value_types(grammar) && std::ranges::any_of(signs, is_mentioned);
}

/// One of the names that both the command line and the grammar can give. Empty means not given.
std::string chosen_name(const YaccOptions& options, const std::string& by_option,
                        const std::string& by_directive) {
  if (by_option.empty() || by_directive.empty())
    return by_option.empty() ? by_directive : by_option;
  return options.is_llk_yacc ? by_directive : by_option;
}

void refuse_for_yacc(Location location, const std::string& what, const YaccOptions& options,
                     Diagnostics& diagnostics) {
  diagnostics.error(Problem::yacc_unsupported, location,
                    fmt::format("{} does not support {}",
                                options.is_llk_yacc ? "llk-yacc" : "--format=yacc", what));
}

/// Refuses the directives that ask for anything but Bison's deterministic parser in C.
void check_kind_of_parser(const Settings& given, const YaccOptions& options,
                          Diagnostics& diagnostics) {
  const auto refuse = [&](Location location, const std::string& what) {
    refuse_for_yacc(location, what, options, diagnostics);
  };
  for (const Location location : given.glr_parser) refuse(location, "%glr-parser");
  for (const Location location : given.nondeterministic_parser) {
    refuse(location, "%nondeterministic-parser");
  }
  for (const OutputRequest& each : given.skeletons) {
    if (each.quoted != "\"yacc.c\"") refuse(each.location, "%skeleton " + printable(each.quoted));
  }
  for (const OutputRequest& each : given.languages) {
    if (each.quoted == "\"c\"" || each.quoted == "\"C\"") continue;
    refuse(each.location, "%language " + printable(each.quoted));
  }
  for (const Word& version : given.required_versions) {
    if (is_imitated_version(version)) continue;
    refuse(version.location, fmt::format("%require {}: it follows Bison {}",
                                         printable(version.text), fmt::join(imitated_bison, ".")));
  }
  for (const CodeBlock& block : given.code_blocks) {
    if (block.kind != CodeBlock::Kind::unknown) continue;
    refuse(block.qualifier.location, "%code " + printable(block.qualifier.text));
  }
}

/// Whether the code has an `@$`, `@1`, `@name` or the like.
bool has_location_reference(const Word& code) {
  const std::string_view text = code.text;
  std::size_t at = 0;
  while (at + 1 < text.size()) {
    const char next = text[at + 1];
    const bool names_symbol = is_c_name_part(next) || next == '$' || next == '[' || next == '-';
    if (text[at] == '@' && names_symbol) return true;
    at = std::max(at + 1, skip_c_literal_or_comment(text, at));
  }
  return false;
}

/// As in Bison, code that refers to a location turns locations on.
bool refers_to_locations(const Grammar& grammar) {
  const auto in_rule = [](const RuleDeclaration& rule) {
    return rule.action && has_location_reference(*rule.action);
  };
  const auto in_initial_action = [](const InitialAction& action) {
    return has_location_reference(action.blocks[0]);
  };
  const Settings& given = grammar.settings;
  return std::ranges::any_of(grammar.rules, in_rule) ||
         std::ranges::any_of(given.initial_actions, in_initial_action) ||
         std::ranges::any_of(given.destructors, has_location_reference, &SymbolCode::code) ||
         std::ranges::any_of(given.printers, has_location_reference, &SymbolCode::code);
}

class YaccSettingsReader {
 public:
  YaccSettingsReader(const Grammar& grammar, const YaccOptions& options, Diagnostics& diagnostics)
      : grammar_(grammar), given_(grammar.settings), options_(options), diagnostics_(diagnostics) {}

  YaccSettings read() && {
    Diagnostics found;
    check_kind_of_parser(given_, options_, found);
    for (const Parameter& parameter : given_.parameters) add_parameter(parameter, found);
    for (const Definition& definition : given_.definitions) define(definition, found);
    add_in_file_order(found, diagnostics_);

    for (const YaccOptions::Definition& each : options_.definitions) define_from_command_line(each);
    if (grammar_.starts.size() > 1) refuse(grammar_.starts[1].location, "a second %start symbol");
    settings_.posix = options_.posix || given_.posix;
    settings_.lines = !options_.no_lines && given_.line_directives;
    read_paths();
    read_prefixes();
    read_types();
    read_behaviour();
    check_automaton();
    if (take_flag(Variable::token_raw)) refuse_characters();
    for (const auto& [name, definition] : untaken_) {
      if (definition.variable == Variable::without_effect) continue;
      refuse(definition.location, "%define " + printable(name));
    }
    return std::move(settings_);
  }

 private:
  void refuse(Location location, const std::string& what) {
    refuse_for_yacc(location, what, options_, diagnostics_);
  }

  void complain(Location location, std::string text) {
    diagnostics_.error(Problem::yacc_setting, location, std::move(text));
  }

  void refuse_characters() {
    for (const TerminalDeclaration& each : grammar_.terminals) {
      if (!each.info.name.starts_with('\'')) continue;
      complain(each.location, "under api.token.raw a character is not its own token number");
    }
  }

  void add_parameter(const Parameter& parameter, Diagnostics& diagnostics) {
    const Word& word = parameter.declaration;
    const CParameter declared = read_c_parameter(word.text);
    if (declared.name.empty()) {
      diagnostics.error(Problem::yacc_setting, word.location, "this parameter has no name");
    }
    if (parameter.for_parser) settings_.parse_parameters.push_back(declared);
    if (parameter.for_lexer) settings_.lex_parameters.push_back(declared);
  }

  void define(const Definition& definition, Diagnostics& diagnostics) {
    const auto [entry, is_new] = untaken_.try_emplace(definition.name, definition);
    const Definition& first = entry->second;
    if (is_new || without_brackets(first.written) == without_brackets(definition.written)) return;
    const bool is_in_grammar = definition.location.source != nullptr;
    diagnostics.error(Problem::yacc_setting, is_in_grammar ? definition.location : first.location,
                      fmt::format("%define {} is given two values", printable(definition.name)));
  }

  /// Whether a definition from the command line would change the table, which is already made.
  bool comes_too_late(const Definition& definition) const {
    const Variable variable = definition.variable;
    if (variable != Variable::lr_type && variable != Variable::token_raw) return false;
    std::string in_table = variable == Variable::lr_type ? "lalr" : "false";
    for (const Definition& each : given_.definitions) {
      if (each.variable == variable) in_table = without_brackets(each.written);
    }
    return definition.written != in_table;
  }

  void define_from_command_line(const YaccOptions::Definition& option) {
    const Definition definition = make_definition(option.variable, option.value);
    if (comes_too_late(definition)) {
      refuse({}, fmt::format("-D{0}; write %define {0} in the grammar", definition.name));
    }
    if (option.forced) untaken_.erase(definition.name);
    define(definition, diagnostics_);
  }

  /// The variable's definition, if it has one that is not yet taken.
  Definition* find(Variable variable) {
    for (auto& [name, definition] : untaken_) {
      if (definition.variable == variable) return &definition;
    }
    return nullptr;
  }

  std::optional<Definition> take(Variable variable) {
    const Definition* const found = find(variable);
    if (found == nullptr) return std::nullopt;
    Definition definition = *found;
    untaken_.erase(definition.name);
    return definition;
  }

  std::string take_text(Variable variable, const std::string& otherwise = "") {
    const std::optional<Definition> definition = take(variable);
    return definition ? without_brackets(definition->written) : otherwise;
  }

  /// One of `supported`, of which the first is the default. No value means `true`.
  std::string take_word(Variable variable, const std::vector<std::string>& supported) {
    const std::optional<Definition> definition = take(variable);
    if (!definition) return supported[0];
    std::string word = definition->written.empty() ? "true" : without_brackets(definition->written);
    if (std::ranges::count(supported, word) != 0) return word;
    refuse(definition->location, fmt::format("%define {} {}; it takes {}", definition->name,
                                             printable(word), fmt::join(supported, ", ")));
    return supported[0];
  }

  bool take_flag(Variable variable) { return take_word(variable, {"false", "true"}) == "true"; }

  void read_paths() {
    YaccFileNames names = name_yacc_files(grammar_, options_);
    settings_.source_path = std::move(names.source);
    settings_.header_path = std::move(names.header);
    const std::optional<Definition> include = take(Variable::header_include);
    if (!include || settings_.header_path.empty()) return;
    settings_.header_include =
        include->written.starts_with('{') ? without_brackets(include->written) : include->written;
  }

  void read_prefixes() {
    settings_.type_prefix = take_text(Variable::prefix, "yy");
    settings_.link_prefix =
        chosen_name(options_, options_.name_prefix, given_.name_prefix.value_or(""));
    if (settings_.link_prefix.empty()) settings_.link_prefix = settings_.type_prefix;
    for (const char c : settings_.type_prefix)
      settings_.macro_prefix += static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
    settings_.token_prefix = take_text(Variable::token_prefix);
    settings_.symbol_prefix = take_text(Variable::symbol_prefix, "YYSYMBOL_");
  }

  void read_types() {
    settings_.union_name = take_text(Variable::value_union_name, settings_.macro_prefix + "STYPE");
    if (!given_.union_name.empty()) settings_.union_name = given_.union_name;
    settings_.location_type = take_text(Variable::location_type);
    const std::optional<Definition> type = take(Variable::value_type);
    if (!type && !given_.has_union())
      settings_.user_declares_value_type = needs_users_type(grammar_);
    if (!type || type->written == "union-directive") return;
    if (given_.has_union()) {
      complain(type->location, "%define api.value.type and %union exclude each other");
    } else if (type->written == "union") {
      settings_.tags_are_types = true;
    } else if (type->written.starts_with('{') || type->written.starts_with('"')) {
      settings_.value_type = without_brackets(type->written);
    } else {
      refuse(type->location,
             "%define api.value.type " + printable(type->written) + "; it takes union or a {type}");
    }
  }

  void read_behaviour() {
    const std::string purity = take_word(Variable::pure, {"false", "true", "full"});
    settings_.fully_pure = purity == "full";
    settings_.pure = purity != "false" || given_.pure_parser;
    settings_.locations = take_flag(Variable::locations) || options_.locations ||
                          given_.locations || refers_to_locations(grammar_);
    settings_.error_takes_location =
        settings_.locations &&
        (purity == "full" || (settings_.pure && !settings_.parse_parameters.empty()));
    settings_.trace = take_flag(Variable::parse_trace) || options_.debug || given_.debug;

    const std::vector<std::string> kinds{"simple", "verbose", "detailed", "custom"};
    const auto kind = std::ranges::find(kinds, take_word(Variable::parse_error, kinds));
    settings_.messages = given_.error_verbose
                             ? YaccSettings::Messages::verbose
                             : make_id<YaccSettings::Messages>(kind - kinds.begin());
    settings_.lookahead_correction = take_word(Variable::parse_lac, {"none", "full"}) == "full";
    take_word(Variable::push_pull, {"pull"});
  }

  void check_automaton() {
    Definition* const reductions = find(Variable::lr_default_reduction);
    // Canonical LR differs from IELR in making no default reductions, unless it is told to.
    std::vector<std::string> automata{"lalr", "ielr"};
    if (reductions != nullptr) automata.emplace_back("canonical-lr");
    take_word(Variable::lr_type, automata);
    // Older Bisons say `all` for `most`.
    if (reductions != nullptr && without_brackets(reductions->written) == "all") {
      reductions->written = "most";
    }
    take_word(Variable::lr_default_reduction, {"most"});
  }

  const Grammar& grammar_;
  const Settings& given_;
  const YaccOptions& options_;
  Diagnostics& diagnostics_;
  /// The definitions that have not been understood yet, by name.
  std::map<std::string, Definition> untaken_;
  YaccSettings settings_;
};

}  // namespace

YaccFileNames name_yacc_files(const Grammar& grammar, const YaccOptions& options) {
  namespace fs = std::filesystem;
  const Settings& given = grammar.settings;
  YaccFileNames names;
  names.source = chosen_name(options, options.output, given.output_path);
  if (names.source.empty()) {
    const fs::path path(grammar.starts[0].location.source->path());
    const bool is_posix = options.posix || given.posix;
    names.source = chosen_name(options, options.file_prefix, given.file_prefix);
    if (names.source.empty()) names.source = is_posix ? "y" : path.stem().string();
    const std::string extension = path.extension().string();
    const bool follows = options.is_llk_yacc ? !extension.empty() : extension.starts_with(".y");
    names.source += ".tab" + (follows && !is_posix ? with_letter(extension, 'y', 'c') : ".c");
  }

  const std::string extension = fs::path(names.source).extension().string();
  const std::string stem = names.source.substr(0, names.source.size() - extension.size());
  constexpr std::string_view tab = ".tab";
  names.report_stem = stem.ends_with(tab) ? stem.substr(0, stem.size() - tab.size()) : stem;

  if (!options.header && !given.header_path) return names;
  names.header = chosen_name(options, options.header.value_or(""), given.header_path.value_or(""));
  if (names.header.empty()) {
    names.header = stem + (extension.empty() ? ".h" : with_letter(extension, 'c', 'h'));
    if (names.header == names.source) names.header += ".h";
  }
  return names;
}

bool is_imitated_version(const Word& version) {
  std::array<unsigned, 3> wanted{};
  const std::string text(version.text);
  const int numbers =
      std::sscanf(text.c_str(), "\"%4u.%4u.%4u", &wanted[0], &wanted[1], &wanted[2]);
  return numbers >= 1 && wanted <= imitated_bison;
}

YaccSettings read_yacc_settings(const Grammar& grammar, const YaccOptions& options,
                                Diagnostics& diagnostics) {
  return YaccSettingsReader(grammar, options, diagnostics).read();
}

}  // namespace llk
