// Flex's definitions are macros: their text is read in place, under the flags that hold there. So
// the tokeniser keeps a stack of texts and a stack of flags, and the parser sees neither.
#include "compiler/read/flex/regex_tokens.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/read/c_code.hpp"
#include "compiler/read/flex/unicode_data.hpp"
#include "lib/base/unicode.hpp"

namespace llk {
namespace {

using Kind = RegexToken::Kind;

CharSet just(char32_t character) { return {character, character}; }

CharSet with_both_ascii_cases(CharSet set) {
  for (char32_t upper = 'A', lower = 'a'; upper <= 'Z'; ++upper, ++lower) {
    if (set.contains(upper) || set.contains(lower)) set = set | just(upper) | just(lower);
  }
  return set;
}

bool is_capital(char32_t c) { return c >= 'A' && c <= 'Z'; }
bool is_letter(char32_t c) { return is_capital(c) || (c >= 'a' && c <= 'z'); }

/// The character at the front of `text` if it is one of several bytes in UTF-8, else nothing.
std::string_view multibyte_character(std::string_view text) {
  if (text.empty() || static_cast<unsigned char>(text.front()) < 0xC2) return {};
  std::size_t length = 1;
  while (length < text.size() && (static_cast<unsigned char>(text[length]) & 0xC0) == 0x80)
    ++length;
  return text.substr(0, length > 1 ? length : 0);
}

/// The class of that name in the C locale.
std::optional<CharSet> posix_class(std::string_view name) {
  using namespace std::string_view_literals;
  // Each pair of characters is a range.
  static constexpr std::pair<std::string_view, std::string_view> classes[] = {
      {"alnum", "09AZaz"}, {"alpha", "AZaz"},     {"blank", "\t\t  "}, {"cntrl", "\0\37\177\177"sv},
      {"digit", "09"},     {"graph", "!~"},       {"lower", "az"},     {"print", " ~"},
      {"upper", "AZ"},     {"punct", "!/:@[`{~"}, {"space", "\t\r  "}, {"xdigit", "09AFaf"}};
  for (const auto& [known, ranges] : classes) {
    if (known != name) continue;
    CharSet set;
    for (std::size_t i = 0; i < ranges.size(); i += 2)
      set = set | CharSet(ranges[i], ranges[i + 1]);
    return set;
  }
  return std::nullopt;
}

class Tokeniser {
 public:
  Tokeniser(std::string_view text, const PatternSettings& settings, const LexerContext& context)
      : settings_(settings),
        context_(context),
        rest_(text),
        flags_{{settings.ignore_case, settings.unicode}} {}

  std::vector<RegexToken> run(std::string_view& text) {
    for (std::uint64_t steps = 0;; ++steps) {
      start_ = rest_.data();
      if (steps + tokens_.size() + extra_ranges_ > max_pattern_size(context_.limits)) {
        context_.diagnostics.limit(context_.at(text.substr(0, 1)),
                                   "this pattern is too large once its definitions are written out",
                                   "dfa-states");
      }
      if (rest_.empty() && !uses_.empty()) {
        leave_definition();
      } else if (rest_.empty() ||
                 (at_space() && !flags_.back().extended && !settings_.is_delimited)) {
        break;
      } else {
        take_token();
      }
    }
    if (!uses_.empty()) {
      context_.fail(Problem::lexer_pattern, rest_,
                    "white space ends a pattern, so a definition must quote it, and cannot be "
                    "followed by a comment");
    }
    add(Kind::end);
    text = rest_;
    return std::move(tokens_);
  }

 private:
  struct Flags {
    bool ignore_case = false;
    bool unicode = false;
    bool dot_all = false;
    bool extended = false;
  };
  /// A definition that is being read.
  struct Use {
    std::string_view name;
    std::string_view after;
    bool grouped;
  };

