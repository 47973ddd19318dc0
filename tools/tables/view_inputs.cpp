#include "tools/tables/view_inputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <llkrt/trace.hpp>
#include <unordered_map>

#include "compiler/compile.hpp"
#include "compiler/emit/table/table_files.hpp"
#include "compiler/ll/analyze/view_text.hpp"
#include "compiler/scan/make_lexer.hpp"
#include "compiler/views/graph/backtrack.hpp"

#include "lib/base/files.hpp"

namespace llk {
namespace {

using llkrt::TraceStep;

// Scanning and messages need a table, and a grammar with conflicts has none. This one has the
// grammar's symbols and accepts only the empty input.
llkrt::Table lexer_table(const Compilation& compilation, const LexerData& lexer) {
  // Tokens that depend on the parser need the real rows.
  if (compilation.built && compilation.built->table.sections.parser_steers_lexer())
    return llkrt::Table::load_binary(emit_binary(compilation.built->table));
  const Grammar& grammar = *compilation.grammar;
  Plan plan{{true, grammar.terminals.size()}};
  plan.grammar.starts = {plan.grammar.goals.add({"", {}, 1, {Alternative()}})};
  Diagnostics none;
  TableData table = build_table(grammar, plan, {}, none).table;
  table.lexer = lexer;
  return llkrt::Table::load_binary(emit_binary(table));
}

std::string_view word_of(const ViewInput& input, const llkrt::Tokens& tokens, std::size_t at) {
  if (at >= tokens.spans.size()) return "$end";
  const Span span = tokens.spans[at];
  return std::string_view(input.text).substr(span.begin, span.end - span.begin);
}

llkrt::Result failed_trial(const Grammar& grammar, const Backtracked& found,
                           const llkrt::Tokens& tokens, const ViewInput& input) {
  const bool at_end = found.furthest == tokens.terminals.size();
  llkrt::Result result{llkrt::Status::rejected};
  llkrt::SyntaxError& error = result.errors.emplace_back();
  error.token = found.furthest;
  error.found = at_end ? Terminal::end : tokens.terminals[found.furthest];
  error.span = at_end ? Span{input.text.size(), input.text.size()} : tokens.spans[found.furthest];
  error.expected = found.expected;
  std::ranges::sort(error.expected, {}, [&](Terminal each) { return grammar.name(each); });
  llkrt::locate(result, input.text);
  return result;
}

/// Whether the set has the window at the start of `ahead`.
bool has_window(const TableData& data, SetId set, std::span<const Terminal> ahead) {
  for (std::size_t at = 0; set != SetId::leaf; ++at) {
    const Terminal terminal = at < ahead.size() ? ahead[at] : Terminal::end;
    const auto edges = data.sets[set];
    const auto edge = std::ranges::find_if(
        edges, [&](const SetEdge& each) { return data.contains(each.first, terminal); });
    if (edge == edges.end()) return false;
    set = edge->rest;
  }
  return true;
}

/// Puts the trace of one parser into words.
class StepRecorder {
 public:
  StepRecorder(const TableData& data, const llkrt::Table& table,
               std::span<const Terminal> terminals)
      : data_(data), table_(table), terminals_(terminals) {
    for (const RowId row : data.rows.ids()) rows_.emplace(data.label(row), row);
  }

  const std::vector<SampleRuns::Snapshot>& steps() const { return steps_; }

  void add(const TraceStep& step) {
    std::vector<std::string> stack = stack_of(step);
    SampleRuns::Snapshot added{step.position, action(step)};
    added.kept_rows = std::ranges::mismatch(stack, last_stack_).in1 - stack.begin();
    for (const std::string& label : std::span(stack).subspan(added.kept_rows)) {
      added.rows.push_back(with_rule(label));
    }
    last_stack_ = std::move(stack);
    steps_.push_back(std::move(added));
    if (step.action != TraceStep::Action::reduce) return;
    for (const std::size_t at : std::exchange(without_rule_, {})) {
      steps_[at].action += "; the next rule to end is " + rule_text(step.rule);
    }
  }

