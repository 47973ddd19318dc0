// A diagnostic is a kind, a place, a sentence and notes. Passes add them and go on where they can.
#pragma once

#include <cstdint>
#include <deque>
#include <exception>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/base/source.hpp"

namespace llk {

enum class Problem : std::uint8_t {
#define LLK_PROBLEM(name) name,
#include "compiler/base/problems.def"
#undef LLK_PROBLEM
};

/// The name of each kind, in the enum's order.
std::span<const std::string_view> problem_names();
/// The kind's name in a `-W` option, which has hyphens for underscores.
std::string warning_name(Problem problem);

/// What the `-W` options say about each kind of warning.
struct WarningOptions {
  std::vector<Problem> silenced;
  std::vector<Problem> fatal;
};

struct Note {
  /// Where it has no place, a note is printed as indented text under its diagnostic.
  Location location;
  std::string text;
};

struct Diagnostic {
  Severity severity;
  Problem problem;
  Location location;
  std::string text;
  std::vector<Note> notes;

  Diagnostic& note(std::string note_text) { return note({}, std::move(note_text)); }
  Diagnostic& note(Location place, std::string note_text) {
    notes.push_back({place, std::move(note_text)});
    return *this;
  }
};

/// Thrown when compiling cannot go on. The cause is among the diagnostics already.
struct Stopped : std::exception {};

class Diagnostics {
 public:
  Diagnostic& add(Severity severity, Problem problem, Location location, std::string text);
  Diagnostic& error(Problem problem, Location location, std::string text) {
    return add(Severity::error, problem, location, std::move(text));
  }
  Diagnostic& warning(Problem problem, Location location, std::string text) {
    return add(Severity::warning, problem, location, std::move(text));
  }
  /// Adds an error and throws Stopped.
  [[noreturn]] void fatal(Problem problem, Location location, std::string text);
  /// Adds a Problem::limit error that says how to change the limit of that name.
  Diagnostic& add_limit(Location location, std::string text, std::string_view name);
  /// The same, and throws Stopped.
  [[noreturn]] void limit(Location location, std::string text, std::string_view name);
  /// Throws Stopped if there is an error.
  void stop_on_error() const;
  /// For a reader that has met an error and would go on. Throws Stopped if the error is a limit, or
  /// if there are so many that the file is probably of another kind.
  void stop_if_hopeless();
  /// Puts them in the order of their files and places.
  void sort_by_place();
  /// Drops the warnings so far that are silenced, and turns those that are fatal into errors.
  void apply(const WarningOptions& options);

  bool has_error() const;
  bool has(Problem problem) const;
  const std::deque<Diagnostic>& all() const { return all_; }
  /// All of them as a compiler prints them. `file` stands in where one has no place.
  std::string format(std::string_view file, bool color) const;

 private:
  std::deque<Diagnostic> all_;
};

}  // namespace llk
