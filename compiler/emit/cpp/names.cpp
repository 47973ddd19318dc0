// A name that C++ allows is kept. Punctuation is spelt out, and a name that is reserved or taken
// gains an underscore or a number. A rule is named for its symbols and not for its place, so that
// an edit to the grammar breaks the code that names the rule and never redirects it.
#include "compiler/emit/cpp/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "compiler/base/unique_names.hpp"
#include "compiler/read/c_code.hpp"

namespace llk {
namespace {

/// Keywords, also those of GCC and Clang, and macros that nearly every program has. The header
/// guards its enumerators against all other macros.
constexpr std::string_view cpp_reserved =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t"
    " char32_t class compl concept const consteval constexpr constinit const_cast continue co_await"
    " co_return co_yield decltype default delete do double dynamic_cast else enum explicit export"
    " extern false float for friend goto if inline int long mutable namespace new noexcept not"
    " not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires"
    " return short signed sizeof static static_assert static_cast struct switch template this"
    " thread_local throw true try typedef typeid typename typeof union unsigned using virtual void"
    " volatile wchar_t while xor xor_eq errno linux unix stdin stdout stderr EOF NULL NAN INFINITY"
    " BUFSIZ EDOM ERANGE EXIT_SUCCESS EXIT_FAILURE BIG_ENDIAN LITTLE_ENDIAN BYTE_ORDER"
    " _Complex _Pragma __FUNCTION__ __PRETTY_FUNCTION__ __VA_ARGS__ __VA_OPT__ __alignof"
    " __alignof__ __asm __asm__ __attribute __attribute__ __builtin_offsetof __builtin_va_arg"
    " __complex__ __const __const__ __decltype __extension__ __func__ __imag __imag__ __inline"
    " __inline__ __int128 __label__ __null __real __real__ __restrict __restrict__ __signed"
    " __signed__ __thread __typeof __typeof__ __volatile __volatile__ ";

/// What standard headers declare globally, so that a namespace cannot have the name.
constexpr std::string_view cpp_globals =
    " std llkrt main abs div exp free index link log pow printf rand read remove round signal"
    " system time write abort atof atoi clock exit getenv getline labs malloc puts qsort random"
    " rename scanf select tm ";

constexpr std::pair<char, std::string_view> sign_names[] = {
    {'\t', "tab"},      {'\n', "newline"},  {'\r', "cr"},      {' ', "space"},
    {'!', "bang"},      {'"', "quote"},     {'#', "hash"},     {'$', "dollar"},
    {'%', "percent"},   {'&', "ampersand"}, {'\'', "tick"},    {'(', "lparen"},
    {')', "rparen"},    {'*', "star"},      {'+', "plus"},     {',', "comma"},
    {'-', "minus"},     {'.', "dot"},       {'/', "slash"},    {':', "colon"},
    {';', "semicolon"}, {'<', "less"},      {'=', "equal"},    {'>', "greater"},
    {'?', "question"},  {'@', "at"},        {'[', "lbracket"}, {'\\', "backslash"},
    {']', "rbracket"},  {'^', "caret"},     {'`', "backtick"}, {'{', "lbrace"},
    {'|', "bar"},       {'}', "rbrace"},    {'~', "tilde"},
};

bool is_listed(std::string_view list, std::string_view name) {
  return list.find(fmt::format(" {} ", name)) != std::string_view::npos;
}

std::string name_of_sign(char sign) {
  for (const auto& [each, name] : sign_names) {
    if (each == sign) return std::string(name);
  }
  return fmt::format("x{:02x}", static_cast<unsigned char>(sign));
}

/// `separators` only part words, unless the text has nothing else.
std::string spell_out(std::string_view text, std::string_view separators) {
  if (std::ranges::none_of(text, is_c_name_part)) separators = {};
  std::string name;
  bool in_word = false;
  for (const char c : text) {
    const bool was_in_word = std::exchange(in_word, is_c_name_part(c));
    if (separators.find(c) != std::string_view::npos) continue;
    if (!name.empty() && !(was_in_word && in_word)) name += '_';
    name += in_word ? std::string(1, c) : name_of_sign(c);
  }
  return name.empty() || is_c_digit(name[0]) ? 'n' + name : name;
}

class EnumeratorScope {
 public:
  std::string claim(std::string name) {
    if (is_listed(cpp_reserved, name)) name += '_';
    return taken_.take(name, '_');
  }

