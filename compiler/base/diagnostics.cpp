#include "compiler/base/diagnostics.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/base/limits.hpp"
#include "lib/base/unicode.hpp"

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

std::string warning_name(Problem problem) {
  std::string name(problem_names()[static_cast<std::size_t>(problem)]);
  std::ranges::replace(name, '_', '-');
  return name;
}

Diagnostic& Diagnostics::add(Severity severity, Problem problem, Location location,
                             std::string text) {
  return all_.emplace_back(Diagnostic{severity, problem, location, std::move(text), {}});
}

void Diagnostics::fatal(Problem problem, Location location, std::string text) {
  error(problem, location, std::move(text));
  throw Stopped();
}

Diagnostic& Diagnostics::add_limit(Location location, std::string text, std::string_view name) {
  std::string advice = fmt::format("--limit {}=N changes this limit", name);
  const auto* limit = std::ranges::find(named_limits, name, &NamedLimit::name);
  // A cap that nobody meets is not worth a mention.
  if (limit != std::end(named_limits) && limit->most < INT32_MAX) {
    advice += fmt::format(", up to {}", limit->most);
  }
  return error(Problem::limit, location, std::move(text)).note(std::move(advice));
}

void Diagnostics::limit(Location location, std::string text, std::string_view name) {
  add_limit(location, std::move(text), name);
  throw Stopped();
}

void Diagnostics::stop_on_error() const {
  if (has_error()) throw Stopped();
}

void Diagnostics::stop_if_hopeless() {
  constexpr std::ptrdiff_t most_errors = 20;
  if (has(Problem::limit)) throw Stopped();
  if (std::ranges::count(all_, Severity::error, &Diagnostic::severity) < most_errors) return;
  sort_by_place();
  all_.back().note("there are too many errors to go on");
  throw Stopped();
}

void Diagnostics::sort_by_place() {
  std::ranges::stable_sort(all_, {}, [](const Diagnostic& each) {
    const Source* const source = each.location.source;
    return std::pair(source == nullptr ? "" : std::string_view(source->path()),
                     each.location.begin);
  });
}

void Diagnostics::apply(const WarningOptions& options) {
  const auto is_warning_among = [](const Diagnostic& each, const std::vector<Problem>& kinds) {
    return each.severity == Severity::warning && std::ranges::count(kinds, each.problem) != 0;
  };
  std::erase_if(all_,
                [&](const Diagnostic& each) { return is_warning_among(each, options.silenced); });
  for (Diagnostic& diagnostic : all_) {
    if (!is_warning_among(diagnostic, options.fatal)) continue;
    diagnostic.severity = Severity::error;
    diagnostic.text += fmt::format(" [-Werror={}]", warning_name(diagnostic.problem));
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
    std::string text = diagnostic.text;
    if (diagnostic.severity == Severity::warning) {
      text += fmt::format(" [-W{}]", warning_name(diagnostic.problem));
    }
    out += format_at(diagnostic.location, file, diagnostic.severity, text, color);
    for (const Note& note : diagnostic.notes) {
      out += note.location.source == nullptr
                 ? "  " + printable_lines(note.text) + '\n'
                 : format_at(note.location, file, Severity::note, note.text, color);
    }
  }
  return out;
}

}  // namespace llk
