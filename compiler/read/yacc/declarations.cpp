// Reads the directives of a grammar file into the syntax tree. It checks only the form of their
// arguments; what they mean is decided in compiler/lower.
#include "compiler/read/yacc/declarations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <initializer_list>

#include "compiler/read/c_code.hpp"

namespace llk {
namespace {

using Kind = Word::Kind;

/// What may follow a directive.
enum class Arguments : std::uint8_t {
  none,
  string,
  optional_string,
  definition,
  named_code,
  codes,
  code_for_symbols,
};

/// The directives that declare no symbol. lower/read_settings.cpp gives them their meaning.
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
  if (name == "inline") return "%inline belongs after %rule";
  std::vector<std::string_view> known{
      "token",           "type",       "nterm",  "start",    "prec",   "expect",  "expect-rr",
      "no-default-prec", "empty",      "rule",   "include",  "skip",   "trivia",  "transparent",
      "fallback",        "contextual", "layout", "brackets", "insert", "mistake", "highlight",
      "outline"};
  for (const auto& each : other_directives) known.push_back(each.first);
  for (const auto& each : precedence_directives) known.push_back(each.first);
  const std::string_view near = closest_word(name, known);
  return fmt::format("unknown directive %{}{}", printable(name),
                     near.empty() ? "" : fmt::format("; did you mean %{}?", near));
}

using Role = SymbolList::Role;

class DeclarationReader {
 public:
  DeclarationReader(WordCursor& words, GrammarSyntax& syntax, Diagnostics& diagnostics)
      : words_(words), syntax_(syntax), diagnostics_(diagnostics) {}

  void read() {
    const Word& word = words_.take();
    if (word.kind == Kind::prologue) {
      syntax_.directives.push_back({"{", {word}, word.location});
      return;
    }
    const std::string name = directive_name(word);
    if (name == "token" || name == "term") {
      read_symbols(Role::token);
    } else if (name == "type") {
      read_symbols(Role::type);
    } else if (name == "nterm") {
      read_symbols(Role::nonterminal);
    } else if (const Associativity* associativity = look_up(precedence_directives, name)) {
      read_symbols(Role::precedence, *associativity);
    } else if (name == "start") {
      read_bare_symbols(Role::start);
    } else if (name == "transparent") {
      read_bare_symbols(Role::transparent);
    } else if (name == "fallback") {
      if (read_bare_symbols(Role::fallback) == 1)
        words_.fail("a keyword that may stand for that token");
    } else if (name == "contextual") {
      read_symbols(Role::contextual);
    } else if (name == "layout") {
      if (read_bare_symbols(Role::layout) != 3) {
        diagnostics_.fatal(Problem::syntax, word.location,
                           "%layout takes three tokens: for a line end, an indent and a dedent");
      }
    } else if (name == "brackets") {
      if (read_bare_symbols(Role::brackets) % 2 != 0) words_.fail("the closer of the last bracket");
    } else if (name == "insert") {
      read_bare_symbols(Role::insert);
    } else if (name == "trivia") {
      read_symbols(Role::trivia);
    } else if (name == "skip") {
      do {
        syntax_.statements.emplace_back(
            SkipSyntax{words_.expect(Kind::pattern, "a /pattern/ after %skip")});
      } while (words_.sees(Kind::pattern));
    } else if (name == "mistake") {
      read_mistake();
    } else if (name == "highlight" || name == "outline") {
      read_editor_marks(name == "outline");
    } else if (name == "expect") {
      syntax_.expected.shift_reduce = Expectation{words_.expect_number(), word.location};
    } else if (name == "expect-rr") {
      syntax_.expected.reduce_reduce = Expectation{words_.expect_number(), word.location};
    } else if (name == "default-prec" || name == "no-default-prec") {
      syntax_.default_precedence = name == "default-prec";
    } else {
      read_other({name, {}, word.location});
    }
  }

 private:
  void read_editor_marks(bool in_outline) {
    EditorMarkSyntax mark{in_outline, words_.expect(Kind::identifier, "a class, such as function")};
    do {
      mark.symbol = words_.expect_symbol();
      mark.fields = words_.sees(Kind::reference) ? std::optional(words_.take()) : std::nullopt;
      syntax_.editor_marks.push_back(mark);
    } while (words_.sees_symbol());
  }

  void read_mistake() {
    if (words_.sees(Kind::pattern) || words_.peek(1).kind == Kind::pattern) {
      FaultyPatternSyntax faulty;
      if (!words_.sees(Kind::pattern)) faulty.token = words_.expect_symbol();
      faulty.pattern = words_.take();
      faulty.message = expect_message();
      syntax_.statements.emplace_back(std::move(faulty));
      return;
    }
    MistakeExample example{.location = words_.peek().location};
    example.input = expect_text("an example in quotes, or a /pattern/, after %mistake");
    if (words_.sees(Kind::identifier) && words_.peek().text == "at") {
      words_.take();
      example.mark_location = words_.peek().location;
      example.mark = expect_text("a part of the example, in quotes");
    }
    example.message = expect_message();
    syntax_.mistakes.push_back(std::move(example));
  }