 private:
  UniqueNames taken_;
};

bool is_literal_name(std::string_view name) { return name[0] == '\'' || name[0] == '"'; }

std::string word_for(const Grammar& grammar, Symbol symbol) {
  const std::string& name = grammar.name(symbol);
  if (symbol.is_terminal() && is_literal_name(name)) {
    return spell_out(grammar.terminals[symbol.terminal()].info.literal, " ");
  }
  if (name.starts_with("$@")) return "action";
  return cpp_word(symbol.is_terminal() ? name
                                       : grammar.nonterminals[symbol.nonterminal()].spelling());
}

/// The rule's symbols before anything in it was written out.
const std::vector<Use>& written_right_side(const Grammar& grammar, Rule rule) {
  const std::vector<Use>& right = grammar.rules[rule].right;
  if (right.size() != 1 || grammar.user_symbol(right[0].symbol) == right[0].symbol) return right;
  const std::vector<Rule>& copies = grammar.nonterminals[right[0].symbol.nonterminal()].rules;
  return copies.empty() ? right
                        : grammar.rules[grammar.rules[copies[0]].original_steps.back()].right;
}

bool is_namespace_name(std::string_view name) {
  for (std::size_t at = 0;;) {
    const std::size_t end = name.find("::", at);
    const std::string_view part = name.substr(at, end - at);
    if (part.empty() || is_c_digit(part[0]) || !std::ranges::all_of(part, is_c_name_part) ||
        is_listed(cpp_reserved, part)) {
      return false;
    }
    if (end == std::string_view::npos) return true;
    at = end + 2;
  }
}

std::string choose_namespace(const Grammar& grammar, const std::string& output_path,
                             Diagnostics& diagnostics) {
  if (const std::optional<std::string_view> given = grammar.settings.name_space) {
    if (is_namespace_name(*given)) return std::string(*given);
    for (const Definition& each : grammar.settings.definitions) {
      if (each.variable != Variable::name_space) continue;
      diagnostics.error(Problem::cpp_bad_name, each.value_location,
                        fmt::format("'{}' cannot name a C++ namespace", printable(*given)));
    }
  }
  const bool has_path = !output_path.empty() && output_path != "-";
  const std::string file =
      std::filesystem::path(has_path ? output_path : grammar.starts[0].location.source->path())
          .filename();
  const std::string name = spell_out(file.substr(0, file.find('.')), " -");
  return is_listed(cpp_reserved, name) || is_listed(cpp_globals, name) ? name + '_' : name;
}

void name_terminals(const Grammar& grammar, CppNames& names) {
  const std::string prefix(grammar.settings.token_prefix);
  EnumeratorScope scope;
  names.terminals.resize(grammar.terminals.size());
  // Declared names go first, so that they are never the ones to change.
  for (const bool declared : {true, false}) {
    for (const Terminal terminal : grammar.terminals.ids()) {
      if (is_c_name_start(grammar.name(terminal)[0]) != declared) continue;
      names.terminals[terminal] = scope.claim(prefix + word_for(grammar, terminal));
    }
  }
}

}  // namespace

std::string cpp_word(std::string_view name) { return spell_out(name, "$.-()'\" "); }

std::string cpp_member_name(std::string_view name) {
  const std::string word = cpp_word(name);
  if (word.starts_with('_') || word.starts_with("yy")) return "field_" + word;
  return is_listed(cpp_reserved, word) || word == "defined" ? word + '_' : word;
}

CppNames choose_cpp_names(const Grammar& grammar, const std::string& output_path,
                          Diagnostics& diagnostics) {
  CppNames names{choose_namespace(grammar, output_path, diagnostics)};
  name_terminals(grammar, names);
  EnumeratorScope nonterminals;
  for (const Nonterminal each : grammar.nonterminals.ids()) {
    const bool written =
        grammar.nonterminals[each].origin == NonterminalDeclaration::Origin::written;
    names.nonterminals.push_back(written ? nonterminals.claim(word_for(grammar, each)) : "");
  }
  EnumeratorScope rules;
  names.rules.resize(grammar.rules.size());
  for (const Rule rule : grammar.rules.ids()) {
    const RuleDeclaration& declaration = grammar.rules[rule];
    if (rule == Rule::none || names.nonterminals[declaration.lhs()].empty()) continue;
    std::string name = word_for(grammar, declaration.lhs()) + "_is";
    const std::vector<Use>& right = written_right_side(grammar, rule);
    for (const Use& use : right) name += '_' + word_for(grammar, use.symbol);
    names.rules[rule] = rules.claim(right.empty() ? name + "_empty" : name);
  }
  return names;
}

}  // namespace llk