 private:
  /// The labels on the stack, bottom first. Of a very deep stack, only the top is given.
  static std::vector<std::string> stack_of(const TraceStep& step) {
    constexpr std::size_t deepest_whole = 1000;
    constexpr std::size_t top_of_deeper = 30;
    std::vector<std::string> stack = step.stack(deepest_whole + 1);
    if (stack.size() > deepest_whole) {
      stack.resize(top_of_deeper);
      stack.push_back(fmt::format("… more than {} rows in all", deepest_whole));
    }
    std::ranges::reverse(stack);
    return stack;
  }

  std::string rule_text(Rule rule) const {
    return fmt::format("{}  {}", index(rule), table_.text(rule));
  }

  /// Adds its rule to a marker such as `{7}`.
  std::string with_rule(const std::string& label) const {
    if (!label.starts_with('{')) return label;
    return label + ' ' + table_.text(make_id<Rule>(std::stoul(label.substr(1))));
  }

  // An alternative of a converted row has a rule's marker if it commits the parser to that rule.
  // One that has none is described by the next rule to be completed, once that is known.
  std::string converted_expansion(const TraceStep& step) {
    const RowId row = rows_.at(step.stack(1).at(0));
    const auto cases = data_.cases[row];
    const auto ahead = terminals_.subspan(std::min(step.position, terminals_.size()));
    std::size_t chosen = 0;
    while (chosen + 1 < cases.size() && !has_window(data_, cases[chosen].windows, ahead)) ++chosen;
    bool pushes_rows = false;
    for (const StackItem item : data_.expansions[cases[chosen].expansion]) {
      if (item.is(StackItem::Kind::row)) pushes_rows = true;
      if (item.is(StackItem::Kind::marker)) return "expand " + rule_text(item.rule());
    }
    if (!pushes_rows) return fmt::format("leave {}", data_.name(data_.rows[row]));
    without_rule_.push_back(steps_.size());
    return fmt::format("expand {}", data_.name(data_.rows[row]));
  }

  std::string action(const TraceStep& step) {
    switch (step.action) {
      case TraceStep::Action::expand:
        return data_.converted ? converted_expansion(step) : "expand " + rule_text(step.rule);
      case TraceStep::Action::reduce: return "reduce " + rule_text(step.rule);
      case TraceStep::Action::accept: return "accept";
      case TraceStep::Action::error: return "stop: error";
      case TraceStep::Action::pop: break;
    }
    const bool at_end = step.position >= terminals_.size();
    return fmt::format("match {}", table_.name(at_end ? Terminal::end : terminals_[step.position]));
  }

