// An action may have `if` statements, whose conditions a table cannot evaluate. So the action is
// followed along every path through them. The one thing assumed is that allocations succeed.
//
// Paths that end in an error are dropped, unless all do. If the others all return the same token
// and change the scanner's state alike, that is what the action means. So
//
//     if (yyleng > 80) yyerror("too long"); return NAME;
//
// means "return NAME", but `if (is_type(yytext)) return TYPE; return NAME;` is refused. Loops, and
// other statements that are not followed, must contain no word that steers the scanner.
//
// The text that is passed to `yyerror` is kept if every path that is left passes the same one.
#include "compiler/read/flex/lexer_action.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/read/flex/lexer_calls.hpp"
#include "compiler/read/flex/lexer_message.hpp"
#include "compiler/read/flex/lexer_operands.hpp"

namespace llk {
namespace {

constexpr std::size_t max_paths = 64;
constexpr std::size_t max_steps = 64;

/// What the action has done so far, on one path through its `if` statements.
struct Path {
  LexerAction action;
  bool first_byte = false;
  bool more = false;
  bool reported = false;
  bool text_changed = false;
  ActionMessages messages;
  enum class State : std::uint8_t {
    running,
    broke,  ///< It has left a `do` by `break`.
    left,   ///< It has left the action without returning a token.
    returned,
    aborted,  ///< It has ended the program.
  } state{};

  friend bool operator==(const Path&, const Path&) = default;
};
using Paths = std::vector<Path>;
using State = Path::State;

bool ends_in_error(const Path& path) {
  const bool gives_token =
      path.state == State::returned && path.action.result == MatchResult::token;
  return gives_token ? path.action.is_error() && !path.first_byte : path.reported;
}

/// What a table can do in place of a word that it does not support.
std::string_view substitute_for(const CodeToken& word) {
  if (word.is_one_of({"input", "yyinput"})) {
    return "to read on, use a start condition with yymore, or LLK_UNTIL";
  }
  if (word.is_one_of({"unput", "yyunput", "yyleng"})) {
    return "to scan text again, use yyless or trailing context, as in r/s";
  }
  if (word.is_one_of({"REJECT", "yyreject"})) {
    return "narrow the pattern, or use yyless(0) and a start condition that lacks this rule";
  }
  if (word == "goto") return "rules can share code through | or a macro";
  if (word == "yylex") return "to go on to the next token, end the action without a return";
  return "to include a file, parse it from an action of the grammar";
}

class ActionReader {
 public:
  ActionReader(Code code, const LexerNames& names, const LexerContext& context)
      : code_(code), names_(names), context_(context), operands_(names, context) {}

  ActionMeaning read() {
    Paths paths(1);
    while (at_ < code_.size()) statement(paths, 0);
    if (std::ranges::any_of(paths, [](const Path& path) { return path.state != State::aborted; })) {
      std::erase_if(paths, [](const Path& path) { return path.state == State::aborted; });
    }
    drop_errors(paths);
    const bool always_reports = std::ranges::all_of(paths, &Path::reported);
    for (Path& path : paths) settle(path, always_reports);
    const Path& first = paths.front();
    for (const Path& path : paths) {
      if (path.action == first.action && path.first_byte == first.first_byte) continue;
      const bool same_token = path.action.result == first.action.result &&
                              path.action.terminal == first.action.terminal &&
                              path.first_byte == first.first_byte;
      refuse(branch_,
             fmt::format("the {} depends on this condition in C code",
                         same_token ? "state of the lexer" : "token"),
             same_token ? stack_advice : token_advice);
    }
    if (first.action.result != MatchResult::token && suspect_ != nullptr) {
      refuse(suspect_->place,
             fmt::format("this rule returns no token, unless {} hides a return", suspect_->text),
             "headers are not read; define it in this file");
    }
    return {first.action, first.first_byte, skipped_, common_messages(paths)};
  }

