// A flex file is read a line at a time, since what a line is depends on its first character. The
// reader only finds where C begins and ends; what the C means is for the reader of actions.
#include "compiler/read/flex/lexer_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "compiler/read/c_code.hpp"
#include "compiler/read/flex/lexer_options.hpp"
#include "compiler/read/flex/regex_parser.hpp"

namespace llk {
namespace {

using Conditions = std::set<std::uint16_t>;

/// Flex reads its own keywords in either case.
constexpr std::string_view end_rule = "<<eof>>";

class FileReader {
 public:
  FileReader(const LexerContext& context, bool ignore_case)
      : context_(context), rest_(context.source.text()) {
    settings_.ignore_case = ignore_case;
    declare_condition("INITIAL", false);
  }

  LexerFile read() {
    try {
      read_definitions();
      read_leading_code();
      read_rules();
      file_.outer_code.push_back(rest_);
      share_actions();
    } catch (const Stopped&) {
      if (context_.diagnostics.has(Problem::limit)) throw;
    }
    assign_end_rules();
    return std::move(file_);
  }

 private:
  struct Scope {
    std::string_view brace;
    Conditions conditions;
  };

  std::string_view take_front(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(taken.size());
    return taken;
  }
  bool take(std::string_view prefix) {
    return rest_.starts_with(prefix) && !take_front(prefix.size()).empty();
  }
  template <class Test>
  std::string_view take_while(Test test) {
    return take_front(std::find_if_not(rest_.begin(), rest_.end(), test) - rest_.begin());
  }
  void skip_blanks() { take_while(is_blank); }
  void skip_space() {
    take_while([](char c) { return is_blank(c) || c == '\n'; });
  }
  std::string_view take_name() {
    return take_while([](char c) { return is_c_name_part(c) || c == '-'; });
  }
  /// The rest of the line, without its end and the blanks before that.
  std::string_view take_line() {
    std::string_view line = take_front(rest_.find('\n'));
    take("\n");
    while (!line.empty() && is_blank(line.back())) line.remove_suffix(1);
    return line;
  }
  bool at_end_rule() const { return lower_case(rest_.substr(0, end_rule.size())) == end_rule; }
  bool at_line_end() const { return rest_.empty() || rest_.front() == '\n'; }
  [[noreturn]] void fail(std::string text) const {
    context_.fail(Problem::lexer_syntax, rest_.substr(0, 1), std::move(text));
  }
  [[noreturn]] void unclosed(std::string_view opener, std::string_view what) {
    is_in_unclosed_code_ = true;
    context_.fail(Problem::lexer_unclosed, opener, fmt::format("this {} is never closed", what));
  }

  /// Calls `read`, which reads one definition or rule. After an error, skips the rest of its line,
  /// or of the braces that begin in that line, and returns all that was passed.
  template <class Read>
  std::string_view read_or_skip(Read read) {
    const std::string_view start = rest_;
    try {
      read();
      return {};
    } catch (const Stopped&) {
      if (is_in_unclosed_code_) throw;
      context_.diagnostics.stop_if_hopeless();
    }
    rest_ = start;
    const std::string_view line = rest_.substr(0, rest_.find('\n'));
    const std::size_t blank = std::min(line.find(" {"), line.find("\t{"));
    const std::size_t past_braces = blank == npos ? npos : skip_c_braces(rest_, blank + 1);
    if (past_braces != npos) take_front(past_braces);
    take_line();
    return {start.data(), rest_.data()};
  }

  /// The offset past the comment or literal at `at`, or `at`.
  std::size_t past_literal(std::size_t at) {
    const std::size_t past = skip_c_literal_or_comment(rest_, at);
    if (past == npos) unclosed(rest_.substr(at, 2), "comment");
    return past;
  }

  /// From `%{` to `%}`, without them.
  std::string_view take_code_block() {
    const std::string_view opener = take_front(2);
    std::size_t at = 0;
    while (!rest_.substr(at).starts_with("%}")) {
      if (at == rest_.size()) unclosed(opener, "block of code");
      at = std::max(past_literal(at), at + 1);
    }
    const std::string_view code = take_front(at);
    take_line();
    return code;
  }

  /// Lines that begin with a blank, and the rest of any comment that begins in them.
  std::string_view take_indented_code() {
    std::size_t at = 0;
    do {
      at = std::max(past_literal(at), at + 1);
    } while (at < rest_.size() && (rest_[at - 1] != '\n' || is_blank(rest_[at])));
    return take_front(at);
  }

