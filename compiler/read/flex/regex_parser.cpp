// Recursive descent over a pattern's tokens. From the loosest to the tightest, the operators are
// `^`, `/` and `$`; `|`; juxtaposition; repeats; and `{-}` and `{+}`.
#include "compiler/read/flex/regex_parser.hpp"

namespace llk {
namespace {

using Kind = RegexToken::Kind;

class Parser {
 public:
  Parser(const RegexToken* tokens, const LexerContext& context, Regexes& regexes)
      : next_(tokens), context_(context), regexes_(regexes) {}

  Pattern pattern() {
    Pattern result;
    result.at_line_start = take(Kind::line_start);
    result.head = choice(0);
    if (take(Kind::slash)) {
      result.tail = choice(0);
    } else if (take(Kind::line_end)) {
      result.tail = regexes_.literal("\n");
    }
    if (at_context()) fail(*next_, "a pattern can have only one of / and $");
    if (next_->kind != Kind::end) fail(*next_, "this is out of place in a pattern");
    return result;
  }

 private:
  bool take(Kind kind) {
    if (next_->kind != kind) return false;
    ++next_;
    return true;
  }
  bool at_context() const { return next_->kind == Kind::slash || next_->kind == Kind::line_end; }
  [[noreturn]] void fail(const RegexToken& token, const char* text) const {
    context_.fail(Problem::lexer_pattern, token.place, text);
  }
  void check_depth(std::uint64_t depth) const {
    if (depth <= context_.limits.nesting) return;
    context_.diagnostics.limit(context_.at(next_->place), "this pattern is nested too deeply",
                               "nesting");
  }

  Regex choice(std::size_t depth) {
    std::vector<Regex> parts{sequence(depth)};
    while (take(Kind::bar)) parts.push_back(sequence(depth));
    return regexes_.choice(std::move(parts));
  }

  Regex sequence(std::size_t depth) {
    std::vector<Regex> parts;
    while (next_->kind == Kind::character || next_->kind == Kind::open) {
      Regex part = next_->kind == Kind::character ? character_set() : group(depth + 1);
      for (; next_->kind == Kind::repeat; ++next_) {
        part = regexes_.repeat(part, next_->least, next_->most);
        // A group is up to three levels of the tree: a choice, a sequence and a repeat.
        check_depth(regexes_[part].depth / 3);
      }
      parts.push_back(part);
    }
    if (!parts.empty()) return regexes_.sequence(std::move(parts));
    fail(*next_, next_->kind == Kind::repeat ? "there is nothing here to repeat"
                                             : "expected something to match here");
  }

  Regex group(std::size_t depth) {
    check_depth(depth);
    const RegexToken& open = *next_++;
    if (take(Kind::close)) return regexes_.sequence({});
    const Regex inside = choice(depth);
    if (at_context()) fail(*next_, "/ and $ cannot stand inside parentheses or a definition");
    if (next_->kind == Kind::end) fail(open, "this parenthesis is never closed");
    if (!take(Kind::close)) fail(*next_, "{-} and {+} need a character class on each side");
    return inside;
  }

  Regex character_set() {
    const bool is_unicode = next_->is_unicode;
    CharSet set = next_++->characters;
    while (next_->kind == Kind::set_minus || next_->kind == Kind::set_plus) {
      const RegexToken& operation = *next_++;
      if (next_->kind != Kind::character) {
        fail(operation, "{-} and {+} need a character class on each side");
      }
      set = operation.kind == Kind::set_plus ? set | next_->characters : set - next_->characters;
      ++next_;
    }
    if (regexes_.size() > max_pattern_size(context_.limits)) {
      context_.diagnostics.limit(context_.at(next_[-1].place), "the patterns are too large",
                                 "dfa-states");
    }
    return is_unicode ? add_utf8_regex(set, regexes_) : regexes_.byte(set.bytes());
  }

  const RegexToken* next_;
  const LexerContext& context_;
  Regexes& regexes_;
};

}  // namespace

Pattern take_pattern(std::string_view& text, const PatternSettings& settings,
                     const LexerContext& context, Regexes& regexes) {
  const std::string_view start = text.substr(0, 1);
  const std::vector<RegexToken> tokens = take_regex_tokens(text, settings, context);
  const Pattern pattern = Parser(tokens.data(), context, regexes).pattern();
  if (regexes.size() > max_pattern_size(context.limits)) {
    context.diagnostics.limit(context.at(start), "the patterns are too large", "dfa-states");
  }
  return pattern;
}

}  // namespace llk
