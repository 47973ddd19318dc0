// Reads the file, then each action on its own, so that one run reports every action that is not
// understood. What no single action shows is checked last: C outside the actions that steers the
// scanner, and actions that would see text left over by `yymore`.
#include "compiler/read/flex/lexer_rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "compiler/read/flex/lexer_action.hpp"
#include "compiler/read/flex/lexer_calls.hpp"
#include "compiler/read/flex/lexer_operands.hpp"
#include "compiler/read/flex/lexer_surroundings.hpp"

namespace llk {
namespace {

class RuleReader {
 public:
  RuleReader(const LexerFile& file, const LexerNames& names, const LexerContext& context)
      : file_(file), names_(names), context_(context), calls_(names, context) {}

  std::vector<LexerRule> read() {
    for (const std::string_view text : file_.inner_code) check_ruleless(tokenise_code(text));
    for (const std::string_view name : {"YY_USER_INIT", "YY_BREAK"}) {
      if (const auto use = use_of(name)) check_ruleless({&*use, 1});
    }
    for (const LexerRuleText& text : file_.rules) add_rule(text);
    context_.diagnostics.stop_on_error();
    add_default_end_rule();
    if (const auto use = use_of("YY_USER_ACTION"); use && !names_.is_telling_macro(use->text)) {
      std::vector<Code> bodies;
      names_.definitions().append_bodies(use->text, bodies);
      for (const Code body : bodies) calls_.check(body, false);
    }
    check_outside_control();
    check_leftovers();
    context_.diagnostics.stop_on_error();
    if (!skipped_.empty()) {
      context_.diagnostics.add(Severity::note, Problem::lexer_code_skipped, context_.at(skipped_),
                               "C code that affects neither the token nor the start condition is "
                               "skipped, here and in any later action");
    }
    return std::move(rules_);
  }

 private:
  /// A use of one of the macros that flex's own code expands, if the file defines it.
  std::optional<CodeToken> use_of(std::string_view name) const {
    const auto found = names_.definitions().macros.find(name);
    if (found == names_.definitions().macros.end()) return std::nullopt;
    return CodeToken{found->second.name, found->second.name};
  }

  std::vector<CodeToken> expand(Code code) const {
    return expand_macros(
        code, names_.definitions(),
        [this](std::string_view name) { return names_.is_telling_macro(name) || pastes(name); },
        context_);
  }

  /// Whether the name is a macro with `##`, which can make any word.
  bool pastes(std::string_view name) const {
    const auto& macros = names_.definitions().macros;
    if (macros.count(name) != 1) return false;
    const Macro& macro = macros.find(name)->second;
    return !macro.conditional &&
           std::ranges::any_of(macro.body, [](const CodeToken& token) { return token == "##"; });
  }

  void check_ruleless(Code code) {
    const std::vector<CodeToken> expanded = expand(code);
    if (const CodeToken* token = names_.first_steering(expanded)) {
      refuse_code(context_, Problem::lexer_depends_on_code, token->place,
                  fmt::format("{} is not understood outside a rule's action", token->text));
    }
    calls_.check(expanded, false);
  }

  void add_rule(const LexerRuleText& text) {
    const bool shared = text.action.data() == last_action_;
    last_action_ = text.action.data();
    if (!shared) meaning_ = understand(text);
    if (!meaning_) return;
    const LexerAction& action = meaning_->action;
    const bool resizes = action.cut != MatchCut::none || action.until.used;
    if (!text.pattern && (resizes || meaning_->returns_first_byte)) {
      context_.diagnostics.error(Problem::lexer_unsupported, context_.at(text.place),
                                 "<<EOF>> matches no text for its action to use");
    } else if (text.pattern && text.pattern->tail && action.cut != MatchCut::none) {
      context_.diagnostics.error(Problem::lexer_unsupported, context_.at(text.place),
                                 "a rule cannot have both trailing context and yyless");
    }
    if (skipped_.empty()) skipped_ = meaning_->skipped;
    rules_.push_back({context_.at(text.place), text.pattern, text.conditions, action,
                      meaning_->returns_first_byte, meaning_->messages});
  }

