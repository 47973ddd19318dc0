// A grammar file is declarations, `%%`, rules, and perhaps a second `%%` and an epilogue. As in
// Bison, declarations may also stand among the rules.
//
// A syntax error spoils one statement. The reader skips to the next rule or directive, and keeps
// the words in between, since an editor still wants to find the names among them.
#include "compiler/read/yacc/read_syntax.hpp"

#include "compiler/read/yacc/declarations.hpp"
#include "compiler/read/yacc/includes.hpp"
#include "compiler/read/yacc/rules.hpp"
#include "lib/base/source_lines.hpp"

namespace llk {
namespace {

bool starts_its_line(const Word& word) {
  const std::string_view text = word.location.source->text();
  return blanks_begin(text, word.location.begin) == line_begin(text, word.location.begin);
}

class StatementReader {
 public:
  StatementReader(const Source& source, std::vector<Word> words, const Limits& limits,
                  Diagnostics& diagnostics)
      : source_(source),
        limits_(limits),
        diagnostics_(diagnostics),
        templates_(find_template_names(words)),
        words_(std::move(words), diagnostics) {}

  GrammarSyntax read() && {
    while (!is_at_end()) {
      const std::size_t start = words_.taken();
      try {
        read_statement();
      } catch (const Stopped&) {
        recover(start);
      }
    }
    if (words_.accept(Kind::separator) != nullptr) syntax_.epilogue = words_.take();
    if (!syntax_.unread.empty()) diagnostics_.sort_by_place();
    return std::move(syntax_);
  }

 private:
  using Kind = Word::Kind;

  /// A grammar needs its `%%` and a rule, but after an error their absence says nothing new.
  bool is_at_end() const {
    const bool may_end = (is_in_rules_ && has_rule_) || !syntax_.unread.empty();
    return may_end && (words_.sees(Kind::end) || (is_in_rules_ && words_.sees(Kind::separator)));
  }
  bool sees_included_word() const { return words_.peek().location.source != &source_; }

  void read_statement() {
    const bool takes_rules = is_in_rules_ || sees_included_word() || has_misplaced_rule_;
    const bool takes_prologue = !is_in_rules_ || sees_included_word();
    if (!is_in_rules_ && words_.accept(Kind::separator) != nullptr) {
      is_in_rules_ = true;
    } else if (takes_rules && words_.sees_rule()) {
      add_rule();
    } else if (words_.sees(Kind::directive) && words_.peek().text == "rule") {
      syntax_.templates.push_back(read_template(words_, templates_, limits_, diagnostics_));
    } else if (words_.sees(Kind::directive) || (takes_prologue && words_.sees(Kind::prologue))) {
      read_declaration(words_, syntax_, diagnostics_);
    } else if (!words_.accept(';')) {
      words_.fail(is_in_rules_           ? "a rule, as in 'name: symbols ;'"
                  : sees_included_word() ? "a declaration or a rule"
                                         : "a declaration, or %% before the rules");
    }
  }

  void add_rule() {
    const bool is_included = sees_included_word();
    RuleSyntax rule = read_rule(words_, templates_, limits_, diagnostics_);
    rule.is_included = is_included;
    syntax_.statements.emplace_back(std::move(rule));
    has_rule_ = true;
  }

  bool sees_statement() const {
    constexpr std::string_view of_rules[] = {"prec",  "empty",  "dprec",
                                             "merge", "expect", "expect-rr"};
    if (words_.sees(Kind::directive))
      return !is_in_rules_ || std::ranges::count(of_rules, directive_name(words_.peek())) == 0;
    return words_.sees_rule() || words_.sees(Kind::separator) || words_.sees(Kind::end) ||
           (!is_in_rules_ && words_.sees(Kind::prologue));
  }

  /// A `|` in the middle of a line may well belong to a group.
  bool sees_alternative() const {
    return is_in_rules_ && words_.peek().is('|') && starts_its_line(words_.peek());
  }

  /// Skips the rest of the statement that began after `start` words.
  void recover(std::size_t start) {
    diagnostics_.stop_if_hopeless();
    if (words_.taken() == start && words_.sees_rule()) has_misplaced_rule_ = true;
    while (!sees_statement()) {
      const bool is_alternative = sees_alternative();
      words_.take();
      try {
        if (is_alternative) check_alternatives(words_, templates_, limits_, diagnostics_);
      } catch (const Stopped&) {
        diagnostics_.stop_if_hopeless();
      }
    }
    syntax_.unread.push_back(words_.taken_since(start));
  }

  const Source& source_;
  const Limits& limits_;
  Diagnostics& diagnostics_;
  const TemplateNames templates_;
  WordCursor words_;
  GrammarSyntax syntax_;
  bool is_in_rules_ = false;
  bool has_rule_ = false;
  /// A rule stood before the `%%`. That is reported once.
  bool has_misplaced_rule_ = false;
};

}  // namespace

GrammarSyntax read_syntax(const Source& source, const Limits& limits, Diagnostics& diagnostics) {
  std::vector<Word> words = words_with_includes(source, limits, diagnostics);
  return StatementReader(source, std::move(words), limits, diagnostics).read();
}

}  // namespace llk
