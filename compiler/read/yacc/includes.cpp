// An included file may hold declarations, rules, or both with `%%` between them. Its words take the
// place of the directive, without the `%%`, and between semicolons so that nothing runs across
// either end.
#include "compiler/read/yacc/includes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <set>
#include <system_error>

#include "compiler/base/check_file.hpp"
#include "compiler/read/yacc/grammar_words.hpp"
#include "lib/base/files.hpp"

namespace llk {
namespace {

namespace fs = std::filesystem;

/// One spelling for all the paths of a file.
fs::path identity_of(const fs::path& path) {
  std::error_code error;
  fs::path resolved = fs::canonical(path, error);
  return error ? path : resolved;
}

class Includer {
 public:
  Includer(const Source& main, const Limits& limits, Diagnostics& diagnostics)
      : main_(main), limits_(limits), diagnostics_(diagnostics), bytes_(main.file_size()) {}

  std::vector<Word> run() && {
    add_file(main_, {});
    for (std::size_t at = 0; at < words_.size(); ++at)
      words_[at].order = static_cast<std::uint32_t>(at);
    return std::move(words_);
  }

 private:
  using Kind = Word::Kind;
  /// A file whose words are being added, and the directive that asked for it.
  struct OpenFile {
    fs::path identity;
    Location included_at;
  };

  void add_file(const Source& file, Location included_at) {
    open_.push_back({identity_of(file.path()), included_at});
    seen_.insert(open_.back().identity);
    const std::vector<Word> words = split_words(file, diagnostics_);
    for (std::size_t at = 0; at < words.size(); ++at) {
      const Word& word = words[at];
      if (word.kind == Kind::directive && word.text == "include") {
        try_to_include(file, words[at + 1]);
        if (words[at + 1].kind == Kind::string) ++at;
      } else if (&file == &main_) {
        words_.push_back(word);
      } else {
        add_included_word(word);
      }
    }
    open_.pop_back();
  }

  void add_included_word(const Word& word) {
    if (word.kind == Kind::epilogue &&
        word.text.find_first_not_of(" \t\n") != std::string_view::npos) {
      diagnostics_.error(Problem::bad_include, words_.back().location,
                         "an included file has no epilogue; put its code in %code { ... }");
      words_.push_back({Kind::faulty, word.text, word.location});
    }
    const bool ends_part =
        word.kind == Kind::separator || word.kind == Kind::epilogue || word.kind == Kind::end;
    words_.push_back(ends_part ? semicolon(word.location) : word);
  }

  static Word semicolon(Location location) { return {Kind::punctuation, ";", location}; }

  void try_to_include(const Source& from, const Word& name) {
    const std::size_t depth = open_.size();
    try {
      include(from, name);
    } catch (const Stopped&) {
      // If the included file was opened, it was that file which gave up.
      if (open_.size() > depth) throw;
      diagnostics_.stop_if_hopeless();
      words_.push_back({Kind::faulty, name.text, name.location});
    }
  }

  void include(const Source& from, const Word& name) {
    if (name.kind != Kind::string) {
      diagnostics_.fatal(Problem::syntax, name.location, "expected a \"file\" after %include");
    }
    const fs::path path =
        fs::path(from.path()).parent_path() / name.text.substr(1, name.text.size() - 2);
    const fs::path identity = identity_of(path);
    check_for_ring(identity, name);
    words_.push_back(semicolon(name.location));
    if (seen_.contains(identity)) return;
    if (open_.size() > limits_.nesting) {
      diagnostics_.limit(name.location,
                         fmt::format("includes nest more than {} deep", limits_.nesting),
                         "nesting");
    }
    add_file(load(path.string(), name.location), name.location);
  }

  void check_for_ring(const fs::path& identity, const Word& name) const {
    const auto first = std::ranges::find(open_, identity, &OpenFile::identity);
    if (first == open_.end()) return;
    Diagnostic& error = diagnostics_.error(Problem::bad_include, name.location,
                                           fmt::format("{} includes itself", printable(name.text)));
    for (auto link = first + 1; link != open_.end(); ++link)
      error.note(link->included_at, "by way of this file");
    throw Stopped();
  }

  std::string bytes_of(const std::string& path, Location place) const {
    if (main_.unsaved_text) {
      if (std::optional<std::string> text = main_.unsaved_text(path)) return std::move(*text);
    }
    std::error_code ignored;
    // Reading a pipe or a terminal could wait for ever.
    if (fs::exists(path, ignored) && !fs::is_regular_file(path, ignored)) {
      diagnostics_.fatal(Problem::bad_include, place,
                         fmt::format("{} is not a plain file", printable(path)));
    }
    try {
      return read_file(path, limits_.file_size);
    } catch (const std::system_error& error) {
      diagnostics_.fatal(Problem::bad_include, place, error.what());
    }
  }

  const Source& load(const std::string& path, Location place) {
    const std::string bytes = bytes_of(path, place);
    const Source& file = main_.keep_included(std::make_unique<Source>(path, bytes));
    check_file(file, limits_, diagnostics_);
    bytes_ += file.file_size();
    if (bytes_ > limits_.file_size) {
      diagnostics_.limit(
          place,
          fmt::format("with this file, the grammar is larger than {} bytes", limits_.file_size),
          "file-size");
    }
    return file;
  }

  const Source& main_;
  const Limits& limits_;
  Diagnostics& diagnostics_;
  std::uint64_t bytes_;
  std::vector<Word> words_;
  std::vector<OpenFile> open_;
  std::set<fs::path> seen_;
};

}  // namespace

std::vector<Word> words_with_includes(const Source& source, const Limits& limits,
                                      Diagnostics& diagnostics) {
  return Includer(source, limits, diagnostics).run();
}

}  // namespace llk