 private:
  [[noreturn]] void refuse(std::string_view place, std::string text,
                           std::string_view advice = {}) const {
    refuse_code(context_, Problem::lexer_depends_on_code, place, std::move(text), advice);
  }
  [[noreturn]] void unsupported(const CodeToken& token, std::string text,
                                std::string_view advice = {}) const {
    refuse_code(context_, Problem::lexer_unsupported, token.place, std::move(text), advice);
  }
  bool next_is(std::string_view text) const { return at_ < code_.size() && code_[at_] == text; }
  bool take(std::string_view text) {
    const bool found = next_is(text);
    at_ += found ? 1 : 0;
    return found;
  }
  /// What is inside the bracket that comes next, if it does.
  Code take_brackets(std::string_view open) {
    if (!next_is(open)) return {};
    const std::size_t close = closing_bracket(code_, at_);
    const Code inside = code_.subspan(at_ + 1, close - at_ - 1);
    at_ = std::min(close + 1, code_.size());
    return inside;
  }
  template <class Change>
  static void update(Paths& paths, Change change) {
    for (Path& path : paths) {
      if (path.state == State::running) change(path);
    }
  }

  static ActionMessages common_messages(const Paths& paths) {
    ActionMessages common = paths.front().messages;
    for (const Path& path : paths) {
      if (path.messages.on_match != common.on_match) common.on_match = {};
    }
    return common;
  }

  /// CallChecker warns about the paths that call yyerror, and this about the others.
  void drop_errors(Paths& paths) const {
    if (std::ranges::all_of(paths, ends_in_error)) return;
    const auto is_unreported = [](const Path& path) {
      return ends_in_error(path) && !path.reported;
    };
    if (std::ranges::any_of(paths, is_unreported)) {
      context_.warn(Problem::lexer_error_ignored, branch_,
                    "this condition decides whether the text is an error, but the table accepts it",
                    error_advice);
    }
    std::erase_if(paths, ends_in_error);
  }

  void settle(Path& path, bool always_reports) const {
    if (path.state != State::returned) {
      const bool error = always_reports || path.state == State::aborted;
      path.action.result = error       ? MatchResult::token
                           : path.more ? MatchResult::more
                                       : MatchResult::skip;
    } else if (path.action.result == MatchResult::stop && always_reports) {
      // Stopping after a complaint must not look like a clean end of input.
      path.action.result = MatchResult::token;
    }
  }

  void statement(Paths& paths, std::size_t depth) {
    if (at_ == code_.size() || take(";")) return;
    const CodeToken& first = code_[at_];
    if (depth > context_.limits.nesting) {
      context_.diagnostics.limit(context_.at(first.place), "this action is nested too deeply",
                                 "nesting");
    }
    if (take("{")) {
      while (at_ < code_.size() && !take("}")) statement(paths, depth + 1);
    } else if (first.is_directive()) {
      directive();
    } else if (take("if")) {
      if_statement(first, paths, depth);
    } else if (take("do")) {
      do_statement(paths, depth);
    } else if (first.is_one_of({"while", "for", "switch", "try", "catch"})) {
      opaque_statement(depth);
    } else if (first.is_one_of({"break", "YY_BREAK", "continue"})) {
      ++at_;
      update(paths, [&](Path& path) { path.state = loops_ > 0 ? State::broke : State::left; });
    } else if (first.is_name() && at_ + 1 < code_.size() && code_[at_ + 1] == ":") {
      at_ += 2;
    } else {
      simple_statement(take_simple_statement(), paths);
    }
  }

  /// Code under `#if` may or may not be there, so it must not matter.
  void directive() {
    const std::size_t begin = at_;
    std::size_t open = 0;
    do {
      if (!code_[at_].is_directive()) continue;
      const std::vector<CodeToken> words = tokenise_code(code_[at_].text.substr(1));
      if (!words.empty() && words[0].text.starts_with("if")) ++open;
      if (!words.empty() && words[0] == "endif" && open > 0) --open;
    } while (++at_ < code_.size() && open > 0);
    skip_statements(begin, "under #if");
  }

