#include "compiler/lower/read_settings.hpp"

#include <fmt/core.h>

#include <cassert>
#include <optional>
#include <utility>

#include "compiler/grammar/grammar.hpp"
#include "compiler/read/c_code.hpp"

namespace llk {
namespace {

/// What older Bisons call a variable, and its present name.
constexpr std::pair<std::string_view, std::string_view> renamed_variables[] = {
    {"api.push_pull", "api.push-pull"},
    {"api.tokens.prefix", "api.token.prefix"},
    {"location_type", "api.location.type"},
    {"lr.default-reductions", "lr.default-reduction"},
    {"lr.keep-unreachable-states", "lr.keep-unreachable-state"},
    {"lr.keep_unreachable_states", "lr.keep-unreachable-state"},
    {"namespace", "api.namespace"},
    {"stype", "api.value.type"},
};

constexpr std::pair<std::string_view, Variable> known_variables[] = {
    {"api.header.include", Variable::header_include},
    {"api.location.type", Variable::location_type},
    {"api.namespace", Variable::name_space},
    {"api.prefix", Variable::prefix},
    {"api.pure", Variable::pure},
    {"api.push-pull", Variable::push_pull},
    {"api.symbol.prefix", Variable::symbol_prefix},
    {"api.token.prefix", Variable::token_prefix},
    {"api.token.raw", Variable::token_raw},
    {"api.value.type", Variable::value_type},
    {"api.value.union.name", Variable::value_union_name},
    {"locations", Variable::locations},
    {"lr.default-reduction", Variable::lr_default_reduction},
    {"lr.keep-unreachable-state", Variable::without_effect},
    {"lr.type", Variable::lr_type},
    {"parse.assert", Variable::without_effect},
    {"parse.error", Variable::parse_error},
    {"parse.lac", Variable::parse_lac},
    {"parse.lac.es-capacity-initial", Variable::without_effect},
    {"parse.lac.memory-trace", Variable::without_effect},
    {"parse.trace", Variable::parse_trace},
};

constexpr std::pair<std::string_view, LrType> lr_types[] = {
    {"lalr", LrType::lalr},
    {"ielr", LrType::ielr},
    {"canonical-lr", LrType::canonical},
};

constexpr std::pair<std::string_view, CodeBlock::Kind> code_qualifiers[] = {
    {"top", CodeBlock::Kind::top},
    {"requires", CodeBlock::Kind::required},
    {"provides", CodeBlock::Kind::provided},
};

template <class Value, std::size_t size>
std::optional<Value> find_by_name(const std::pair<std::string_view, Value> (&table)[size],
                                  std::string_view name) {
  for (const auto& [key, value] : table) {
    if (key == name) return value;
  }
  return std::nullopt;
}

/// The string that is the directive's argument, decoded. It is empty if there is none.
std::string string_argument(const Directive& directive) {
  if (directive.arguments.empty()) return "";
  return decode_c_literal(directive.arguments[0].text).value_or("");
}

std::string_view without_braces_or_quotes(const Word& value) {
  if (value.kind == Word::Kind::string) return value.text.substr(1, value.text.size() - 2);
  return trimmed(value.text);
}

class SettingsReader {
 public:
  explicit SettingsReader(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  Settings read(const std::vector<Directive>& directives) && {
    for (const Directive& directive : directives) {
      read_option(directive);
      read_name(directive);
      read_code(directive);
    }
    // `%defines` is the older form of `%header`, and names the file only if that does not.
    const bool names_header = settings_.header_path && !settings_.header_path->empty();
    if (defines_path_ && !names_header) settings_.header_path = defines_path_;
    return std::move(settings_);
  }

 private:
  void read_option(const Directive& directive) {
    const std::string& name = directive.name;
    if (name == "define") {
      read_definition(directive);
    } else if (name == "glr-parser") {
      settings_.glr_parser.push_back(directive.location);
    } else if (name == "nondeterministic-parser") {
      settings_.nondeterministic_parser.push_back(directive.location);
    } else if (name == "skeleton") {
      settings_.skeletons.push_back({directive.arguments[0].text, directive.location});
    } else if (name == "language") {
      settings_.languages.push_back({directive.arguments[0].text, directive.location});
    } else if (name == "require") {
      settings_.required_versions.push_back(directive.arguments[0]);
    } else if (name == "debug") {
      settings_.debug = true;
    } else if (name == "error-verbose") {
      settings_.error_verbose = true;
    } else if (name == "locations") {
      settings_.locations = true;
    } else if (name == "pure-parser") {
      settings_.pure_parser = true;
    } else if (name == "yacc" || name == "fixed-output-files") {
      settings_.posix = true;
    } else if (name == "no-lines") {
      settings_.line_directives = false;
    }
  }

  void read_name(const Directive& directive) {
    const std::string& name = directive.name;
    if (name == "output") {
      settings_.output_path = string_argument(directive);
    } else if (name == "file-prefix") {
      settings_.file_prefix = string_argument(directive);
    } else if (name == "header") {
      settings_.header_path = string_argument(directive);
    } else if (name == "defines") {
      defines_path_ = string_argument(directive);
    } else if (name == "name-prefix") {
      settings_.name_prefix = string_argument(directive);
    }
  }

  void read_code(const Directive& directive) {
    const std::string& name = directive.name;
    const std::vector<Word>& words = directive.arguments;
    for (const Word& word : words) {
      const bool is_code = word.kind == Word::Kind::code || word.kind == Word::Kind::prologue;
      if (is_code) settings_.all_code.push_back(word);
    }
    if (name == "{" || name == "code") {
      read_code_block(directive);
    } else if (name == "union") {
      if (words.size() == 2) settings_.union_name = words[0].text;
      settings_.union_members.push_back(words.back());
    } else if (name == "param" || name == "parse-param" || name == "lex-param") {
      for (const Word& word : words) {
        settings_.parameters.push_back({.declaration = word,
                                        .for_parser = name != "lex-param",
                                        .for_lexer = name != "parse-param"});
      }
    } else if (name == "initial-action") {
      settings_.initial_actions.push_back({words, directive.location});
    } else if (name == "destructor" || name == "printer") {
      std::vector<SymbolCode>& list =
          name == "printer" ? settings_.printers : settings_.destructors;
      list.push_back({words[0], {words.begin() + 1, words.end()}, directive.location});
    }
  }

  void read_code_block(const Directive& directive) {
    using Kind = CodeBlock::Kind;
    assert(!directive.arguments.empty());
    CodeBlock block{.code = directive.arguments.back(), .location = directive.location};
    if (block.is_prologue()) {
      block.kind = settings_.has_union() ? Kind::prologue_after_union : Kind::prologue_before_union;
    } else if (directive.arguments.size() == 2) {
      block.qualifier = directive.arguments[0];
      block.kind = find_by_name(code_qualifiers, block.qualifier.text).value_or(Kind::unknown);
    }
    settings_.code_blocks.push_back(block);
  }

  void read_definition(const Directive& directive) {
    const std::vector<Word>& words = directive.arguments;
    assert(words.size() == 1 || words.size() == 2);
    const Word value = words.size() == 2 ? words[1] : Word{.location = words[0].location};
    std::string written(value.text);
    if (value.kind == Word::Kind::code) written = '{' + written + '}';

    Definition definition = make_definition(words[0].text, std::move(written));
    definition.location = directive.location;
    definition.value_location = value.location;

    const std::string_view text = without_braces_or_quotes(value);
    switch (definition.variable) {
      case Variable::lr_type: read_lr_type(text, value.location); break;
      case Variable::token_raw: settings_.raw_token_numbers = text != "false"; break;
      case Variable::token_prefix: settings_.token_prefix = text; break;
      case Variable::prefix: settings_.api_prefix = text; break;
      case Variable::name_space: settings_.name_space = text; break;
      case Variable::value_type: settings_.value_type = text; break;
      default: break;
    }
    settings_.definitions.push_back(std::move(definition));
  }

  // This variable changes the language, so a wrong value is an error whatever the output is.
  void read_lr_type(std::string_view text, Location location) {
    if (const std::optional<LrType> type = find_by_name(lr_types, text)) {
      settings_.lr_type = *type;
      return;
    }
    diagnostics_.error(
        Problem::unknown_directive, location,
        fmt::format("unknown lr.type '{}'; it takes lalr, ielr or canonical-lr", printable(text)));
  }

  Diagnostics& diagnostics_;
  Settings settings_;
  std::optional<std::string> defines_path_;
};

}  // namespace

Settings read_settings(const std::vector<Directive>& directives, Diagnostics& diagnostics) {
  return SettingsReader(diagnostics).read(directives);
}

Definition make_definition(std::string_view name, std::string written) {
  const std::string_view present_name = find_by_name(renamed_variables, name).value_or(name);
  return {.variable = find_by_name(known_variables, present_name).value_or(Variable::unknown),
          .name = std::string(present_name),
          .written = std::move(written)};
}

}  // namespace llk
