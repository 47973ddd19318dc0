// Nearly every change to a real grammar is an error in its syntax, so a fuzzer seldom gets from
// there to an odd parser. Here every input is a grammar. The first line picks directives, and each
// further line is a rule, with a byte for each symbol:
//
//   gl        %glr-parser, and %layout
//   An.>B<    A: NAME NEWLINE INDENT B DEDENT;
//   B         B: ;
#include <algorithm>
#include <llkrt/parser.hpp>

#include "tests/fuzz/common.hpp"
#include "tests/fuzz/compiling.hpp"
#include "tests/fuzz/exercise.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/earley.hpp"

namespace llk::fuzz {
namespace {

struct Spelling {
  char letter;
  std::string_view text;
};

constexpr Spelling directives[] = {{'g', "%glr-parser"},
                                   {'f', R"(%fallback NAME "a" "b")"},
                                   {'l', "%layout NEWLINE INDENT DEDENT"},
                                   {'b', "%brackets '(' ')'"},
                                   {'c', "%contextual PATTERN"},
                                   {'i', "%insert ';' ')' YYEOF"},
                                   {'t', R"(%trivia COMMENT /#[^\r\n]*/)"},
                                   {'m', R"(%mistake NAME /[0-9][a-z]*/ "'%s' is no name")"},
                                   {'p', "%left '/'\n%nonassoc \"a\"\n%right \"b\" '('"}};

constexpr Spelling symbols[] = {
    {'A', "A"},     {'B', "B"},       {'C', "C"},       {'D', "D"},      {'a', "\"a\""},
    {'b', "\"b\""}, {'n', "NAME"},    {'(', "'('"},     {')', "')'"},    {';', "';'"},
    {'/', "'/'"},   {'p', "PATTERN"}, {'.', "NEWLINE"}, {'>', "INDENT"}, {'<', "DEDENT"},
    {'e', "error"}, {'*', "B*"},      {'?', "C?"},      {'+', "D+"},     {'!', "%dprec 1"}};

/// A byte that is not among the letters stands for one of them all the same.
std::string_view text_for(std::span<const Spelling> spellings, char letter) {
  const auto found = std::ranges::find(spellings, letter, &Spelling::letter);
  if (found != spellings.end()) return found->text;
  return spellings[static_cast<unsigned char>(letter) % spellings.size()].text;
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return line;
}

std::string grammar_for(std::string_view notation) {
  constexpr std::size_t most_rules = 12;
  constexpr std::size_t most_symbols = 6;
  std::string text = R"(%token NAME /[a-z]+/ PATTERN /"/"[a-z]+"/"/ NEWLINE INDENT DEDENT)"
                     "\n%skip /[ \\t\\r\\n]+/\n";
  const std::string_view wanted = take_line(notation);
  for (const Spelling& directive : directives) {
    if (wanted.find(directive.letter) != std::string_view::npos)
      text.append(directive.text).append("\n");
  }
  text += "%%\n";
  for (std::size_t rules = 0; rules < most_rules && !notation.empty(); ++rules) {
    const std::string_view line = take_line(notation);
    if (line.empty()) continue;
    text.append(text_for(std::span(symbols).first(4), line.front())).append(":");
    for (const char letter : line.substr(1, most_symbols))
      text.append(" ").append(text_for(symbols, letter));
    text += ";\n";
  }
  // Each nonterminal needs a rule.
  return text + "A: ';'; B: \"b\"; C: '(' A ')'; D: NAME;\n";
}

/// Whether the table must accept just what the rules derive.
bool means_what_rules_say(const Grammar& grammar, std::string_view notation) {
  const std::string_view wanted = take_line(notation);
  const bool uses_error = std::ranges::any_of(grammar.rules, [](const RuleDeclaration& rule) {
    return std::ranges::count(rule.right, Symbol(Terminal::error), &Use::symbol) != 0;
  });
  return !grammar.settings.glr_parser.empty() && !uses_error &&
         wanted.find_first_of("fp") == std::string_view::npos;
}

void compare_with_earley(const Grammar& grammar, const llkrt::Table& table, const Sentence& input) {
  llkrt::Parser parser(table, {.max_ways = 200});
  const llkrt::Result& result = parser.parse(input);
  if (result.status == llkrt::Status::limit) return;
  const test::Verdict right = test::earley(grammar, input);
  require(result.accepted() == right.accepted, "the verdict is not Earley's");
  require(right.accepted || result.errors.at(0).token == right.token, "the error is not Earley's");
}

}  // namespace

void steering(std::string_view bytes) {
  constexpr std::size_t most_text = 100;
  const std::vector<std::string_view> parts = parts_of(bytes, 2);
  const std::size_t choice = parts[0].find('\n');
  const Source grammar_file("g.y", grammar_for(parts[0]));
  Diagnostics diagnostics;
  const Compilation compilation = compile_checked(
      grammar_file, nullptr, choice < 8 ? modest_options() : varied_options(choice), diagnostics);
  if (!compilation.built) return;

  const Grammar& grammar = *compilation.grammar;
  const TableData& data = compilation.built->table;
  const llkrt::Table loaded = write_and_load(data, 1);
  exercise(loaded, parts[1].substr(0, most_text));
  Sampler sampler(grammar, bytes.size());
  Sentence sentence = sampler.sentence(8);
  if (bytes.size() % 4 != 0 && !sampler.alphabet().empty()) sentence = sampler.damage(sentence);
  exercise(loaded, spell(data, sentence).substr(0, most_text));
  if (means_what_rules_say(grammar, parts[0])) compare_with_earley(grammar, loaded, sentence);
}

}  // namespace llk::fuzz