  std::optional<ActionMeaning> understand(const LexerRuleText& text) {
    std::vector<CodeToken> code = tokenise_code(text.action);
    if (const auto use = use_of("YY_USER_ACTION"); use && names_.is_telling_macro(use->text)) {
      if (text.pattern) code.insert(code.begin(), {*use, {";", use->place}});
    }
    try {
      const std::vector<CodeToken> expanded = expand(code);
      ActionMeaning meaning = understand_action(expanded, names_, context_);
      const bool is_error = !meaning.messages.on_match.empty() ||
                            (!meaning.returns_first_byte && meaning.action.is_error());
      if (!is_error) calls_.check(expanded, meaning.action.result != MatchResult::token);
      return meaning;
    } catch (const Stopped&) {
      if (context_.diagnostics.has(Problem::limit) || ++failures_ == max_failures) throw;
      return std::nullopt;
    }
  }

  /// Where there is no `<<EOF>>` rule, flex runs `yyterminate()`, which the file may redefine.
  void add_default_end_rule() {
    const std::optional<CodeToken> use = use_of("yyterminate");
    if (!use) return;
    std::set<std::uint16_t> unserved;
    for (std::uint16_t i = 0; i != file_.conditions.size(); ++i) unserved.insert(i);
    for (const LexerRule& rule : rules_) {
      if (rule.pattern) continue;
      for (const std::uint16_t condition : rule.conditions) unserved.erase(condition);
    }
    if (unserved.empty()) return;

    const std::optional<LexerAction> action = meaning_of_call(*use);
    if (!action) {
      context_.warn(Problem::lexer_macro_ignored, use->place,
                    "flex runs yyterminate at the end of the input, and the table ignores this "
                    "definition of it",
                    "say what happens there in an <<EOF>> rule");
    } else if (action->result != MatchResult::stop) {
      rules_.push_back({context_.at(use->place), {}, {unserved.begin(), unserved.end()}, *action});
    }
  }

  /// What a call of the macro does at the end of the input, if that is certain.
  std::optional<LexerAction> meaning_of_call(const CodeToken& macro) const {
    Diagnostics doubts;
    const LexerContext quiet{context_.source, context_.limits, doubts};
    const CodeToken call[] = {macro, {"(", macro.place}, {")", macro.place}};
    const auto wanted = [&](std::string_view name) {
      return name == macro.text || names_.is_telling_macro(name);
    };
    try {
      const ActionMeaning meaning = understand_action(
          expand_macros(call, names_.definitions(), wanted, quiet), names_, quiet);
      const LexerAction& action = meaning.action;
      const bool returns =
          action.result == MatchResult::token || action.result == MatchResult::stop;
      const bool uses_text =
          meaning.returns_first_byte || action.cut != MatchCut::none || action.until.used;
      return returns && !uses_text && doubts.all().empty() ? std::optional(action) : std::nullopt;
    } catch (const Stopped&) {
      return std::nullopt;
    }
  }

  /// No action calls a function that steers, or it would have been refused. So if there is one, the
  /// parser or the program does.
  void check_outside_control() const {
    for (const auto& [name, function] : names_.definitions().functions) {
      const std::vector<CodeToken> body = expand_if_hiding(function);
      for (std::size_t i = 0; i + 2 < body.size(); ++i) {
        const CWord word = names_.word(body, i);
        if (word != CWord::begin && word != CWord::push) continue;
        const CodeToken& target = body[i + 1] == "(" ? body[i + 2] : body[i + 1];
        if (target == "INITIAL" || target == "0") continue;
        refuse_code(context_, Problem::lexer_depends_on_code, body[i].place,
                    fmt::format("{} changes the start condition from outside the rules", name),
                    "change it in the rule for the token before");
      }
    }
  }

