// Every `%define` is taken off a list as it is understood, and what is left is refused: a variable
// that was passed over in silence could change what a program means.
#include "compiler/emit/yacc/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdio>
#include <filesystem>
#include <map>

#include "compiler/emit/actions.hpp"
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

class YaccSettingsReader {
 public:
  YaccSettingsReader(const Grammar& grammar, const YaccOptions& options, Diagnostics& diagnostics)
      : grammar_(grammar), options_(options), diagnostics_(diagnostics) {}

  YaccSettings read() && {
    for (const Directive& directive : grammar_.directives) read_directive(directive);
    for (const YaccOptions::Definition& each : options_.definitions) define_from_outside(each);
    if (grammar_.starts.size() > 1) refuse(grammar_.starts[1].location, "a second %start symbol");
    settings_.posix = options_.posix || has("yacc") || has("fixed-output-files");
    settings_.lines = !options_.no_lines && !has("no-lines");
    read_paths();
    read_prefixes();
    read_types();
    read_behaviour();
    if (take_flag("api.token.raw")) refuse_characters();
    for (const auto& [variable, setting] : variables_) {
      refuse(setting.location, "%define " + printable(variable));
    }
    return std::move(settings_);
  }

 private:
  struct Setting {
    /// With its braces or quotes.
    std::string value;
    Location location;
  };

  bool has(std::string_view directive) const { return grammar_.directive(directive) != nullptr; }

  std::string string_of(std::string_view name) const {
    const Directive* directive = grammar_.directive(name);
    if (directive == nullptr || directive->arguments.empty()) return "";
    return decode_c_literal(directive->arguments[0].text).value_or("");
  }

  void refuse(Location location, const std::string& what) {
    diagnostics_.error(Problem::yacc_unsupported, location,
                       "--format=yacc does not support " + what);
  }

  void complain(Location location, std::string text) {
    diagnostics_.error(Problem::yacc_setting, location, std::move(text));
  }

  void read_directive(const Directive& directive) {
    const std::string& name = directive.name;
    const std::vector<Word>& words = directive.arguments;
    if (name == "define") {
      const std::string text(words.size() == 1 ? "" : words[1].text);
      define(std::string(words[0].text),
             {words.back().kind == Word::Kind::code ? '{' + text + '}' : text, directive.location});
    } else if (name == "glr-parser" || name == "nondeterministic-parser") {
      refuse(directive.location, '%' + name);
    } else if (name == "skeleton" || name == "language") {
      const std::string_view value = words[0].text;
      if (name == "skeleton" ? value != "\"yacc.c\"" : value != "\"c\"" && value != "\"C\"")
        refuse(directive.location, fmt::format("%{} {}", name, printable(value)));
    } else if (name == "require") {
      check_version(words[0]);
    } else if (name == "code" && words.size() == 2) {
      if (words[0].text != "top" && words[0].text != "requires" && words[0].text != "provides")
        refuse(words[0].location, "%code " + printable(words[0].text));
    } else if (name.ends_with("param")) {
      for (const Word& word : words) add_parameter(name, word);
    }
  }

  void refuse_characters() {
    for (const TerminalDeclaration& each : grammar_.terminals) {
      if (!each.info.name.starts_with('\'')) continue;
      complain(each.location, "under api.token.raw a character is not its own token number");
    }
  }

  void check_version(const Word& version) {
    constexpr std::array<unsigned, 3> imitated{3, 8, 2};
    std::array<unsigned, 3> wanted{};
    const std::string text(version.text);
    if (std::sscanf(text.c_str(), "\"%4u.%4u.%4u", &wanted[0], &wanted[1], &wanted[2]) < 1 ||
        wanted > imitated) {
      refuse(version.location, "%require " + printable(text) + ": it follows Bison 3.8.2");
    }
  }

  void add_parameter(const std::string& directive, const Word& word) {
    const CParameter parameter = read_c_parameter(word.text);
    if (parameter.name.empty()) complain(word.location, "this parameter has no name");
    if (directive != "lex-param") settings_.parse_parameters.push_back(parameter);
    if (directive != "parse-param") settings_.lex_parameters.push_back(parameter);
  }

