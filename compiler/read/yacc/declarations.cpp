#include "compiler/read/yacc/declarations.hpp"

#include <fmt/core.h>

namespace llk {
namespace {

using Kind = Word::Kind;

enum class Arguments : std::uint8_t {
  none,
  string,
  optional_string,
  definition,
  named_code,
  codes,
  code_for_symbols,
};

/// The directives that do not affect the language.
constexpr std::pair<std::string_view, Arguments> other_directives[] = {
    {"code", Arguments::named_code},
    {"debug", Arguments::none},
    {"define", Arguments::definition},
    {"defines", Arguments::optional_string},
    {"destructor", Arguments::code_for_symbols},
    {"error-verbose", Arguments::none},
    {"file-prefix", Arguments::string},
    {"fixed-output-files", Arguments::none},
    {"glr-parser", Arguments::none},
    {"header", Arguments::optional_string},
    {"initial-action", Arguments::codes},
    {"language", Arguments::string},
    {"lex-param", Arguments::codes},
    {"locations", Arguments::none},
    {"name-prefix", Arguments::string},
    {"no-lines", Arguments::none},
    {"nondeterministic-parser", Arguments::none},
    {"output", Arguments::string},
    {"param", Arguments::codes},
    {"parse-param", Arguments::codes},
    {"printer", Arguments::code_for_symbols},
    {"pure-parser", Arguments::none},
    {"require", Arguments::string},
    {"skeleton", Arguments::string},
    {"token-table", Arguments::none},
    {"union", Arguments::named_code},
    {"verbose", Arguments::none},
    {"yacc", Arguments::none},
};

constexpr std::pair<std::string_view, Associativity> precedence_directives[] = {
    {"left", Associativity::left},         {"right", Associativity::right},
    {"nonassoc", Associativity::nonassoc}, {"binary", Associativity::nonassoc},
    {"precedence", Associativity::none},
};

template <class Value, std::size_t size>
const Value* look_up(const std::pair<std::string_view, Value> (&table)[size],
                     std::string_view name) {
  for (const auto& [key, value] : table) {
    if (key == name) return &value;
  }
  return nullptr;
}

std::string unknown_directive_text(std::string_view name) {
  if (name == "prec" || name == "empty" || name == "dprec" || name == "merge") {
    return fmt::format("%{} belongs in a rule", name);
  }
  std::vector<std::string_view> known{"token",  "type",      "nterm",           "start", "prec",
                                      "expect", "expect-rr", "no-default-prec", "empty"};
  for (const auto& each : other_directives) known.push_back(each.first);
  for (const auto& each : precedence_directives) known.push_back(each.first);
  const std::string_view near = closest_word(name, known);
  return fmt::format("unknown directive %{}{}", printable(name),
                     near.empty() ? "" : fmt::format("; did you mean %{}?", near));
}

}  // namespace

void DeclarationReader::read() {
  const Word& word = words_.take();
  const std::string name = directive_name(word);
  if (name == "token" || name == "term") {
    read_symbols(Role::token);
  } else if (name == "type") {
    read_symbols(Role::type);
  } else if (name == "nterm") {
    read_symbols(Role::nonterminal);
  } else if (const Associativity* associativity = look_up(precedence_directives, name)) {
    ++precedence_level_;
    read_symbols(Role::precedence, *associativity);
  } else if (name == "start") {
    do {
      const Word& symbol = words_.expect_symbol();
      starts_.push_back({symbols_.mention(symbol), symbol.location});
      symbols_.note_use(starts_.back().name, symbol.location);
    } while (words_.sees_symbol());
  } else if (name == "expect" || name == "expect-rr") {
    (name == "expect" ? grammar_.expected_shift_reduce : grammar_.expected_reduce_reduce) =
        Expectation{words_.expect_number(), word.location};
  } else if (name == "default-prec" || name == "no-default-prec") {
    default_precedence_ = name == "default-prec";
  } else {
    read_other(word, name);
  }
}

void DeclarationReader::read_symbols(Role role, Associativity associativity) {
  const Word* tag = nullptr;
  do {
    if (words_.sees(Kind::tag)) tag = &words_.take();
    const Word& word = words_.expect_symbol();
    const NameId name = symbols_.mention(word);
    if (tag != nullptr) symbols_.set_tag(name, *tag, word.location);
    if (role == Role::nonterminal) {
      symbols_.declare_nonterminal(name, word.location);
      if (words_.sees(Kind::string)) symbols_.set_alias(name, words_.take());
    }
    if (role != Role::token && role != Role::precedence) continue;
    if (role == Role::token) {
      symbols_.declare_token(name, word.location);
    } else {
      symbols_.declare_terminal(name, word.location);
    }
    if (words_.sees(Kind::number)) symbols_.set_number(name, words_.expect_number(), word.location);
    if (role == Role::precedence) {
      symbols_.set_precedence(name, precedence_level_, associativity, word.location);
    } else if (word.kind != Kind::string && words_.sees(Kind::string)) {
      symbols_.set_alias(name, words_.take());
    }
  } while (words_.sees_symbol() || words_.sees(Kind::tag));
}

void DeclarationReader::read_other(const Word& word, const std::string& name) {
  const Arguments* const arguments = look_up(other_directives, name);
  if (arguments == nullptr) {
    diagnostics_.fatal(Problem::unknown_directive, word.location, unknown_directive_text(name));
  }
  Directive directive{name, {}, word.location};
  const auto optional = [&](Kind kind) {
    if (!words_.sees(kind) || words_.sees_rule()) return false;
    directive.arguments.push_back(words_.take());
    return true;
  };
  const auto required = [&](Kind kind, std::string_view what) {
    if (!optional(kind)) words_.fail(fmt::format("{} after %{}", what, name));
  };
  switch (*arguments) {
    case Arguments::none: break;
    case Arguments::optional_string: optional(Kind::string); break;
    case Arguments::string:
      words_.accept('=');
      required(Kind::string, "a string");
      break;
    case Arguments::definition:
      required(Kind::identifier, "a variable");
      optional(Kind::identifier) || optional(Kind::string) || optional(Kind::code) ||
          optional(Kind::number);
      break;
    case Arguments::named_code:
      optional(Kind::identifier);
      required(Kind::code, "code in braces");
      break;
    case Arguments::codes:
      required(Kind::code, "code in braces");
      while (optional(Kind::code)) continue;
      break;
    case Arguments::code_for_symbols:
      required(Kind::code, "code in braces");
      do {
        if (optional(Kind::tag)) continue;
        directive.arguments.push_back(words_.expect_symbol());
        symbols_.mention(directive.arguments.back());
      } while (words_.sees_symbol() || words_.sees(Kind::tag));
  }
  directives_.push_back(std::move(directive));
}

}  // namespace llk
