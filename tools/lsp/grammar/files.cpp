#include "tools/lsp/grammar/files.hpp"

#include <algorithm>
#include <filesystem>
#include <set>
#include <system_error>

#include "compiler/read/yacc/includes.hpp"
#include "lib/base/files.hpp"
#include "lib/base/text.hpp"
#include "tools/common/grammar_paths.hpp"
#include "tools/lsp/protocol/uri.hpp"

namespace llk::lsp {
namespace {

namespace fs = std::filesystem;

bool has_lexer_extension(const std::string& path) {
  constexpr std::string_view extensions[] = {".l", ".ll", ".lpp", ".lxx", ".l++", ".lex", ".flex"};
  return std::ranges::count(extensions, lower_case(fs::path(path).extension().string())) != 0;
}

std::string folder_of(const std::string& path) { return fs::path(path).parent_path().string(); }

}  // namespace

void Files::open(const Document& document) { open_[path_of_uri(document.uri)] = &document; }

void Files::close(const Document& document) {
  std::erase_if(open_, [&](const auto& entry) { return entry.second == &document; });
}

const Document* Files::document_at(const std::string& path) const {
  const auto found = open_.find(path);
  return found == open_.end() ? nullptr : found->second;
}

// Reading a pipe or a terminal could wait for ever, so only a plain file counts.
bool Files::exists(const std::string& path) const {
  std::error_code ignored;
  return open_.contains(path) || fs::is_regular_file(path, ignored);
}

std::string Files::read(const std::string& path) const {
  if (const Document* const document = document_at(path))
    return std::string(document->text.bytes());
  if (!exists(path)) {
    throw std::system_error(std::make_error_code(std::errc::no_such_file_or_directory),
                            "cannot read " + path);
  }
  return read_file(path, limits_.file_size);
}

std::string Files::read_quietly(const std::string& path) const {
  try {
    return read(path);
  } catch (const std::system_error&) {
    return "";
  }
}

std::vector<std::string> Files::list(const std::string& folder, bool wants_lexers) const {
  // This is done for each key that is typed.
  constexpr std::size_t most_entries = 5000;
  constexpr std::size_t most_files = 200;
  std::set<std::string> paths;
  const auto consider = [&](const std::string& path) {
    const bool is_wanted = wants_lexers ? has_lexer_extension(path) : has_grammar_extension(path);
    if (is_wanted && paths.size() < most_files && exists(path)) paths.insert(path);
  };
  for (const auto& entry : open_) {
    if (folder_of(entry.first) == folder) consider(entry.first);
  }
  std::error_code error;
  fs::directory_iterator entry(folder, error);
  for (std::size_t seen = 0; !error && entry != fs::end(entry) && seen < most_entries; ++seen) {
    consider(entry->path().string());
    entry.increment(error);
  }
  return {paths.begin(), paths.end()};
}

std::vector<std::string> Files::included_by(const std::string& grammar) const {
  const std::string text = read_quietly(grammar);
  if (text.find("%include") == std::string::npos) return {};
  std::vector<std::string> paths;
  Source source(grammar, text);
  source.unsaved_text = [&](const std::string& path) {
    const Document* const document = document_at(paths.emplace_back(normal_path(path)));
    return document == nullptr ? std::nullopt : std::optional(std::string(document->text.bytes()));
  };
  try {
    Diagnostics ignored;
    words_with_includes(source, limits_, ignored);
  } catch (const Stopped&) {
    // The files that were reached are still included.
  }
  return paths;
}

// `calc.y` goes with `calc.l`. Failing that, `parse.y` goes with a lexer that includes `parse.h` or
// the like, or with the folder's only lexer if it is the only grammar.
Roots Files::with_lexer(const std::string& grammar) const {
  const std::string beside = fs::path(grammar).replace_extension(".l").string();
  if (exists(beside)) return {grammar, beside};
  const std::vector<std::string> lexers = list(folder_of(grammar), true);
  const std::string header = '"' + fs::path(grammar).stem().string() + '.';
  for (const std::string& lexer : lexers) {
    if (read_quietly(lexer).find(header) != std::string::npos) return {grammar, lexer, false};
  }
  const bool are_alone = lexers.size() == 1 && list(folder_of(grammar), false).size() == 1;
  return {grammar, are_alone ? lexers[0] : "", false};
}

std::vector<Roots> Files::roots_of(const Document& document) const {
  const std::string path = path_of_uri(document.uri);
  const std::vector<std::string> beside = list(folder_of(path), false);
  std::vector<Roots> roots;
  const bool is_lexer = has_lexer_extension(path) ||
                        (!has_grammar_extension(path) && document.language.ends_with("lex"));
  if (is_lexer) {
    for (const std::string& grammar : beside) {
      if (Roots pair = with_lexer(grammar); pair.lexer == path) roots.push_back(std::move(pair));
    }
    if (roots.empty()) roots.push_back({"", path, false});
    return roots;
  }

  std::set<std::string> candidates(beside.begin(), beside.end());
  for (const std::string& above : list(folder_of(folder_of(path)), false)) candidates.insert(above);
  for (const auto& entry : open_) {
    if (has_grammar_extension(entry.first)) candidates.insert(entry.first);
  }
  std::set<std::string> includers;
  std::set<std::string> included;
  for (const std::string& candidate : candidates) {
    const std::vector<std::string> parts = included_by(candidate);
    if (std::ranges::count(parts, path) == 0) continue;
    includers.insert(candidate);
    included.insert(parts.begin(), parts.end());
  }
  for (const std::string& includer : includers) {
    if (!included.contains(includer)) roots.push_back(with_lexer(includer));
  }
  // A grammar with a lexer of its own is whole, whoever includes it.
  if (Roots own = with_lexer(path); roots.empty() || own.compiles_lexer)
    roots.insert(roots.begin(), std::move(own));
  return roots;
}

}  // namespace llk::lsp
