#include "compiler/base/diagnostics.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lib/unicode.hpp"

namespace llk {
namespace {

std::string format_at(Location location, std::string_view file, Severity severity,
                      std::string_view text, bool color) {
  const Source* source = location.source;
  if (source == nullptr) return format_message(file, {0, 0, 0}, severity, text, {}, color);
  return format_message(source->path_at(location.begin), source->position(location.begin), severity,
                        text, make_excerpt(source->text(), location.begin, location.end), color);
}

}  // namespace

std::span<const std::string_view> problem_names() {
  static constexpr std::string_view names[] = {
#define LLK_PROBLEM(name) #name,
#include "compiler/base/problems.def"
#undef LLK_PROBLEM
  };
  return names;
}

Diagnostic& Diagnostics::add(Severity severity, Problem problem, Location location,
                             std::string text) {
  return all_.emplace_back(Diagnostic{severity, problem, location, std::move(text), {}});
}

void Diagnostics::fatal(Problem problem, Location location, std::string text) {
  error(problem, location, std::move(text));
  throw Stopped();
}

void Diagnostics::limit(Location location, std::string text, std::string_view name) {
  error(Problem::limit, location, std::move(text))
      .note(fmt::format("--limit {}=N changes this limit", name));
  throw Stopped();
}

void Diagnostics::stop_on_error() const {
  if (has_error()) throw Stopped();
}

void Diagnostics::make_warnings_errors() {
  for (Diagnostic& diagnostic : all_) {
    if (diagnostic.severity != Severity::warning) continue;
    diagnostic.severity = Severity::error;
    diagnostic.text += " [-Werror]";
  }
}

bool Diagnostics::has_error() const {
  return std::any_of(all_.begin(), all_.end(),
                     [](const Diagnostic& each) { return each.severity == Severity::error; });
}

bool Diagnostics::has(Problem problem) const {
  return std::any_of(all_.begin(), all_.end(),
                     [problem](const Diagnostic& each) { return each.problem == problem; });
}

std::string Diagnostics::format(std::string_view file, bool color) const {
  std::string out;
  for (const Diagnostic& diagnostic : all_) {
    out += format_at(diagnostic.location, file, diagnostic.severity, diagnostic.text, color);
    for (const Note& note : diagnostic.notes) {
      out += note.location.source == nullptr
                 ? "  " + printable_lines(note.text) + '\n'
                 : format_at(note.location, file, Severity::note, note.text, color);
    }
  }
  return out;
}

}  // namespace llk