  std::vector<CodeToken> expand_if_hiding(const Function& function) const {
    const CodeToken call[] = {{function.name, function.name}, {"(", function.name}};
    if (names_.word(call, 0) != CWord::hiding) return {};
    // Helpers often choose between definitions with #if, which is no fault here.
    const auto wanted = [this](std::string_view name) {
      return names_.is_telling_macro(name) && names_.definitions().macros.count(name) == 1;
    };
    return expand_macros(function.body, names_.definitions(), wanted, context_);
  }

  /// After `yymore`, flex counts from the start of the earlier match, and a table from this one's.
  void check_leftovers() const {
    std::vector<const LexerRule*> leavers(file_.conditions.size());
    const std::set<std::uint16_t> stacked = stacked_conditions();
    for (const LexerRule& rule : rules_) {
      if (rule.action.result != MatchResult::more) continue;
      const auto leave_in = [&](const auto& conditions) {
        for (const std::uint16_t condition : conditions) leavers[condition] = &rule;
      };
      if (rule.action.condition_changes.empty()) {
        leave_in(rule.conditions);
      } else if (rule.action.condition_changes.back().op == ConditionOp::pop) {
        leave_in(stacked);
      } else {
        leavers[rule.action.condition_changes.back().condition] = &rule;
      }
    }
    for (const LexerRule& rule : rules_) {
      const LexerAction& action = rule.action;
      if (!rule.returns_first_byte && action.cut != MatchCut::keep && !action.until.used) continue;
      for (const std::uint16_t condition : rule.conditions) {
        if (leavers[condition] == nullptr) continue;
        context_.diagnostics
            .error(Problem::lexer_unsupported, rule.location,
                   "this rule counts from the start of yytext, which may hold an earlier match")
            .note(leavers[condition]->location, "this rule keeps its match with yymore");
        break;
      }
    }
  }

  /// The conditions that a pop can return to.
  std::set<std::uint16_t> stacked_conditions() const {
    std::set<std::uint16_t> stacked;
    for (const LexerRule& rule : rules_) {
      const std::vector<ConditionChange>& changes = rule.action.condition_changes;
      for (std::size_t i = 0; i < changes.size(); ++i) {
        if (changes[i].op != ConditionOp::push) continue;
        if (i == 0) stacked.insert(rule.conditions.begin(), rule.conditions.end());
        if (i > 0 && changes[i - 1].op != ConditionOp::pop)
          stacked.insert(changes[i - 1].condition);
      }
    }
    return stacked;
  }

  static constexpr std::size_t max_failures = 20;

  const LexerFile& file_;
  const LexerNames& names_;
  const LexerContext& context_;
  CallChecker calls_;
  std::vector<LexerRule> rules_;
  const char* last_action_ = nullptr;
  std::optional<ActionMeaning> meaning_;
  std::string_view skipped_;
  std::size_t failures_ = 0;
};

}  // namespace

LexerRules read_lexer_rules(const LexerContext& context, const LexerSetup& setup) {
  LexerFile file = read_lexer_file(context, setup.ignore_case);
  context.diagnostics.stop_on_error();
  const LexerNames names(file, setup);
  LexerRules lexer;
  lexer.conditions = file.conditions.size();
  lexer.rules = RuleReader(file, names, context).read();
  check_surroundings(names, setup.parser, context);
  lexer.declared = file.conditions;
  lexer.default_rule = file.options.default_rule;
  lexer.unicode = file.options.unicode;
  lexer.has_outer_code = std::ranges::any_of(
      file.outer_code, [](std::string_view text) { return !tokenise_code(text).empty(); });
  lexer.regexes = std::move(file.regexes);
  for (std::uint32_t byte = 0; byte < 256; ++byte) {
    lexer.byte_terminals.push_back(names.numbered_terminal(byte).value_or(Terminal::invalid));
  }
  return lexer;
}

}  // namespace llk