  bool is_unicode() const { return flags_.back().unicode; }
  bool at_space() const { return is_blank(rest_.front()) || rest_.front() == '\n'; }
  bool at_line_end() const { return rest_.empty() || rest_.front() == '\n'; }
  std::string_view taken() const { return {start_, rest_.data()}; }
  [[noreturn]] void fail(std::string text) const {
    context_.fail(Problem::lexer_pattern, taken(), std::move(text));
  }
  bool take(std::string_view prefix) {
    if (!rest_.starts_with(prefix)) return false;
    rest_.remove_prefix(prefix.size());
    return true;
  }
  void add(Kind kind) { tokens_.push_back({kind, taken()}); }
  void add_repeat(std::uint32_t least, std::uint32_t most) {
    tokens_.push_back({Kind::repeat, taken(), {}, least, most});
  }
  CharSet cased(const CharSet& set) const {
    if (!flags_.back().ignore_case) return set;
    return is_unicode() ? with_all_cases(set) : with_both_ascii_cases(set);
  }
  CharSet all_but(const CharSet& set) const {
    return CharSet(0, is_unicode() ? last_code_point : 0xFF) - set;
  }
  void add_set(CharSet set) {
    // About so many ranges take the memory of one token.
    constexpr std::size_t ranges_per_token = 8;
    extra_ranges_ += set.ranges().size() / ranges_per_token;
    tokens_.push_back({Kind::character, taken(), std::move(set), 0, 0, is_unicode()});
  }
  void add_character() { add_set(cased(just(take_character()))); }

  void take_token() {
    if (at_space() && flags_.back().extended) return rest_.remove_prefix(1);
    if (flags_.back().extended && take("/*")) return skip_past("*/");
    if (take("(?#")) return skip_past(")");
    if (take("(")) return open_group();
    if (take(")")) return close_group();
    if (take("\"")) return take_string();
    if (take("[")) return take_class();
    if (take("{-}")) return add(Kind::set_minus);
    if (take("{+}")) return add(Kind::set_plus);
    if (take("{")) return !rest_.empty() && is_c_digit(rest_[0]) ? take_bounds() : use_definition();
    if (take("}")) fail("this brace closes nothing; \"}\" matches one");
    if (take("|")) return add(Kind::bar);
    if (take("/")) return add(Kind::slash);
    if (take("*")) return add_repeat(0, any_number);
    if (take("+")) return add_repeat(1, any_number);
    if (take("?")) return add_repeat(0, 1);
    if (take(".")) return add_set(all_but(flags_.back().dot_all ? CharSet() : just('\n')));
    if (at_unicode_class()) return add_set(take_unicode_class());
    if (tokens_.empty() && take("^")) return add(Kind::line_start);
    if (rest_.front() == '$' && is_last_character() && take("$")) return add(Kind::line_end);
    if (!is_unicode()) check_repeated_character();
    add_character();
  }

  void check_repeated_character() const {
    const std::string_view character = multibyte_character(rest_);
    const std::string_view after = rest_.substr(character.size());
    if (character.empty() || after.empty()) return;
    const bool counted = after.size() > 1 && after[0] == '{' && is_c_digit(after[1]);
    if (!counted && std::string_view("*+?").find(after[0]) == npos) return;
    context_.warn(Problem::lexer_multibyte, character,
                  "patterns match bytes, so only the last byte of this character is repeated",
                  "put the character in quotes, or say %option unicode");
  }

  bool is_last_character() const {
    std::string_view after = rest_.substr(1);
    for (auto use = uses_.rbegin(); after.empty() && use != uses_.rend(); ++use) {
      if (use->grouped) return false;
      after = use->after;
    }
    if (after.empty()) return true;
    return !settings_.is_delimited && (is_blank(after.front()) || after.front() == '\n');
  }

  void skip_past(std::string_view closer) {
    const std::size_t close = rest_.find(closer);
    if (close == npos) fail("this comment is never closed");
    rest_.remove_prefix(close + closer.size());
  }

  void open_group() {
    Flags flags = flags_.back();
    if (take("?")) {
      for (bool on = true; !take(":");) {
        if (take("-")) {
          on = false;
        } else if (take("i") || take("I")) {
          flags.ignore_case = on;
        } else if (take("s") || take("S")) {
          flags.dot_all = on;
        } else if (take("x") || take("X")) {
          flags.extended = on;
        } else if (take("u")) {
          flags.unicode = on;
        } else {
          fail("expected the flags i, s, u or x and a colon after \"(?\"");
        }
      }
    }
    flags_.push_back(flags);
    add(Kind::open);
  }

  void close_group() {
    if (flags_.size() == 1) fail("this parenthesis closes nothing");
    flags_.pop_back();
    add(Kind::close);
  }

  bool at_unicode_class() const {
    return is_unicode() && (rest_.starts_with("\\p") || rest_.starts_with("\\P"));
  }