  void if_statement(const CodeToken& keyword, Paths& paths, std::size_t depth) {
    take("constexpr");
    const Code before = code_.first(at_);
    const Code condition = take_brackets("(");
    skip(condition, "in a condition");
    Paths otherwise = paths;
    statement(paths, depth + 1);
    if (take("else")) statement(otherwise, depth + 1);
    const Allocation allocation = allocation_test(condition, before);
    if (allocation == Allocation::failed) paths = otherwise;
    if (allocation != Allocation::not_tested) return;
    for (Path& path : otherwise) {
      if (std::ranges::find(paths, path) != paths.end()) continue;
      const bool differs = path.action != paths[0].action || path.more != paths[0].more;
      if (branch_.empty() || (differs && !branch_differs_)) branch_ = keyword.place;
      branch_differs_ = branch_differs_ || differs;
      paths.push_back(std::move(path));
    }
    if (paths.size() > max_paths) refuse(branch_, "this action has too many paths to follow");
  }

  void do_statement(Paths& paths, std::size_t depth) {
    const std::size_t begin = at_;
    Paths after = paths;
    ++loops_;
    statement(after, depth + 1);
    --loops_;
    take("while");
    const Code condition = take_brackets("(");
    if (condition.size() != 1 || !condition[0].is_one_of({"0", "false"})) {
      return skip(code_.subspan(begin, at_ - begin), "in a loop");
    }
    for (Path& path : after) {
      if (path.state == State::broke) path.state = State::running;
    }
    take(";");
    paths = std::move(after);
  }

  void opaque_statement(std::size_t depth) {
    const std::size_t begin = at_++;
    take_brackets("(");
    if (next_is("{")) {
      take_brackets("{");
    } else {
      Paths ignored(1);
      ++loops_;
      statement(ignored, depth + 1);
      --loops_;
    }
    skip_statements(begin, fmt::format("inside \"{}\"", code_[begin].text));
  }

  /// Skips what has been taken since `begin`. A `break` or `continue` in it that belongs to no loop
  /// leaves the action, which matters if the rest of the action steers.
  void skip_statements(std::size_t begin, std::string_view where) {
    const Code code = code_.subspan(begin, at_ - begin);
    skip(code, where);
    if (loops_ > 0) return;
    bool in_switch = false;
    for (const CodeToken& token : code) {
      if (token.is_one_of({"for", "while", "do"})) return;
      in_switch = in_switch || token == "switch";
      if (token != "continue" && (in_switch || !token.is_one_of({"break", "YY_BREAK"}))) continue;
      if (names_.first_steering(code_.subspan(at_)) == nullptr) return;
      refuse(token.place, fmt::format("{} is not understood {}", token.text, where));
    }
  }

  Code take_simple_statement() {
    const std::size_t begin = at_;
    do {
      const bool opens = code_[at_].is_one_of({"(", "[", "{"});
      at_ = std::min((opens ? closing_bracket(code_, at_) : at_) + 1, code_.size());
      if (is_whole_macro(code_.subspan(begin, at_ - begin))) break;
      // A keyword here follows a macro that brings its own semicolon.
    } while (at_ < code_.size() && !code_[at_].is_one_of({";", "}", "return", "if", "else"}));
    const Code result = code_.subspan(begin, at_ - begin);
    take(";");
    return result;
  }

  /// Whether `code`, which has just been taken, is a macro that brings its own semicolon.
  bool is_whole_macro(Code code) const {
    if (at_ == code_.size() || !code[0].is_name() || steers(names_.word(code, 0))) return false;
    if (code.size() == 1) {
      return names_.definitions().macros.contains(code[0].text) &&
             (next_is("{") || names_.word(code_, at_) != CWord::plain ||
              names_.definitions().macros.contains(code_[at_].text));
    }
    const bool is_call = code[1] == "(" && closing_bracket(code, 1) + 1 == code.size();
    return is_call && (code_[at_].is_name() || (next_is("{") && names_.is_defined(code[0].text)));
  }

  void simple_statement(Code code, Paths& paths) {
    if (code[0] == "return") return return_statement(code, paths);
    for (Code part : split_code(code, ",")) {
      if (part.size() > 3 && part[0] == "(" && part[1] == "void") part = part.subspan(3);
      if (part.size() > 2 && part[0] == "this" && part[1] == "->") part = part.subspan(2);
      if (!part.empty()) expression(part, paths);
    }
  }

