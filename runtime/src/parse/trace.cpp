// A trace shows the steps of the paper's parser, which the fused loop never takes one by one. So
// the input is first parsed as usual, for the result, and then replayed on the rows from its start.
// At an open choice, it follows the events of that parse.
#include <llkrt/trace.hpp>

#include "runtime/src/parse/checkpoint.hpp"
#include "runtime/src/viable/replay.hpp"

namespace llk {
namespace {

using Action = llkrt::TraceStep::Action;

std::string label_of(const TableData& table, StackItem item) {
  switch (item.kind()) {
    case StackItem::Kind::row: return table.label(item.row());
    case StackItem::Kind::marker: return '{' + std::to_string(item.value()) + '}';
    case StackItem::Kind::exit: return '^' + std::to_string(item.value());
    case StackItem::Kind::branch: break;
  }
  std::string label;
  for (const StackItem each : table.branches[item.branch()]) {
    label += (label.empty() ? '(' : '|') + label_of(table, each);
  }
  return label + ')';
}

struct Tracer {
  const TableData& table;
  const ItemStack& stack;
  const std::function<void(const llkrt::TraceStep&)>& visit;
  /// Only with open choices: the events that are still to come.
  std::span<const Event> events;
  std::size_t position = 0;

  std::optional<Event> next_event() const {
    return events.empty() ? std::nullopt : std::optional(events[0]);
  }
  void pass_event() { events = events.subspan(events.empty() ? 0 : 1); }
  std::vector<std::string> labels(std::size_t most) const {
    std::vector<std::string> out;
    const auto items = stack.items();
    for (auto item = items.rbegin(); item != items.rend() && out.size() < most; ++item) {
      // Unless the grammar was converted, every expansion ends in its rule's marker. That tells
      // the reader nothing, and the paper's stack has none.
      if (table.converted || !item->is(StackItem::Kind::marker))
        out.push_back(label_of(table, *item));
    }
    return out;
  }
  void show(Action action, Rule rule = Rule::none) const {
    visit({action, position, rule, [this](std::size_t most) { return labels(most); }});
  }
  void on_expand(const Case& chosen) const {
    show(Action::expand,
         table.converted ? Rule::none : table.expansions[chosen.expansion].back().rule());
  }
  void on_marker(Rule rule) {
    show(Action::reduce, rule);
    pass_event();
  }
  void on_match(Terminal terminal) {
    show(Action::pop);
    pass_event();
    position += terminal == Terminal::end ? 0 : 1;
  }
};

}  // namespace
}  // namespace llk

namespace llkrt {

Result trace(const Table& table, std::span<const Terminal> terminals,
             const std::function<void(const TraceStep&)>& visit, const Options& options) {
  Options to_first_error = options;
  to_first_error.recover = false;
  const llk::TableData& data = table.loaded().data;
  std::vector<Terminal> tokens(terminals.begin(), std::ranges::find(terminals, Terminal::end));
  std::ranges::replace(tokens, Terminal::error, Terminal::invalid);
  std::erase_if(tokens,
                [&](Terminal each) { return data.terminals.has(each) && table.is_trivia(each); });
  tokens.push_back(Terminal::end);

  Parser parser(table, to_first_error);
  std::vector<Event> events;
  std::size_t tokens_heard = 0;
  if (data.has_open_choices()) {
    parser.listen([&](const Batch& batch) {
      events.insert(events.end(), batch.events.begin(), batch.events.end());
      // A soft keyword may have become a name.
      for (const Terminal each : batch.terminals) {
        if (each != Terminal::end) tokens[tokens_heard++] = each;
      }
      return true;
    });
  }
  Result result = parser.parse(terminals);
  if (result.status != Status::accepted && result.status != Status::rejected) return result;

  const llk::StackItem start[] = {llk::start_row(data, options), data.bottom()};
  const llk::FusedStack base(llk::shared_fuser(table.loaded(), llk::Events::dropped),
                             start[0].row(), options.max_depth);
  llk::Overlay stack;
  stack.items.push(start);
  llk::Tracer tracer{data, stack.items, visit, events};
  // A guarded table must appear to stop where the full table would.
  const bool must_stop = data.minimize == Minimize::guarded && !result.errors.empty();
  std::size_t stop_at = must_stop ? result.errors[0].leftmost : llk::no_stop;
  // If the error came while a choice was open, there is no one way to show from there on.
  if (data.has_open_choices() && !result.accepted()) stop_at = std::min(stop_at, tokens_heard);
  const llk::Replayed replayed = llk::replay(base, stack, tokens, stop_at, tracer);
  tracer.show(replayed.end == llk::Replayed::End::accepted ? TraceStep::Action::accept
                                                           : TraceStep::Action::error);
  return result;
}

}  // namespace llkrt