  /// `\p{name}`, `\P{name}`, or `\pL` for a name of one letter.
  CharSet take_unicode_class() {
    const char* const begin = rest_.data();
    const bool negated = rest_[1] == 'P';
    rest_.remove_prefix(2);
    std::string_view name = rest_.substr(0, 1);
    if (take("{")) {
      name = rest_.substr(0, rest_.find_first_of("}\n"));
      rest_.remove_prefix(name.size());
      if (!take("}")) name = {};
    } else if (!at_line_end()) {
      rest_.remove_prefix(1);
    }
    const std::optional<CharSet> set = unicode_class(name);
    if (set) return negated ? all_but(cased(*set)) : cased(*set);
    context_.unknown(Problem::lexer_pattern, {begin, rest_.data()},
                     "expected a category, a script or a property, as in \\p{Lu}, \\p{Greek} or "
                     "\\p{XID_Start}",
                     closest_unicode_class(name));
    throw Stopped();
  }

  /// What follows `\u`: `{e9}`, or just four digits.
  char32_t take_code_point() {
    const char* const begin = rest_.data() - 2;
    const bool has_braces = take("{");
    const std::size_t before = rest_.size();
    const char32_t code = take_digits(16, has_braces ? 7 : 4);
    const std::size_t digits = before - rest_.size();
    const bool is_whole = has_braces ? digits > 0 && take("}") : digits == 4;
    const bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
    if (is_whole && code <= last_code_point && !is_surrogate) return code;
    context_.fail(Problem::lexer_pattern, {begin, rest_.data()},
                  is_whole ? "Unicode has no character with this number"
                           : "expected a character's number in hexadecimal, as in \\u{e9}");
  }

  char32_t take_utf8() {
    const std::string_view character = rest_.substr(0, utf8_length(rest_));
    if (character.empty()) {
      context_.fail(
          Problem::lexer_pattern, rest_.substr(0, 1),
          "this is not UTF-8; save the file as UTF-8, or write the character as \\u{...}");
    }
    rest_.remove_prefix(character.size());
    return code_point(character);
  }

  char32_t take_character() {
    const bool escaped = take("\\");
    if (at_line_end()) fail("a backslash cannot end a pattern");
    const auto c = static_cast<unsigned char>(rest_.front());
    if (escaped && c_digit_value(rest_.front()) < 8) return take_digits(8, 3) & 0xFF;
    if (is_unicode() && c >= 0x80) return take_utf8();
    rest_.remove_prefix(1);
    if (!escaped) return c;
    if (c == 'x' && !rest_.empty() && c_digit_value(rest_.front()) < 16) return take_digits(16, 2);
    if (is_unicode() && c == 'u') return take_code_point();
    if (is_unicode() && (c == 'p' || c == 'P')) {
      context_.fail(Problem::lexer_pattern, {rest_.data() - 2, 2},
                    "a class cannot stand in quotes, or end a range");
    }
    const std::size_t named = std::string_view("abfnrtv").find(static_cast<char>(c));
    if (named == npos && is_letter(c)) {
      context_.warn(
          Problem::lexer_unknown_escape, {rest_.data() - 2, 2},
          fmt::format("flex has no escape \\{0}, so this matches the letter {0}",
                      static_cast<char>(c)),
          c == 'p' || c == 'P' || c == 'u'
              ? "%option unicode gives it a meaning"
              : "write a class such as [0-9] or [[:alpha:]], or the character itself in quotes");
    }
    return named == npos ? char32_t{c} : U"\a\b\f\n\r\t\v"[named];
  }

  std::uint32_t take_digits(unsigned base, std::size_t most) {
    std::uint32_t value = 0;
    for (; most > 0 && !rest_.empty() && c_digit_value(rest_.front()) < base; --most) {
      value = value * base + c_digit_value(rest_.front());
      rest_.remove_prefix(1);
    }
    return value;
  }

  void take_string() {
    add(Kind::open);
    while (!take("\"")) {
      if (at_line_end()) fail("this string is not closed on its line");
      add_character();
    }
    add(Kind::close);
  }

  void take_class() {
    const bool negated = take("^");
    CharSet set;
    do {
      if (at_line_end()) fail("this character class is not closed on its line");
      set = set | take_class_item();
    } while (!take("]"));
    if (!is_unicode()) check_class_is_of_bytes(taken());
    add_set(negated ? all_but(set) : set);
  }

  void check_class_is_of_bytes(std::string_view text) const {
    for (; !text.empty(); text.remove_prefix(1)) {
      const std::string_view character = multibyte_character(text);
      if (character.empty()) continue;
      return context_.warn(Problem::lexer_multibyte, character,
                           "a class matches one byte, so it holds each byte of this character and "
                           "not the character",
                           R"(say %option unicode, or write alternatives such as "é"|"è")");
    }
  }