  const TableData& data_;
  const llkrt::Table& table_;
  std::span<const Terminal> terminals_;
  std::unordered_map<std::string, RowId> rows_;
  std::vector<SampleRuns::Snapshot> steps_;
  std::vector<std::string> last_stack_;
  /// The expansions since the last reduction that name no rule yet.
  std::vector<std::size_t> without_rule_;
};

/// Shows `visit` each line of the trace and its number. For a grammar as written it leaves out the
/// reductions, since the expansions have already named the same rules.
llkrt::Result trace_sample(const llkrt::Table& table, std::span<const Terminal> terminals,
                           const std::function<void(const TraceStep&, std::size_t)>& visit) {
  std::size_t count = 0;
  return llkrt::trace(table, terminals, [&](const TraceStep& step) {
    if (step.action != TraceStep::Action::reduce || table.converted()) visit(step, count++);
  });
}

}  // namespace

ViewInput read_view_input(const std::string& argument, const Limits& limits) {
  std::error_code ignored;
  const bool is_stdin = argument == "-";
  const bool is_file = std::filesystem::exists(argument, ignored) &&
                       !std::filesystem::is_directory(argument, ignored);
  if (!is_stdin && !is_file) return {"<input>", argument};
  ViewInput input{is_stdin ? "<stdin>" : argument,
                  read_file(is_stdin ? "/dev/stdin" : argument, limits.file_size)};
  if (input.text.size() > limits.file_size) {
    throw std::length_error(
        fmt::format("{} is larger than {} bytes; --limit file-size=N changes this", input.name,
                    limits.file_size));
  }
  return input;
}

std::optional<LexerData> lexer_for_views(const Compilation& compilation, const Source* file,
                                         const CompileOptions& options) {
  if (compilation.built) return compilation.built->table.lexer;
  const Grammar& grammar = *compilation.grammar;
  try {
    Diagnostics reported_already;
    return make_lexer(grammar, file, options, reported_already).data;
  } catch (const Stopped&) {
    return std::nullopt;
  }
}

ExitCode try_input(const Compilation& compilation, const LexerData& lexer, const ViewInput& input,
                   const Limits& limits) {
  const Grammar& grammar = *compilation.grammar;
  const llkrt::Table table = lexer_table(compilation, lexer);
  llkrt::Tokens tokens = llkrt::scan(table, input.text);
  tokens.terminals.erase(std::ranges::find(tokens.terminals, Terminal::end),
                         tokens.terminals.end());
  const SyntaxGraph graph = make_syntax_graph(grammar);
  const Backtracked found =
      backtrack(graph, grammar.starts[0].symbol.nonterminal(), tokens.terminals, limits);
  if (!found.accepted) {
    print_message(
        describe(table, failed_trial(grammar, found, tokens, input), {input.name, use_color()}));
    return ExitCode::wrong;
  }
  std::vector<TextLine> lines;
  for (const auto& [node, token] : found.pairs) {
    lines.push_back(
        {fmt::format("({}, {})", index(node), token ? shown(word_of(input, tokens, *token)) : ""),
         shown(grammar, *graph.nodes[node].value)});
  }
  print(aligned(lines));
  return ExitCode::done;
}

SampleRuns run_sample(const std::vector<Contender>& contenders, const ViewInput& input) {
  constexpr std::size_t kept_steps = 1000;
  constexpr std::size_t words_after = 12;
  std::vector<llkrt::Table> tables;
  for (const Contender& each : contenders) {
    if (each.table) tables.push_back(llkrt::Table::load_binary(emit_binary(*each.table)));
  }
  if (tables.empty()) return {};
  const llkrt::Tokens tokens = llkrt::scan(tables[0], input.text);

  // The report keeps only the end of a long trace. All the parsers do the same until one stops, and
  // the first in the list stops first, so its trace decides how much is skipped.
  SampleRuns sample;
  llkrt::Result result = trace_sample(tables[0], tokens.terminals, [&](auto&, std::size_t number) {
    sample.skipped_steps = number - std::min(number, kept_steps);
  });
  if (!result.accepted() && result.errors.empty()) return {};
  if (!result.accepted()) {
    const llkrt::SyntaxError error = llkrt::Parser(tables[0]).parse(input.text).errors.at(0);
    const std::string message = describe(tables[0], error, {input.name});
    sample.error = {error.token, error.leftmost, message.substr(0, message.find('\n'))};
  }
  std::size_t furthest = 0;
  for (const Contender& each : contenders) {
    if (!each.table) continue;
    const llkrt::Table& table = tables[sample.runs.size()];
    StepRecorder recorder(*each.table, table, tokens.terminals);
    trace_sample(table, tokens.terminals, [&](const TraceStep& step, std::size_t number) {
      if (number < sample.skipped_steps) return;
      // Unwinding a deep stack can take any number of steps, and then only the stop is added.
      const bool is_last = step.action >= TraceStep::Action::accept;
      if (recorder.steps().size() <= 2 * kept_steps || is_last) recorder.add(step);
    });
    furthest = std::max(furthest, recorder.steps().back().position);
    sample.runs.push_back({each.algorithm, recorder.steps()});
  }
  sample.skipped_tokens = sample.runs[0].steps[0].position;
  const std::size_t last = std::min(furthest + words_after, tokens.terminals.size());
  for (std::size_t at = sample.skipped_tokens; at <= last; ++at) {
    sample.words.push_back(printable(word_of(input, tokens, at), 200));
  }
  return sample;
}

}  // namespace llk
