// What the files of the C API share: the structs behind its handles, and conversions. No exception
// may reach a C caller, so every function that can throw goes through a wrapper that catches.
#pragma once

#include <llkrt/llkrt.h>

#include <cstdio>
#include <llkrt/tree.hpp>
#include <stdexcept>
#include <string>
#include <string_view>

struct llkrt_table {
  llkrt::Table table;
};

struct llkrt_tree {
  llkrt::Tree tree;
};

namespace llk {

/// Returns `pointer`, or throws std::invalid_argument if it is null. `name` is the parameter's name
/// in llkrt.h, for the message.
template <class T>
T* not_null(T* pointer, const char* name) {
  if (pointer == nullptr) throw std::invalid_argument(std::string("`") + name + "` is NULL");
  return pointer;
}

/// The same for bytes, which may be null if there are none.
inline std::string_view bytes_from_c(const void* bytes, std::size_t size, const char* name) {
  if (size == 0) return {};
  return {static_cast<const char*>(not_null(bytes, name)), size};
}

/// What `work` returns, or `fallback` if it throws.
template <class T, class Work>
T unless_thrown(T fallback, Work&& work) noexcept {
  try {
    return work();
  } catch (...) {
    return fallback;
  }
}

struct FailureForC {
  llkrt_status status;
  /// It lasts while the exception is being handled.
  const char* cause;
};

/// What the exception that is being handled means to a C caller.
FailureForC current_failure() noexcept;

/// Throws std::invalid_argument for an option that llkrt::Options does not have.
llkrt::Options with_option(llkrt::Options options, llkrt_option option, std::uint64_t value);

/// A handle for the table that `load` returns. If that throws: null, with the cause in `message`.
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
