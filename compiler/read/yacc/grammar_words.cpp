// Cuts a grammar file into words: names, literals, directives, punctuation and whole blocks of C
// code. Text that is no word is reported, and becomes a faulty one, so that reading can go on.
#include "compiler/read/yacc/grammar_words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "compiler/read/c_code.hpp"
#include "lib/base/source_lines.hpp"

namespace llk {
namespace {

using Kind = Word::Kind;

bool is_letter(char c) {
  return std::isalpha(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '.';
}

class Splitter {
 public:
  Splitter(const Source& source, Diagnostics& diagnostics)
      : source_(source), text_(source.text()), diagnostics_(diagnostics) {}

  std::vector<Word> split() && {
    for (skip_blanks(); at_ < text_.size(); skip_blanks()) next_word();
    add(Kind::end, at_);
    return std::move(words_);
  }

 private:
  bool sees(std::string_view prefix) const { return text_.substr(at_).starts_with(prefix); }

  void add_faulty(std::size_t end) {
    add(Kind::faulty, end);
    diagnostics_.stop_if_hopeless();
  }

  /// `end` is a guess at where the closer should have been.
  void unclosed(std::size_t opener_size, std::string_view what, std::size_t end) {
    diagnostics_.error(Problem::unclosed, source_.at(at_, at_ + opener_size),
                       fmt::format("this {} is never closed", what));
    add_faulty(end);
  }

  /// The next line that looks like grammar and not like C: a directive, a rule or an alternative.
  std::size_t next_line_of_grammar() const {
    for (std::size_t line = line_end(text_, at_) + 1; line < text_.size();
         line = line_end(text_, line) + 1) {
      const std::string_view start = text_.substr(blanks_end(text_, line), 2);
      const std::size_t after_name = text_.find_first_not_of(" \t\n", name_end(line));
      const bool is_rule = is_letter(text_[line]) && after_name != npos &&
                           text_[after_name] == ':' && text_.substr(after_name, 2) != "::";
      if (is_rule || text_[line] == '%' || (start.starts_with('|') && start != "||")) return line;
    }
    return text_.size();
  }

  void stray_character() {
    const std::size_t length = std::max<std::size_t>(1, utf8_length(text_.substr(at_)));
    // One error is enough for `->`, or for a line of prose.
    if (at_ >= stray_line_end_) {
      diagnostics_.error(Problem::stray_character, source_.at(at_, at_ + length),
                         fmt::format("stray '{}'; a literal token is written in quotes",
                                     printable(text_.substr(at_, length))));
      stray_line_end_ = line_end(text_, at_);
    }
    add_faulty(at_ + length);
  }

  // The word ends at `end`; its text leaves out `opener` and `closer` bytes.
  void add(Kind kind, std::size_t end, std::size_t opener = 0, std::size_t closer = 0) {
    words_.push_back(
        {kind, text_.substr(at_ + opener, end - at_ - opener - closer), source_.at(at_, end)});
    at_ = end;
  }

  // `#line 12` or `#line 12 "file"`, as a program that writes grammars leaves them.
  void line_directive() {
    const std::size_t end = std::min(text_.size(), text_.find('\n', at_));
    const std::string_view arguments =
        trimmed(text_.substr(at_, end - at_).substr(std::string_view("#line").size()));
    std::int32_t line = 0;
    const char* const number_end = std::from_chars(arguments.begin(), arguments.end(), line).ptr;
    const std::string_view rest = trimmed({number_end, arguments.end()});
    const std::size_t last_quote = rest.rfind('"');
    std::optional<std::string> path;
    // As in Bison, a backslash in the name stands for itself.
    if (rest.starts_with('"') && last_quote > 0) path = rest.substr(1, last_quote - 1);
    if (line <= 0 || (!rest.empty() && !path)) {
      diagnostics_.warning(Problem::syntax, source_.at(at_, end),
                           "this is ignored: #line takes a number from 1, and may take a \"file\"");
    } else if (end < text_.size()) {
      source_.note_line_directive(end + 1, line, path);
    }
    at_ = end;
  }

  void skip_blanks() {
    while (at_ < text_.size()) {
      const bool at_line_start = at_ == 0 || text_[at_ - 1] == '\n';
      // Old grammars separate names with commas.
      // Bison takes the rest of such a line for a comment, and we read it.
      if (constexpr std::string_view only_for_llk = "//llk:"; sees(only_for_llk)) {
        at_ += only_for_llk.size();
      } else if (std::isspace(static_cast<unsigned char>(text_[at_])) != 0 || sees(",")) {
        ++at_;
      } else if (at_line_start && sees("#line ")) {
        line_directive();
      } else if (sees("//")) {
        at_ = std::min(text_.size(), text_.find('\n', at_));
      } else if (sees("/*")) {
        const std::size_t end = text_.find("*/", at_ + 2);
        if (end == npos) return unclosed(2, "comment", text_.size());
        at_ = end + 2;
      } else {
        return;
      }
    }
  }

  std::size_t name_end(std::size_t from) const {
    while (from < text_.size() &&
           (is_letter(text_[from]) || is_c_digit(text_[from]) || text_[from] == '-')) {
      ++from;
    }
    return from;
  }

  void literal() {
    const char quote = text_[at_];
    std::size_t end = at_ + 1;
    for (; end < text_.size() && text_[end] != quote && text_[end] != '\n'; ++end) {
      if (text_[end] == '\\') ++end;
    }
    if (end >= text_.size() || text_[end] != quote)
      return unclosed(1, "literal", line_end(text_, at_));
    add(quote == '"' ? Kind::string : Kind::character, end + 1);
  }

  // As in flex, a slash is an ordinary character after a backslash, in quotes and in a class.
  void pattern() {
    std::size_t end = at_ + 1;
    // The character that ends the quotes or the class that `end` is in.
    char closer = '/';
    for (; end < text_.size() && text_[end] != '\n'; ++end) {
      const char c = text_[end];
      if (c == '\\') {
        ++end;
      } else if (closer == ']' && text_.substr(end, 2) == "[:") {
        end = skip_named_class(end);
      } else if (c == closer) {
        if (closer == '/') return add(Kind::pattern, end + 1, 1, 1);
        closer = '/';
      } else if (closer == '/' && c == '"') {
        closer = '"';
      } else if (closer == '/' && c == '[') {
        closer = ']';
        // A bracket that comes first in a class is a member of it.
        if (text_.substr(end + 1, 1) == "^") ++end;
        if (text_.substr(end + 1, 1) == "]") ++end;
      }
    }
    diagnostics_.error(Problem::unclosed, source_.at(at_, at_ + 1), "this pattern is never closed")
        .note(
            closer == '"' ? "a '\"' in it starts quoted text; write \\\" for the character itself"
            : closer == ']'
                ? "a '[' in it starts a class; write \\[ for the character itself"
                : "a pattern ends with '/' on the same line; a literal token is written in quotes");
    add_faulty(line_end(text_, at_));
  }

  /// The offset of the last character of `[:alpha:]` or the like at `from`, or else `from`.
  std::size_t skip_named_class(std::size_t from) const {
    const std::size_t end = text_.find_first_not_of("^abcdefghijklmnopqrstuvwxyz", from + 2);
    return end != npos && text_.substr(end, 2) == ":]" ? end + 1 : from;
  }

  // A type may have several lines, but it does not run on into the next rule or directive.
  void tag() {
    std::size_t end = at_;
    std::size_t limit = text_.size();
    bool is_in_first_line = true;
    for (std::size_t depth = 0; end < limit; ++end) {
      if (text_[end] == '\n' && std::exchange(is_in_first_line, false))
        limit = next_line_of_grammar();
      if (text_[end] == '<') ++depth;
      if (text_[end] == '>' && text_[end - 1] != '-' && --depth == 0) break;
    }
    if (end == limit) return unclosed(1, "'<'", line_end(text_, at_));
    add(Kind::tag, end + 1, 1, 1);
  }

  void braces(Kind kind, std::size_t brace) {
    const std::size_t end = skip_c_braces(text_, brace);
    if (end == npos) return unclosed(1, "'{'", next_line_of_grammar());
    add(kind, end, brace + 1 - at_, 1);
  }

  void prologue() {
    std::size_t end = at_ + 2;
    while (end < text_.size() && text_.substr(end, 2) != "%}") {
      end = std::max(end + 1, skip_c_literal_or_comment(text_, end));
    }
    if (end >= text_.size()) return unclosed(2, "'%{'", next_line_of_grammar());
    add(Kind::prologue, end + 2, 2, 2);
  }

  bool percent() {
    const std::size_t after_blanks = text_.find_first_not_of(" \t\n", at_ + 2);
    if (sees("%%")) {
      add(Kind::separator, at_ + 2);
      if (++separators_ == 2) add(Kind::epilogue, text_.size());
    } else if (sees("%{")) {
      prologue();
    } else if (sees("%?") && after_blanks != npos && text_[after_blanks] == '{') {
      braces(Kind::predicate, after_blanks);
    } else if (name_end(at_ + 1) > at_ + 1) {
      add(Kind::directive, name_end(at_ + 1), 1);
    } else {
      return false;
    }
    return true;
  }

  void next_word() {
    const char c = text_[at_];
    if (sees("_(\"")) {
      at_ += 2;
      literal();
      if (sees(")")) {
        ++at_;
      } else if (words_.back().kind != Kind::faulty) {
        diagnostics_.error(Problem::syntax, source_.at(at_, at_ + 1), "expected ')'");
        add_faulty(at_);
      }
    } else if (is_letter(c) || is_c_digit(c)) {
      add(is_c_digit(c) ? Kind::number : Kind::identifier, name_end(at_));
    } else if (c == '"' || c == '\'') {
      literal();
    } else if (c == '/') {
      pattern();
    } else if (c == '<') {
      tag();
    } else if (c == '{') {
      braces(Kind::code, at_);
    } else if (c == '[') {
      const std::size_t end = text_.find_first_of("]\n", at_);
      if (end == npos || text_[end] != ']') return unclosed(1, "'['", at_ + 1);
      add(Kind::reference, end + 1, 1, 1);
      words_.back().text = trimmed(words_.back().text);
    } else if (std::string_view(":;|=()?*+").find(c) != npos) {
      add(Kind::punctuation, at_ + 1);
    } else if (c != '%' || !percent()) {
      stray_character();
    }
  }

  const Source& source_;
  std::string_view text_;
  Diagnostics& diagnostics_;
  std::size_t at_ = 0;
  int separators_ = 0;
  /// Where the line of the last stray character ends.
  std::size_t stray_line_end_ = 0;
  std::vector<Word> words_;
};

}  // namespace

std::vector<Word> split_words(const Source& source, Diagnostics& diagnostics) {
  return Splitter(source, diagnostics).split();
}

}  // namespace llk
