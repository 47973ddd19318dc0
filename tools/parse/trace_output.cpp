// Each line has the stack with its top on the right, the input that is left, and what the parser
// does next. The first lines are held back to measure the columns, and the rest are streamed.
#include "tools/parse/trace_output.hpp"

#include <algorithm>
#include <array>
#include <llkrt/trace.hpp>
#include <utility>

#include "lib/base/text.hpp"
#include "lib/base/unicode.hpp"

namespace llk {
namespace {

using llkrt::TraceStep;

constexpr std::size_t shown_rows = 8;
constexpr std::size_t shown_tokens = 10;
constexpr std::size_t measured_lines = 1000;
constexpr std::size_t widest_column = 100;

class TraceColumns {
 public:
  using Line = std::array<std::string, 3>;

  explicit TraceColumns(const std::function<void(std::string_view)>& write) : write_(write) {}

  void add(Line line) {
    for (std::size_t at = 0; at < widths_.size(); ++at) {
      widths_[at] = std::max(widths_[at], std::min(display_width(line[at]), widest_column));
    }
    held_.push_back(std::move(line));
    if (held_.size() == measured_lines) flush();
  }

  void flush() {
    std::string text;
    for (const auto& [stack, input, action] : held_) {
      const std::size_t width = widths_[0] + widths_[1];
      const std::size_t used = std::min(width, display_width(stack) + display_width(input));
      text.append(stack).append(width - used + 2, ' ').append(input).append(2, ' ');
      text.append(action).append(1, '\n');
    }
    held_.clear();
    write_(text);
  }

 private:
  const std::function<void(std::string_view)>& write_;
  std::vector<Line> held_;
  std::array<std::size_t, 2> widths_{};
};

class TraceWriter {
 public:
  TraceWriter(const llkrt::Table& table, std::span<const Terminal> terminals,
              const llkrt::Result& result, TraceColumns& columns)
      : table_(table),
        terminals_(terminals.begin(), std::ranges::find(terminals, Terminal::end)),
        error_(result.errors.empty() ? nullptr : result.errors.data()),
        columns_(columns) {}

  void add(const TraceStep& step) {
    // In a grammar as written, each reduction only repeats the rule of an expansion.
    if (step.action == TraceStep::Action::reduce && !table_.converted()) return;
    follow_stack(step);
    std::string action = action_text(step);
    if (error_ != nullptr && step.position == error_->leftmost && !std::exchange(marked_, true)) {
      action += "   <- leftmost error position";
    }
    columns_.add({stack_text(), input_text(step.position), std::move(action)});
  }

 private:
  // Updates our copy of the stack. For a grammar as written, it asks only for the rows that were
  // just pushed. Asking for more would pass over the markers under them, which are not shown. A
  // right-recursive list leaves one marker for each element, so that would take quadratic time.
  void follow_stack(const TraceStep& step) {
    if (table_.converted()) stack_.clear();
    const std::size_t wanted = stack_.empty() ? shown_rows + 1 : pushed_;
    if (!stack_.empty()) stack_.pop_back();
    const std::vector<std::string> fresh = step.stack(wanted);
    stack_.insert(stack_.end(), fresh.rbegin(), fresh.rend());
    const bool expands = step.action == TraceStep::Action::expand && !table_.converted();
    pushed_ = expands ? table_.length(step.rule) : 0;
  }

  std::string stack_text() const {
    const std::size_t first = stack_.size() - std::min(stack_.size(), shown_rows);
    std::string text = first == 0 ? "" : "... ";
    for (std::size_t at = first; at < stack_.size(); ++at) {
      text.append(at == first ? "" : " ").append(printable(stack_[at], widest_column));
    }
    return text;
  }

  std::string token_name(std::size_t at) const {
    return at < terminals_.size() ? printable(table_.name(terminals_[at])) : "$";
  }

  std::string input_text(std::size_t position) const {
    const std::size_t end = std::min(terminals_.size(), position + shown_tokens);
    std::string text;
    for (std::size_t at = position; at < end; ++at) text.append(token_name(at)).append(1, ' ');
    return text + (end == terminals_.size() ? "$" : "...");
  }

  std::string rule_text(Rule rule) const {
    return std::to_string(index(rule)) + "  " + printable(table_.text(rule), widest_column);
  }

  std::string action_text(const TraceStep& step) const {
    switch (step.action) {
      case TraceStep::Action::expand:
        return step.rule == Rule::none ? "expand" : "expand " + rule_text(step.rule);
      case TraceStep::Action::pop: return "match " + token_name(step.position);
      case TraceStep::Action::reduce: return "reduce " + rule_text(step.rule);
      case TraceStep::Action::accept: return "accept";
      case TraceStep::Action::error: break;
    }
    if (error_ == nullptr) return "stop";
    return "stop: error, delay " + std::to_string(step.position - error_->leftmost);
  }

  const llkrt::Table& table_;
  std::span<const Terminal> terminals_;
  const llkrt::SyntaxError* error_;
  TraceColumns& columns_;
  /// The labels on the stack, bottom first. For a converted grammar, only the topmost few.
  std::vector<std::string> stack_;
  /// How many rows the previous line's action pushed.
  std::size_t pushed_ = 0;
  /// Whether a line has been marked as the leftmost error position.
  bool marked_ = false;
};

}  // namespace

llkrt::Result write_trace(const llkrt::Table& table, std::span<const Terminal> terminals,
                          const llkrt::Options& options,
                          const std::function<void(std::string_view)>& write) {
  // The trace passes the leftmost error position before it sees the error. To mark that line, we
  // parse the input once beforehand.
  llkrt::Result result = llkrt::Parser(table, options).parse(terminals);
  if (!result.accepted() && result.status != llkrt::Status::rejected) return result;
  TraceColumns columns(write);
  columns.add({"stack", "input", "action"});
  TraceWriter writer(table, terminals, result, columns);
  llkrt::trace(
      table, terminals, [&](const TraceStep& step) { writer.add(step); }, options);
  columns.flush();
  return result;
}

}  // namespace llk