  void read_definitions() {
    while (!take("%%")) {
      if (rest_.empty()) fail("the file ends before the %% line that begins the rules");
      if (take("\n")) continue;
      if (is_blank(rest_.front())) {
        file_.outer_code.push_back(take_indented_code());
      } else if (rest_.starts_with("/*") || rest_.starts_with("//")) {
        take_front(past_literal(0));
      } else if (rest_.starts_with("%{")) {
        file_.outer_code.push_back(take_code_block());
      } else if (rest_.starts_with('%')) {
        read_or_skip([&] { read_directive(); });
      } else if (rest_.starts_with("#line")) {
        take_line();
      } else {
        read_or_skip([&] { read_definition(); });
      }
    }
    take_line();
  }

  void read_directive() {
    const std::string_view percent = take_front(1);
    const std::string_view directive = spanning(percent, take_while(is_c_name_start));
    const std::string name = lower_case(directive.substr(1));
    const auto is_one_of = [&](std::string_view letters) {
      return !name.empty() && letters.find(name.front()) != npos;
    };
    skip_blanks();
    if (name == "option") {
      read_lexer_options(take_line(), context_, settings_, file_.options);
    } else if (name == "top" && rest_.starts_with('{')) {
      const std::size_t end = skip_c_braces(rest_, 0);
      if (end == npos) unclosed(rest_.substr(0, 1), "brace");
      file_.outer_code.push_back(take_front(end).substr(1, end - 2));
    } else if (is_one_of("sx")) {
      read_condition_names(is_one_of("x"));
    } else if (name == "array" || name == "pointer" ||
               (name.size() == 1 && is_one_of("aceknopr"))) {
      take_line();
    } else {
      context_.fail(Problem::lexer_syntax, directive,
                    fmt::format("flex has no directive {}", directive));
    }
  }

  void read_condition_names(bool exclusive) {
    for (; !at_line_end() && !rest_.starts_with("/*"); skip_blanks()) {
      const std::string_view name = take_name();
      if (name.empty()) fail("expected the name of a start condition");
      declare_condition(name, exclusive);
    }
  }

  void declare_condition(std::string_view name, bool exclusive) {
    if (file_.conditions.size() == max_ids) fail("there are too many start conditions");
    const auto number = static_cast<std::uint16_t>(file_.conditions.size());
    if (!condition_numbers_.emplace(name, number).second) {
      context_.diagnostics.error(Problem::lexer_redefined, context_.at(name),
                                 fmt::format("there is already a start condition {}", name));
      return;
    }
    // INITIAL is not in the file, so it stands at the start.
    const Location place = context_.at(number == 0 ? rest_.substr(0, 0) : name);
    file_.conditions.push_back({name, place, exclusive});
    if (!exclusive) inclusive_.insert(number);
  }

  void read_definition() {
    if (!is_c_name_start(rest_.front())) {
      fail("expected a definition, a directive or %%; code must be indented or inside %{ %}");
    }
    const std::string_view name = take_name();
    skip_blanks();
    if (at_line_end()) fail(fmt::format("expected the pattern that {} stands for", name));
    const auto [known, added] = settings_.definitions.emplace(name, take_line());
    if (added) return file_.definitions.push_back({name, known->second});
    context_.diagnostics
        .error(Problem::lexer_redefined, context_.at(name),
               fmt::format("{} is already defined", name))
        .note(context_.at(known->first), "the first definition is here");
  }

  /// Before the first rule an indented line is code; after it, it is a rule.
  void read_leading_code() {
    while (!rest_.empty()) {
      if (rest_.starts_with("%{")) {
        file_.inner_code.push_back(take_code_block());
      } else if (is_blank(rest_.front())) {
        file_.inner_code.push_back(take_indented_code());
      } else if (!take("\n")) {
        return;
      }
    }
  }

  void read_rules() {
    for (skip_space(); !rest_.empty() && !take("%%"); skip_space()) {
      if (rest_.starts_with("/*")) {
        take_front(past_literal(0));
      } else if (rest_.starts_with("%{")) {
        file_.inner_code.push_back(take_code_block());
      } else if (!scopes_.empty() && take("}")) {
        scopes_.pop_back();
        file_.inner_code.push_back(take_action());
      } else {
        const std::string_view skipped = read_or_skip([&] { read_rule_or_scope(); });
        if (!skipped.empty()) file_.unread.push_back(skipped);
      }
    }
    if (!scopes_.empty()) unclosed(scopes_.back().brace, "scope of start conditions");
  }

