// What the files of the C API share.
#pragma once

#include <llkrt/llkrt.h>

#include <cstdio>
#include <llkrt/tree.hpp>

struct llkrt_table {
  llkrt::Table table;
};

struct llkrt_tree {
  llkrt::Tree tree;
};

namespace llk {

/// What `work` returns, or `fallback` if it throws.
template <class T, class Work>
T unless_thrown(T fallback, Work&& work) noexcept {
  try {
    return work();
  } catch (...) {
    return fallback;
  }
}

template <class Load>
llkrt_table* load_for_c(char* message, std::size_t message_size, Load&& load) noexcept {
  const auto fail = [&](const char* cause) {
    if (message != nullptr) std::snprintf(message, message_size, "%s", cause);
    return nullptr;
  };
  try {
    return new llkrt_table{load()};
  } catch (const std::bad_alloc&) {
    return fail("out of memory");
  } catch (const std::exception& error) {
    return fail(error.what());
  }
}

/// Never a null pointer, so that C can pass it to memcpy or printf.
inline llkrt_text c_text(std::string_view text) {
  return {text.empty() ? "" : text.data(), text.size()};
}
inline llkrt_span c_span(llkrt::Span span) { return {span.begin, span.end}; }
inline llkrt_position c_position(llkrt::Position at) { return {at.offset, at.line, at.column}; }
inline llkrt_terminal c_terminal(llkrt::Terminal terminal) {
  return static_cast<llkrt_terminal>(terminal);
}

}  // namespace llk