  void return_statement(Code code, Paths& paths) {
    const std::optional<Terminal> terminal = operands_.token(code.subspan(1), code[0]);
    require_inert(operands_.expand(code.subspan(1)), "inside a return");
    finish(paths, terminal, code[0]);
  }

  void finish(Paths& paths, std::optional<Terminal> terminal, const CodeToken& keyword) const {
    update(paths, [&](Path& path) {
      const bool stops = terminal == Terminal::end;
      if (path.more && !stops) unsupported(keyword, "a rule cannot both call yymore and return");
      if (!terminal && path.text_changed) {
        refuse(keyword.place, "this returns yytext[0] after C code has changed it");
      }
      path.state = State::returned;
      path.first_byte = !terminal;
      path.action.result = stops ? MatchResult::stop : MatchResult::token;
      if (terminal && !stops) path.action.terminal = *terminal;
    });
  }

  void expression(Code code, Paths& paths) {
    const CWord word = names_.word(code, 0);
    const CodeToken& first = code[0];
    const bool is_call =
        code.size() > 2 && code[1] == "(" && closing_bracket(code, 1) + 1 == code.size();
    const Code arguments = is_call ? code.subspan(2, code.size() - 3) : Code();
    if (word == CWord::begin) {
      add_change(paths, {ConditionOp::begin, operands_.condition(code.subspan(1), first)}, first);
    } else if (is_call && word == CWord::push) {
      const Code name = split_code(arguments, ",").front();
      add_change(paths, {ConditionOp::push, operands_.condition(name, first)}, first);
    } else if (is_call && word == CWord::pop) {
      add_change(paths, {ConditionOp::pop}, first);
    } else if (is_call && word == CWord::more) {
      update(paths, [](Path& path) { path.more = true; });
    } else if (is_call && (word == CWord::less || word == CWord::until)) {
      update(paths, [&](Path& path) { resize_match(word, arguments, first, path); });
    } else if (is_call && first == "yyterminate") {
      finish(paths, Terminal::end, first);
    } else {
      other_expression(code, paths);
    }
  }

  void add_change(Paths& paths, ConditionChange change, const CodeToken& word) const {
    update(paths, [&](Path& path) {
      std::vector<ConditionChange>& changes = path.action.condition_changes;
      if (change.op != ConditionOp::push && !changes.empty() &&
          changes.back().op == ConditionOp::begin) {
        changes.pop_back();
      }
      if (changes.size() == max_steps) unsupported(word, "this action changes condition too often");
      changes.push_back(change);
    });
  }

  void resize_match(CWord word, Code arguments, const CodeToken& name, Path& path) const {
    LexerAction& action = path.action;
    if (action.until.used || (word == CWord::less && action.cut != MatchCut::none)) {
      unsupported(name, "an action may call yyless once, and then LLK_UNTIL once");
    }
    if (word == CWord::less) return operands_.kept_part(arguments, name, action);
    if (const std::vector<Code> parts = split_code(arguments, ","); parts.size() == 5) {
      path.messages.on_unclosed = message_in(operands_.expand(parts[4]), names_);
      if (!path.messages.on_unclosed.empty())
        arguments = arguments.first(arguments.size() - parts[4].size() - 1);
    }
    action.until = operands_.delimiter(arguments, name);
  }

  void other_expression(Code code, Paths& paths) {
    require_inert(code, "inside an expression");
    const bool writes_text = writes_to_text(code);
    // Past a `?`, `&&` or `||`, a call may or may not happen.
    CWord worst = CWord::plain;
    MessageText message;
    for (std::size_t i = 0; i < code.size() && !code[i].is_one_of({"?", "&&", "||"}); ++i) {
      const CWord word = names_.word(code, i);
      worst = std::max(worst, word);
      if (word == CWord::reports && message.empty()) message = message_of_call(code.subspan(i));
    }
    if (skipped_.empty() && message.empty()) skipped_ = code.front().place;
    update(paths, [&](Path& path) {
      path.text_changed = path.text_changed || writes_text;
      path.reported = path.reported || worst == CWord::reports;
      if (path.messages.on_match.empty()) path.messages.on_match = message;
      if (worst == CWord::aborts) path.state = State::aborted;
    });
    if (worst == CWord::plain) look_for_hidden_macro(code);
  }