  void read_rule_or_scope() {
    Conditions conditions = scopes_.empty() ? Conditions() : scopes_.back().conditions;
    if (!at_end_rule() && take("<")) {
      read_condition_list(conditions);
      skip_space();
      if (rest_.starts_with('{') && (rest_.size() == 1 || !is_c_name_part(rest_[1]))) {
        if (scopes_.size() >= context_.limits.nesting) {
          context_.diagnostics.limit(context_.at(rest_.substr(0, 1)),
                                     "scopes are nested too deeply", "nesting");
        }
        scopes_.push_back({take_front(1), std::move(conditions)});
        return;
      }
    }

    LexerRuleText rule;
    const char* const begin = rest_.data();
    if (at_end_rule()) {
      take_front(end_rule.size());
    } else {
      rule.pattern = take_pattern(rest_, settings_, context_, file_.regexes);
      if (conditions.empty()) conditions = inclusive_;
    }
    rule.place = {begin, rest_.data()};
    rule.conditions.assign(conditions.begin(), conditions.end());
    memberships_ += conditions.size() + 1;
    if (memberships_ > max_pattern_size(context_.limits)) {
      context_.diagnostics.limit(context_.at(rule.place), "there are too many rules", "dfa-states");
    }
    skip_blanks();
    rule.action = rest_.starts_with("%{") ? take_code_block() : take_action();
    file_.rules.push_back(std::move(rule));
  }

  void read_condition_list(Conditions& conditions) {
    do {
      skip_space();
      if (take("*")) {
        for (const auto& [name, number] : condition_numbers_) conditions.insert(number);
        continue;
      }
      const std::string_view name = take_name();
      if (name.empty()) fail("expected the name of a start condition; \"<\" matches that sign");
      file_.condition_uses.push_back(name);
      if (const auto found = condition_numbers_.find(name); found != condition_numbers_.end()) {
        conditions.insert(found->second);
      } else {
        context_.unknown(Problem::lexer_unknown_condition, name,
                         fmt::format("no %s or %x declares the start condition {}", name),
                         closest_key(name, condition_numbers_));
      }
      skip_space();
    } while (take(","));
    if (!take(">")) fail("expected a comma or the > that ends the start conditions");
  }

  /// Up to the first line end outside braces.
  std::string_view take_action() {
    std::size_t at = 0;
    while (at < rest_.size() && rest_[at] != '\n') {
      if (rest_[at] != '{') {
        at = std::max(past_literal(at), at + 1);
        continue;
      }
      const std::size_t past = skip_c_braces(rest_, at);
      if (past == npos) unclosed(rest_.substr(at, 1), "brace");
      at = past;
    }
    return take_front(at);
  }

  void share_actions() {
    for (std::size_t i = file_.rules.size(); i-- > 0;) {
      std::string_view& action = file_.rules[i].action;
      if (!action.starts_with('|')) continue;
      if (i + 1 == file_.rules.size()) {
        context_.fail(Problem::lexer_syntax, action.substr(0, 1),
                      "| stands for the next rule's action, but this rule is the last");
      }
      action = file_.rules[i + 1].action;
    }
  }

  /// A bare `<<EOF>>` serves every condition, exclusive or not, that has none yet.
  void assign_end_rules() {
    std::vector<bool> served(file_.conditions.size());
    for (LexerRuleText& rule : file_.rules) {
      if (rule.pattern) continue;
      if (rule.conditions.empty()) {
        for (std::uint16_t i = 0; i != served.size(); ++i) rule.conditions.push_back(i);
      }
      std::erase_if(rule.conditions, [&](std::uint16_t each) -> bool { return served[each]; });
      rule.conditions.shrink_to_fit();
      for (const std::uint16_t condition : rule.conditions) served[condition] = true;
    }
  }

  const LexerContext& context_;
  std::string_view rest_;
  LexerFile file_;
  PatternSettings settings_;
  std::map<std::string_view, std::uint16_t> condition_numbers_;
  Conditions inclusive_;
  std::vector<Scope> scopes_;
  std::uint64_t memberships_ = 0;
  /// There is then no telling where the next rule begins.
  bool is_in_unclosed_code_ = false;
};

}  // namespace

LexerFile read_lexer_file(const LexerContext& context, bool ignore_case) {
  return FileReader(context, ignore_case).read();
}

}  // namespace llk
