#pragma once

#include <llkrt/events.hpp>

#include "runtime/src/base/buffer.hpp"

namespace llk {

/// A batch that recovery puts together, since its tokens are not just those of the input.
struct EventLog {
  Buffer<llkrt::Event> events;
  Buffer<llkrt::Terminal> terminals;
  Buffer<llkrt::Span> spans;

  void add(llkrt::Event event, llkrt::Terminal terminal, llkrt::Span span) {
    events.push_back(event);
    terminals.push_back(terminal);
    spans.push_back(span);
  }
  void clear() {
    events.clear();
    terminals.clear();
    spans.clear();
  }
};

}  // namespace llk