  void define(const std::string& variable, const Setting& setting) {
    const auto [known, is_new] = variables_.try_emplace(variable, setting);
    if (is_new || without_brackets(known->second.value) == without_brackets(setting.value)) return;
    complain(setting.location.source != nullptr ? setting.location : known->second.location,
             fmt::format("%define {} is given two values", printable(variable)));
  }

  void define_from_outside(YaccOptions::Definition given) {
    given.variable = std::string(present_variable_name(given.variable));
    // These two shape the table, which is made by now.
    if ((given.variable == "lr.type" || given.variable == "api.token.raw") &&
        grammar_.definition(given.variable)
                .value_or(given.variable == "lr.type" ? "lalr" : "false") != given.value) {
      refuse({}, fmt::format("-D{0}; write %define {0} in the grammar", given.variable));
    }
    if (given.forced) variables_.erase(given.variable);
    define(given.variable, {given.value, {}});
  }

  std::optional<Setting> take(const std::string& variable) {
    auto node = variables_.extract(variable);
    return node ? std::optional(std::move(node.mapped())) : std::nullopt;
  }

  std::string take_text(const std::string& variable, const std::string& otherwise = "") {
    const std::optional<Setting> setting = take(variable);
    return setting ? without_brackets(setting->value) : otherwise;
  }

  /// One of `supported`, of which the first is the default. No value means `true`.
  std::string take_word(const std::string& variable, const std::vector<std::string>& supported) {
    const std::optional<Setting> setting = take(variable);
    if (!setting) return supported[0];
    std::string word = setting->value.empty() ? "true" : without_brackets(setting->value);
    if (std::ranges::count(supported, word) != 0) return word;
    refuse(setting->location, fmt::format("%define {} {}; it takes {}", variable, printable(word),
                                          fmt::join(supported, ", ")));
    return supported[0];
  }

  bool take_flag(const std::string& variable) {
    return take_word(variable, {"false", "true"}) == "true";
  }

  void read_paths() {
    namespace fs = std::filesystem;
    const fs::path grammar(grammar_.starts[0].location.source->path());
    std::string& source = settings_.source_path;
    source = options_.output.empty() ? string_of("output") : options_.output;
    if (source.empty()) {
      source = options_.file_prefix.empty() ? string_of("file-prefix") : options_.file_prefix;
      if (source.empty()) source = settings_.posix ? "y" : grammar.stem().string();
      const std::string extension = grammar.extension().string();
      const bool follows = !settings_.posix && extension.starts_with(".y");
      source += ".tab" + (follows ? with_letter(extension, 'y', 'c') : ".c");
    }
    const std::optional<Setting> include = take("api.header.include");
    if (!options_.header && !has("header") && !has("defines")) return;
    std::string& header = settings_.header_path;
    for (const std::string& name :
         {options_.header.value_or(""), string_of("header"), string_of("defines")}) {
      if (header.empty()) header = name;
    }
    if (header.empty()) {
      const std::string extension = with_letter(fs::path(source).extension().string(), 'c', 'h');
      header = fs::path(source).replace_extension(extension.empty() ? ".h" : extension).string();
      if (header == source) header += ".h";
    }
    if (!include) return;
    settings_.header_include =
        include->value.starts_with('{') ? without_brackets(include->value) : include->value;
  }

  void read_prefixes() {
    settings_.type_prefix = take_text("api.prefix", "yy");
    settings_.link_prefix =
        options_.name_prefix.empty() ? string_of("name-prefix") : options_.name_prefix;
    if (settings_.link_prefix.empty()) settings_.link_prefix = settings_.type_prefix;
    for (const char c : settings_.type_prefix)
      settings_.macro_prefix += static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
    settings_.token_prefix = take_text("api.token.prefix");
    settings_.symbol_prefix = take_text("api.symbol.prefix", "YYSYMBOL_");
  }

