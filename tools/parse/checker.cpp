#include "tools/parse/checker.hpp"

#include <algorithm>
#include <utility>

#include "lib/base/text.hpp"
#include "tools/common/json_string.hpp"
#include "tools/parse/ambiguity_output.hpp"
#include "tools/parse/result_json.hpp"
#include "tools/parse/spelled_tokens.hpp"
#include "tools/parse/trace_output.hpp"
#include "tools/parse/tree_output.hpp"

namespace llk {
namespace {

using llkrt::Status;

ExitCode code_for(Status status) {
  switch (status) {
    case Status::accepted: return ExitCode::done;
    case Status::limit:
    case Status::out_of_memory: return ExitCode::limit;
    case Status::invalid_table: return ExitCode::usage;
    default: return ExitCode::wrong;
  }
}

}  // namespace

Checker::Checker(const llkrt::Table& table, const Settings& settings,
                 std::function<void(Report&)> flush)
    : table_(table),
      settings_(settings),
      flush_(std::move(flush)),
      parser_(table, settings.options),
      builder_(table) {
  place_.color = use_color();
  place_.start = settings.options.start;
  place_.max_repair_work = settings.options.max_repair_work;
  if (!settings.rules && !needs_tree()) return;
  parser_.listen([this](const llkrt::Batch& batch) {
    if (needs_tree()) builder_.add(batch);
    for (const llkrt::Event event : batch.events) {
      if (settings_.rules && is_reduction(event)) append_rule(reductions_, table_, rule_of(event));
    }
    return true;
  });
}

Report Checker::check_file(const std::string& path) {
  file_member_ = path == "-" ? "" : ",\"file\":" + json_string(path);
  try {
    InputFile file(path);
    text_.clear();
    place_.file = file.name();
    place_.first_line = 1;
    const bool needs_whole_text = settings_.tokens || settings_.rules || needs_tree() ||
                                  settings_.trace || settings_.complete || settings_.lex;
    if (settings_.lines) {
      check_lines(file);
    } else if (needs_whole_text) {
      check_whole(file);
    } else {
      check_stream(file);
    }
  } catch (const ReadError& error) {
    print_failure(error.what());
    report_.messages += format_message("llk-parse", {0, 0, 0}, Severity::error,
                                       printable(error.what(), SIZE_MAX), {}, place_.color);
    report_.code = std::max(report_.code, ExitCode::usage);
  }
  flush_(report_);
  return std::exchange(report_, {});
}

void Checker::check_lines(InputFile& file) {
  bool after_cr = false;
  for (std::string_view piece; !(piece = file.read()).empty(); flush_(report_)) {
    while (!piece.empty()) {
      if (std::exchange(after_cr, false) && piece[0] == '\n') piece.remove_prefix(1);
      const auto is_line_end = [](char c) { return c == '\n' || c == '\r'; };
      const std::string_view part(piece.begin(), std::ranges::find_if(piece, is_line_end));
      if (text_.size() + part.size() > settings_.max_line_bytes) {
        // Give up the whole file: skipping to the next line could take for ever on a stream.
        return refuse_length("line", "line-length", settings_.max_line_bytes);
      }
      text_ += part;
      if (part.size() == piece.size()) break;
      after_cr = piece[part.size()] == '\r';
      piece.remove_prefix(part.size() + 1);
      check_text();
      text_.clear();
      ++place_.first_line;
    }
  }
  if (!text_.empty()) check_text();
}

void Checker::check_whole(InputFile& file) {
  for (std::string_view piece; !(piece = file.read()).empty();) {
    if (text_.size() + piece.size() > settings_.max_input_bytes) {
      return refuse_length("input", "input-size", settings_.max_input_bytes);
    }
    text_ += piece;
  }
  check_text();
}

void Checker::check_stream(InputFile& file) {
  // The start of the input is kept so that a message can point back, as to an unclosed bracket.
  constexpr std::size_t kept_bytes = 2 << 20;
  parser_.reset();
  // Even an empty file is text, in which the lexer may find tokens by its <<EOF>> rules.
  parser_.push(std::string_view());
  for (std::string_view piece; !(piece = file.read()).empty();) {
    if (text_.size() < kept_bytes) text_ += piece;
    if (parser_.push(piece) != Status::parsing) break;
  }
  // What follows an error shows which hint is right. But it is not worth waiting for.
  while (parser_.result().status == Status::rejected && text_.size() < kept_bytes &&
         file.is_ready()) {
    const std::string_view piece = file.read();
    if (piece.empty()) break;
    text_ += piece;
  }
  conclude(parser_.finish(), "");
}

const llkrt::Tokens& Checker::tokens() {
  if (!tokens_)
    tokens_ = settings_.tokens ? read_spelled_tokens(table_, text_)
                               : llkrt::scan(table_, text_, settings_.options);
  return *tokens_;
}

void Checker::lex() {
  if (!lexer_) lexer_.emplace(table_, settings_.options);
  lexer_->start(text_);
  PositionCounter counter;
  std::string list;
  std::uint64_t errors = 0;
  while (const std::optional<llkrt::Token> token = lexer_->next()) {
    const std::uint64_t counted = counter.position().offset;
    counter.advance(std::string_view(text_).substr(counted, token->span.begin - counted));
    Position position = counter.position();
    position.line += place_.first_line - 1;
    if (settings_.json) {
      list.append(list.empty() ? "" : ",").append(token_json(table_, *token));
    } else {
      report_.output += token_line(table_, *token, position);
    }
    if (token->terminal != Terminal::invalid) continue;
    report_.code = std::max(report_.code, ExitCode::wrong);
    if (settings_.json || errors++ >= settings_.options.max_errors) continue;
    const bool is_from_layout = token->text.empty() && token->span.begin < text_.size();
    report_.messages += format_message(
        place_.file, position, Severity::error,
        is_from_layout ? "the indentation of this line fits no block" : "this is no token",
        make_excerpt(text_, token->span.begin, token->span.end), place_.color);
  }
  if (settings_.json) print_object("\"tokens\":[" + list + ']');
}

void Checker::push_input(llkrt::Parser& parser) {
  parser.reset();
  if (settings_.tokens) {
    parser.push(tokens().terminals, tokens().spans);
  } else {
    parser.push(text_);
  }
}

const llkrt::Result& Checker::finish_input(llkrt::Parser& parser) {
  if (settings_.tokens) parser.push(Terminal::end, {text_.size(), text_.size()});
  return parser.finish();
}

llkrt::Tree Checker::tree_with_other_reading(std::size_t ambiguity) {
  llkrt::Options options = settings_.options;
  options.other_reading = ambiguity;
  llkrt::Parser parser(table_, options);
  llkrt::TreeBuilder builder(table_);
  parser.listen(builder.listener());
  push_input(parser);
  return builder.finish(finish_input(parser), text_);
}

void Checker::check_text() {
  if (settings_.lex) return lex();
  reductions_.clear();
  tokens_.reset();
  push_input(parser_);
  if (settings_.complete && complete()) return;
  llkrt::Result result = finish_input(parser_);
  llkrt::locate(result, text_);

  std::string members = settings_.complete ? ",\"expected\":[]" : "";
  const llkrt::Tree tree = builder_.finish(result, needs_tree() ? std::string_view(text_) : "");
  const bool has_verdict = code_for(result.status) <= ExitCode::wrong;
  if (has_verdict) {
    if (settings_.trace) {
      write_trace(table_, tokens().terminals, settings_.options, [&](std::string_view lines) {
        report_.output += lines;
        flush_(report_);
      });
    }
    if (settings_.rules) members += rules_members();
    if (settings_.options.report_ambiguities) {
      const AmbiguityOutput output = describe_ambiguities(
          result, tree, [this](std::size_t at) { return tree_with_other_reading(at); }, place_,
          settings_.json);
      report_.messages += output.messages;
      members += output.member;
    }
    if (settings_.tree && (result.accepted() || settings_.options.recover)) {
      if (settings_.json) {
        members += ",\"tree\":" + tree_json(tree.root());
      } else {
        report_.output += tree_text(tree.root());
      }
    }
  }
  conclude(result, members);
}

// Prints the tokens that may follow the input. Returns false if none may, because the input already
// has an error that is not repaired.
bool Checker::complete() {
  const llkrt::Completion completion = parser_.complete();
  std::vector<Terminal> expected;
  expected.reserve(completion.candidates.size());
  for (const llkrt::Candidate& each : completion.candidates) expected.push_back(each.terminal);
  if (expected.empty()) return false;
  if (settings_.json) {
    print_object("\"expected\":" + terminals_json(table_, expected) +
                 ",\"open\":" + open_rules_json(table_, completion));
    return true;
  }
  for (const Terminal terminal : expected) {
    report_.output += printable(table_.name(terminal), SIZE_MAX);
    report_.output += terminal == expected.back() ? '\n' : ' ';
  }
  return true;
}

std::string Checker::rules_members() {
  std::string reductions = ",\"reductions\":[" + reductions_ + ']';
  if (table_.converted()) return reductions;
  std::string expansions;
  const auto note = [&](const llkrt::TraceStep& step) {
    if (step.action == llkrt::TraceStep::Action::expand) append_rule(expansions, table_, step.rule);
  };
  llkrt::trace(table_, tokens().terminals, note, settings_.options);
  return ",\"expansions\":[" + expansions + ']' + reductions;
}

void Checker::print_object(const std::string& members) {
  report_.output.append("{").append(members).append(file_member_).append("}\n");
}

void Checker::print_failure(std::string_view message) {
  if (!settings_.json) return;
  print_object(R"("accepted":false,"errors":[],"message":)" + json_string(message));
}

void Checker::refuse_length(std::string_view what, std::string_view limit, std::uint64_t bytes) {
  const std::string message =
      "this " + std::string(what) + " is longer than " + std::to_string(bytes) + " bytes";
  print_failure(message);
  const Position start{0, place_.first_line, 1};
  report_.messages +=
      format_message(place_.file, start, Severity::error, message, {}, place_.color);
  report_.messages.append("  --limit ").append(limit).append("=N changes this limit\n");
  report_.code = std::max(report_.code, ExitCode::limit);
}

void Checker::conclude(const llkrt::Result& result, const std::string& members) {
  const ExitCode code = code_for(result.status);
  report_.code = std::max(report_.code, code);
  place_.source = text_;
  place_.tokens = settings_.tokens && code != ExitCode::done ? &tokens() : nullptr;
  if (settings_.json) {
    const std::vector<llkrt::Advice> advice = advise(table_, result, place_);
    print_object(verdict_members(table_, result, advice, settings_.options.recover) + members);
  }
  if (code == ExitCode::done) return;
  // The JSON has the syntax errors, but not what else went wrong.
  const llkrt::Result rest{result.status, {}, false, result.message, result.position};
  report_.messages += describe(table_, settings_.json ? rest : result, place_);
  if (!result.message.empty() && code != ExitCode::usage)
    report_.messages += "  --limit NAME=N changes a limit; see --help\n";
  if (looks_like_utf16(text_)) {
    report_.messages +=
        format_message(place_.file, {0, 0, 0}, Severity::note,
                       "this file is in UTF-16; save it as UTF-8", {}, place_.color);
  }
}

}  // namespace llk