  /// `code` begins with the name of the function.
  MessageText message_of_call(Code code) const {
    if (code.size() < 3 || code[1] != "(") return {};
    const Code arguments = code.subspan(2, closing_bracket(code, 1) - 2);
    const auto& macros = names_.definitions().macros;
    const auto is_text = [&](std::string_view name) {
      if (macros.count(name) != 1) return false;
      const Macro& macro = macros.find(name)->second;
      return !macro.conditional && !macro.takes_arguments && !macro.body.empty() &&
             macro.body[0].text.starts_with('"');
    };
    return message_in(expand_macros(arguments, names_.definitions(), is_text, context_), names_);
  }

  bool writes_to_text(Code code) const {
    const auto is_change = [](const CodeToken& token) {
      return token.is_one_of({"=", "+=", "-=", "|=", "&=", "++", "--"});
    };
    if (code.size() > 2 && code[1] == "(" && names_.unprefixed(code[2].text) == "yytext") {
      const std::string name = lower_case(code[0].text);
      for (const char* stem : {"upr", "lwr", "upper", "lower", "fold", "cpy"}) {
        if (name.find(stem) != std::string::npos) return true;
      }
    }
    const auto target = std::ranges::find_if(code, &CodeToken::is_name);
    return target != code.end() && names_.unprefixed(target->text) == "yytext" &&
           std::ranges::any_of(code, is_change);
  }

  /// A macro from a header could do anything. The likely ones are named like macros, or are handed
  /// a token or a start condition.
  void look_for_hidden_macro(Code code) {
    const CodeToken& name = code[0];
    if (!name.is_name() || names_.is_defined(name.text) || (code.size() > 1 && code[1] != "(") ||
        name.is_one_of({"ECHO", "YY_USER_ACTION", "YY_LOCATION_PRINT", "YYUSE", "YY_USE"})) {
      return;
    }
    bool suspect = looks_like_macro(name.text);
    for (const CodeToken& token : code.subspan(1)) {
      if (names_.condition(token.text)) {
        refuse(name.place, fmt::format("{} is not defined in this file, and may change the start "
                                       "condition",
                                       name.text));
      }
      suspect = suspect || names_.terminal(token.text) >= make_id<Terminal>(reserved_terminals);
    }
    if (suspect && suspect_ == nullptr) suspect_ = &name;
  }

  void skip(Code code, std::string_view where) {
    require_inert(code, where);
    if (skipped_.empty() && !code.empty()) skipped_ = code.front().place;
  }

  void require_inert(Code code, std::string_view where) const {
    const CodeToken* token = names_.first_steering(code);
    if (token == nullptr) return;
    const CWord word = names_.word(code, token - code.data());
    if (word == CWord::hiding) {
      refuse(token->place,
             fmt::format("{} moves the scanner or changes its start condition in C "
                         "code",
                         token->text),
             "a macro in its place would be expanded and understood");
    }
    if (word == CWord::unsupported || *token == "goto") {
      unsupported(
          *token,
          fmt::format("{}{} is not supported", *token == "yyleng" ? "changing " : "", token->text),
          substitute_for(*token));
    }
    refuse(token->place, fmt::format("{} is not understood {}", token->text, where));
  }

  Code code_;
  std::size_t at_ = 0;
  const LexerNames& names_;
  const LexerContext& context_;
  OperandReader operands_;
  std::size_t loops_ = 0;
  /// The `if` to blame when paths disagree.
  std::string_view branch_;
  bool branch_differs_ = false;
  std::string_view skipped_;
  const CodeToken* suspect_ = nullptr;
};

}  // namespace

ActionMeaning understand_action(Code code, const LexerNames& names, const LexerContext& context) {
  return ActionReader(code, names, context).read();
}

}  // namespace llk
