#include "runtime/cli/checker.hpp"

#include <system_error>

#include "lib/text.hpp"
#include "runtime/cli/spelled_tokens.hpp"

namespace llk {
namespace {

using llkrt::Status;

void append_element(std::string& list, const std::string& element) {
  list.append(list.empty() ? "" : ",").append(element);
}

void append_rule(std::string& list, const llkrt::Table& table, Rule rule) {
  if (!table.hidden(rule)) append_element(list, std::to_string(index(rule)));
}

std::string terminals_json(const llkrt::Table& table, std::span<const Terminal> terminals) {
  std::string list;
  for (const Terminal terminal : terminals) append_element(list, json_string(table.name(terminal)));
  return '[' + list + ']';
}

std::string error_json(const llkrt::Table& table, const llkrt::SyntaxError& error) {
  using std::to_string;
  return "{\"token\":" + to_string(error.token) + ",\"leftmost\":" + to_string(error.leftmost) +
         ",\"detected\":" + to_string(error.detected) + ",\"delay\":" + to_string(error.delay()) +
         ",\"expected\":" + terminals_json(table, error.expected) +
         ",\"line\":" + to_string(error.position.line) +
         ",\"column\":" + to_string(error.position.column) +
         ",\"offset\":" + to_string(error.position.offset) + '}';
}

ExitCode exit_code(Status status) {
  switch (status) {
    case Status::accepted: return ExitCode::done;
    case Status::limit:
    case Status::out_of_memory: return ExitCode::limit;
    case Status::invalid_table: return ExitCode::usage;
    default: return ExitCode::wrong;
  }
}

}  // namespace

Checker::Checker(const llkrt::Table& table, const Settings& settings)
    : table_(table), settings_(settings), parser_(table, settings.options) {
  if (!settings.rules) return;
  parser_.listen([this](const llkrt::Batch& batch) {
    for (const llkrt::Event event : batch.events) {
      if (is_reduction(event)) append_rule(reductions_, table_, rule_of(event));
    }
    return true;
  });
}

void Checker::check_file(const std::string& path, Report& report,
                         const std::function<void()>& flush) {
  try {
    InputFile file(path);
    text_.clear();
    if (settings_.lines) return check_lines(file, report, flush);
    if (!settings_.tokens && !settings_.rules) return check_stream(file, report);
    for (std::string_view piece; !(piece = file.read()).empty();) text_ += piece;
    check_text(text_, {file.name(), 1}, report);
  } catch (const std::system_error& error) {
    if (!std::string_view(error.what()).starts_with("cannot read")) throw;
    report.messages +=
        format_message("llk-parse", {0, 0, 0}, Severity::error, error.what(), {}, color_);
    report.code = std::max(report.code, ExitCode::usage);
  }
}

void Checker::check_lines(InputFile& file, Report& report, const std::function<void()>& flush) {
  std::uint64_t line = 0;
  bool after_cr = false;
  for (std::string_view piece; !(piece = file.read()).empty(); flush()) {
    for (const char c : piece) {
      if (std::exchange(after_cr, c == '\r') && c == '\n') continue;
      if (c != '\n' && c != '\r') {
        text_ += c;
        continue;
      }
      check_text(text_, {file.name(), ++line}, report);
      text_.clear();
    }
  }
  if (!text_.empty()) check_text(text_, {file.name(), ++line}, report);
}

void Checker::check_stream(InputFile& file, Report& report) {
  // Messages can point back into so much of the input.
  constexpr std::size_t kept_bytes = 4 << 20;
  parser_.reset();
  for (std::string_view piece; !(piece = file.read()).empty();) {
    if (text_.size() < kept_bytes) text_ += piece;
    if (parser_.push(piece) != Status::parsing) break;
  }
  conclude(parser_.finish(), text_, {file.name(), 1}, "", report);
}

void Checker::check_text(std::string_view text, Place place, Report& report) {
  reductions_.clear();
  llkrt::Tokens tokens;
  llkrt::Result result;
  if (settings_.tokens) {
    tokens = read_spelled_tokens(table_, text);
    tokens.terminals.push_back(Terminal::end);
    tokens.spans.push_back({text.size(), text.size()});
    result = parser_.parse(tokens.terminals, tokens.spans);
    llkrt::locate(result, text);
  } else {
    result = parser_.parse(text);
  }
  const bool has_rules = settings_.rules && exit_code(result.status) <= ExitCode::wrong;
  if (has_rules && !settings_.tokens && !table_.converted())
    tokens = llkrt::scan(table_, text, settings_.options);
  conclude(std::move(result), text, place, has_rules ? rules_json(tokens.terminals) : "", report);
}

std::string Checker::rules_json(std::span<const Terminal> terminals) const {
  std::string reductions = ",\"reductions\":[" + reductions_ + ']';
  if (table_.converted()) return reductions;
  std::string expansions;
  const auto note = [&](const llkrt::TraceStep& step) {
    if (step.action == llkrt::TraceStep::Action::expand) append_rule(expansions, table_, step.rule);
  };
  llkrt::trace(table_, terminals, note, settings_.options);
  return ",\"expansions\":[" + expansions + ']' + reductions;
}

void Checker::conclude(llkrt::Result result, std::string_view text, Place place,
                       const std::string& extra, Report& report) const {
  const ExitCode code = exit_code(result.status);
  report.code = std::max(report.code, code);
  if (settings_.json) {
    std::string errors;
    for (const llkrt::SyntaxError& error : result.errors)
      append_element(errors, error_json(table_, error));
    report.output += std::string("{\"accepted\":") + (result.accepted() ? "true" : "false") +
                     ",\"errors\":[" + errors + ']' + extra + "}\n";
    result.errors.clear();
  }
  if (code == ExitCode::done) return;
  for (llkrt::SyntaxError& error : result.errors) error.position.line += place.line - 1;
  if (result.position.line != 0) result.position.line += place.line - 1;
  report.messages += describe(table_, result, {place.file, color_});
  if (result.status == Status::limit)
    report.messages += "  --limit NAME=N changes a limit; see --help\n";
  if (looks_like_utf16(text)) {
    report.messages += format_message(place.file, {0, 0, 0}, Severity::note,
                                      "this file is in UTF-16; save it as UTF-8", {}, color_);
  }
}

}  // namespace llk
