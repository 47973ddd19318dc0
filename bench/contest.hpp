// A contest is one kind of work on one language. Each parser's file enters it by name; the entry
// named "llkrt", or else "bison", gives the answers that all others must match before they are
// timed.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <llkrt/llkrt.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace llk::bench {

struct Document {
  /// NULs after the text: a sentinel for flex and re2c, and room for simdjson to read past the end.
  static constexpr std::size_t padding = 64;

  Document(std::string document_name, std::string_view text, const llkrt::Table& table);
  std::string_view text() const { return {padded.data(), padded.size() - padding}; }

  std::string name;
  std::string padded;
  /// A copy of `padded` that an entry may write to. It is mended, untimed, before each pass.
  std::string scratch;
  /// The last is Terminal::end.
  std::vector<llkrt::Terminal> terminals;
  std::vector<llkrt::Span> spans;
};

struct Answer {
  bool accepted = false;
  /// What the work made, in the form that all entries share. It lasts until the next call.
  std::array<std::span<const std::byte>, 3> outputs;
};

struct Entry {
  std::string language;
  std::string work;
  std::string name;
  std::function<Answer(Document&)> run;
  bool uses_scratch = false;

  std::string title() const { return language + '/' + work + '/' + name; }
};

std::vector<Entry>& entries();

/// Enters a contest when the program starts.
struct Entrant {
  explicit Entrant(Entry entry) { entries().push_back(std::move(entry)); }
};

template <class T>
std::span<const std::byte> bytes_of(const T* values, std::size_t count) {
  return std::as_bytes(std::span(values, count));
}

inline constexpr std::size_t most_events_per_token = 16;
/// Where entries write the rule numbers of `document`.
std::uint16_t* output_for(const Document& document);
inline Answer answer(bool accepted, const std::uint16_t* begin, const std::uint16_t* end) {
  return {accepted, {bytes_of(begin, end - begin)}};
}

std::string table_path(const std::string& name);
/// The files that scripts/bench has listed, or random sums for "calc"; made on first use.
std::vector<Document>& corpus(const std::string& language);
/// Throws unless `entry` answers as the judge does, on the corpus and on files cut short.
void check(const Entry& entry);

}  // namespace llk::bench