  std::string expect_text(std::string_view what) {
    const Word& word = words_.expect(Kind::string, what);
    std::optional<std::string> text = decode_c_literal(word.text);
    if (!text) diagnostics_.fatal(Problem::syntax, word.location, "this string has a bad escape");
    return std::move(text).value_or("");
  }

  /// As in C, it may be several strings in a row.
  std::string expect_message() {
    const Location location = words_.peek().location;
    std::string message;
    do {
      message += expect_text("the message of this %mistake, in quotes");
    } while (words_.sees(Kind::string));
    if (message.empty()) diagnostics_.fatal(Problem::syntax, location, "this message is empty");
    return message;
  }

  /// Gives how many there were.
  std::size_t read_bare_symbols(Role role) {
    SymbolList list{role};
    do {
      list.symbols.push_back({words_.expect_symbol()});
    } while (words_.sees_symbol());
    const std::size_t count = list.symbols.size();
    syntax_.statements.emplace_back(std::move(list));
    return count;
  }

  void read_symbols(Role role, Associativity associativity = Associativity::none) {
    SymbolList list{role, associativity};
    // A tag holds until the next one.
    std::optional<Word> tag;
    do {
      if (words_.sees(Kind::tag)) tag = words_.take();
      ListedSymbol symbol{words_.expect_symbol(), tag};
      const bool is_token = role == Role::token || role == Role::trivia || role == Role::contextual;
      const bool takes_number = is_token || role == Role::precedence;
      if (takes_number && words_.sees(Kind::number)) symbol.number = words_.expect_number();
      // In `%contextual NAME ">>"`, the string is a second token.
      const bool takes_alias = role == Role::nonterminal || (is_token && role != Role::contextual &&
                                                             symbol.word.kind != Kind::string);
      if (takes_alias && words_.sees(Kind::string)) symbol.alias = words_.take();
      if (is_token && words_.sees(Kind::pattern)) symbol.pattern = words_.take();
      list.symbols.push_back(symbol);
    } while (words_.sees_symbol() || words_.sees(Kind::tag));
    syntax_.statements.emplace_back(std::move(list));
  }

  /// Adds the next word to the arguments if it is of one of the kinds.
  bool accept_argument(Directive& directive, std::initializer_list<Kind> kinds) {
    if (std::ranges::count(kinds, words_.peek().kind) == 0 || words_.sees_rule()) return false;
    directive.arguments.push_back(words_.take());
    return true;
  }

  void expect_argument(Directive& directive, Kind kind, std::string_view what) {
    if (accept_argument(directive, {kind})) return;
    words_.fail(fmt::format("{} after %{}", what, directive.name));
  }

  // The symbols and tags after the code of `%destructor` or `%printer`.
  void read_targets(Directive& directive) {
    SymbolList mentioned{Role::type};
    do {
      if (accept_argument(directive, {Kind::tag})) continue;
      directive.arguments.push_back(words_.expect_symbol());
      mentioned.symbols.push_back({directive.arguments.back()});
    } while (words_.sees_symbol() || words_.sees(Kind::tag));
    syntax_.statements.emplace_back(std::move(mentioned));
  }

  void read_other(Directive directive) {
    const Arguments* const arguments = look_up(other_directives, directive.name);
    if (arguments == nullptr) {
      diagnostics_.fatal(Problem::unknown_directive, directive.location,
                         unknown_directive_text(directive.name));
    }
    switch (*arguments) {
      case Arguments::none: break;
      case Arguments::optional_string: accept_argument(directive, {Kind::string}); break;
      case Arguments::string:
        words_.accept('=');
        expect_argument(directive, Kind::string, "a string");
        break;
      case Arguments::definition:
        expect_argument(directive, Kind::identifier, "a variable");
        accept_argument(directive, {Kind::identifier, Kind::string, Kind::code, Kind::number});
        break;
      case Arguments::named_code:
        accept_argument(directive, {Kind::identifier});
        expect_argument(directive, Kind::code, "code in braces");
        break;
      case Arguments::codes:
        expect_argument(directive, Kind::code, "code in braces");
        while (accept_argument(directive, {Kind::code})) continue;
        break;
      case Arguments::code_for_symbols:
        expect_argument(directive, Kind::code, "code in braces");
        read_targets(directive);
        break;
    }
    syntax_.directives.push_back(std::move(directive));
  }

  WordCursor& words_;
  GrammarSyntax& syntax_;
  Diagnostics& diagnostics_;
};

}  // namespace

void read_declaration(WordCursor& words, GrammarSyntax& syntax, Diagnostics& diagnostics) {
  DeclarationReader(words, syntax, diagnostics).read();
}

}  // namespace llk