  void read_types() {
    const Directive* const members = grammar_.directive("union");
    settings_.union_name = take_text("api.value.union.name", settings_.macro_prefix + "STYPE");
    for (const Directive& each : grammar_.directives) {
      if (each.name == "union" && each.arguments.size() == 2)
        settings_.union_name = each.arguments[0].text;
    }
    settings_.location_type = take_text("api.location.type");
    const std::optional<Setting> type = take("api.value.type");
    if (!type && members == nullptr)
      settings_.user_declares_value_type = needs_users_type(grammar_);
    if (!type || type->value == "union-directive") return;
    if (members != nullptr) {
      complain(type->location, "%define api.value.type and %union exclude each other");
    } else if (type->value == "union") {
      settings_.tags_are_types = true;
    } else if (type->value.starts_with('{') || type->value.starts_with('"')) {
      settings_.value_type = without_brackets(type->value);
    } else {
      refuse(type->location,
             "%define api.value.type " + printable(type->value) + "; it takes union or a {type}");
    }
  }

  void read_behaviour() {
    const std::string purity = take_word("api.pure", {"false", "true", "full"});
    settings_.fully_pure = purity == "full";
    settings_.pure = purity != "false" || has("pure-parser");
    const auto mentions_location = [](const RuleDeclaration& rule) {
      return rule.action && has_location_reference(*rule.action);
    };
    settings_.locations = take_flag("locations") || options_.locations || has("locations") ||
                          std::ranges::any_of(grammar_.rules, mentions_location);
    for (const Directive& each : grammar_.directives) {
      if (each.name == "initial-action" || each.name == "destructor" || each.name == "printer")
        settings_.locations = settings_.locations || has_location_reference(each.arguments[0]);
    }
    settings_.error_takes_location =
        settings_.locations &&
        (purity == "full" || (settings_.pure && !settings_.parse_parameters.empty()));
    settings_.trace = take_flag("parse.trace") || options_.debug || has("debug");

    const std::vector<std::string> kinds{"simple", "verbose", "detailed", "custom"};
    const auto kind = std::ranges::find(kinds, take_word("parse.error", kinds));
    settings_.messages = has("error-verbose")
                             ? YaccSettings::Messages::verbose
                             : make_id<YaccSettings::Messages>(kind - kinds.begin());
    settings_.lookahead_correction = take_word("parse.lac", {"none", "full"}) == "full";

    take_word("api.push-pull", {"pull"});
    // Canonical LR differs from IELR in making no default reductions, unless it is told to.
    std::vector<std::string> automata{"lalr", "ielr"};
    if (variables_.contains("lr.default-reduction")) automata.emplace_back("canonical-lr");
    take_word("lr.type", automata);
    // Older Bisons say `all` for `most`.
    const auto reductions = variables_.find("lr.default-reduction");
    if (reductions != variables_.end() && without_brackets(reductions->second.value) == "all")
      reductions->second.value = "most";
    take_word("lr.default-reduction", {"most"});
    // These tune parts of Bison that have no counterpart.
    for (const char* variable : {"lr.keep-unreachable-state", "parse.assert",
                                 "parse.lac.es-capacity-initial", "parse.lac.memory-trace"}) {
      take(variable);
    }
  }

  static bool has_location_reference(const Word& code) {
    for (std::size_t at = 0; at + 1 < code.text.size();
         at = std::max(at + 1, skip_c_literal_or_comment(code.text, at))) {
      const char next = code.text[at + 1];
      if (code.text[at] == '@' &&
          (is_c_name_part(next) || next == '$' || next == '[' || next == '-')) {
        return true;
      }
    }
    return false;
  }

  const Grammar& grammar_;
  const YaccOptions& options_;
  Diagnostics& diagnostics_;
  std::map<std::string, Setting> variables_;
  YaccSettings settings_;
};

}  // namespace

YaccSettings read_yacc_settings(const Grammar& grammar, const YaccOptions& options,
                                Diagnostics& diagnostics) {
  return YaccSettingsReader(grammar, options, diagnostics).read();
}

}  // namespace llk