  /// When case is ignored, flex adds the other case of a range only if both its ends are letters.
  CharSet cased_range(char32_t first, char32_t last, std::string_view place) const {
    CharSet set(first, last);
    if (!flags_.back().ignore_case || is_unicode()) return cased(set);
    constexpr char32_t case_bit = 'a' - 'A';
    const bool has_other_case =
        is_letter(first) && is_letter(last) && (first ^ case_bit) <= (last ^ case_bit);
    if (has_other_case) set = set | CharSet(first ^ case_bit, last ^ case_bit);
    if (set != with_both_ascii_cases(set)) {
      context_.warn(
          Problem::lexer_ambiguous_range, place,
          "case is ignored, but as in flex this range holds some letters in one case only",
          "give the letters a range of their own");
    }
    return set;
  }

  CharSet take_class_item() {
    if (at_unicode_class()) return take_unicode_class();
    const std::string_view item = rest_;
    if (item.starts_with("[:")) {
      const std::size_t begin = item.starts_with("[:^") ? 3 : 2;
      std::size_t end = begin;
      while (end < item.size() && is_c_name_start(item[end])) ++end;
      if (end > begin && item.substr(end).starts_with(":]")) {
        rest_.remove_prefix(end + 2);
        const std::optional<CharSet> set = posix_class(lower_case(item.substr(begin, end - begin)));
        if (set) return begin == 3 ? all_but(cased(*set)) : cased(*set);
        start_ = item.data();
        fail("there is no character class of this name");
      }
    }
    const char32_t first = take_character();
    const bool is_range = rest_.size() > 1 && rest_[1] != ']' && rest_[1] != '\n' && take("-");
    const char32_t last = is_range ? take_character() : first;
    if (last < first) {
      start_ = item.data();
      fail("this range ends before it begins");
    }
    return cased_range(first, last, {item.data(), rest_.data()});
  }

  void take_bounds() {
    constexpr std::size_t max_digits = 9;
    const std::uint32_t least = take_digits(10, max_digits);
    std::uint32_t most = least;
    if (take(",")) most = rest_.starts_with('}') ? any_number : take_digits(10, max_digits);
    if (!take("}")) fail("expected a repeat such as {2}, {2,} or {2,5}");
    if (most < least) fail("the bounds of this repeat are in the wrong order");
    add_repeat(least, most);
  }

  void use_definition() {
    std::size_t length = 0;
    while (length < rest_.size() && (is_c_name_part(rest_[length]) || rest_[length] == '-')) {
      ++length;
    }
    const std::string_view name = rest_.substr(0, length);
    rest_.remove_prefix(length);
    if (name.empty() || !take("}")) {
      fail("expected a definition's name or a repeat in these braces; \"{\" matches a brace");
    }
    const auto found = settings_.definitions.find(name);
    if (found == settings_.definitions.end()) {
      context_.unknown(Problem::lexer_unknown_definition, name,
                       fmt::format("there is no definition of {}", name),
                       closest_key(name, settings_.definitions));
      throw Stopped();
    }
    if (std::ranges::any_of(uses_, [name](const Use& use) { return use.name == name; })) {
      fail(fmt::format("{} is defined in terms of itself", name));
    }
    if (uses_.size() >= context_.limits.nesting) {
      context_.diagnostics.limit(context_.at(name), "definitions are nested too deeply", "nesting");
    }
    // Flex leaves out the parentheses here, since anchors would not work inside them.
    const std::string_view body = found->second;
    const bool grouped = !body.starts_with('^') && !body.ends_with('$');
    if (grouped) add(Kind::open);
    uses_.push_back({name, rest_, grouped});
    rest_ = body;
  }

  void leave_definition() {
    if (uses_.back().grouped) add(Kind::close);
    rest_ = uses_.back().after;
    uses_.pop_back();
  }

  const PatternSettings& settings_;
  const LexerContext& context_;
  std::string_view rest_;
  const char* start_ = nullptr;
  std::vector<Flags> flags_;
  std::vector<Use> uses_;
  std::vector<RegexToken> tokens_;
  /// What large classes add to the size of the pattern.
  std::size_t extra_ranges_ = 0;
};

}  // namespace

std::vector<RegexToken> take_regex_tokens(std::string_view& text, const PatternSettings& settings,
                                          const LexerContext& context) {
  return Tokeniser(text, settings, context).run(text);
}

}  // namespace llk
