// Gives the language service its table, and a new one whenever the files that it came from change.
// It compares their times and sizes, which works with every client and on every file system.
#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>

#include "compiler/base/options.hpp"
#include "tools/common/shared_options.hpp"
#include "tools/lsp/language/language_service.hpp"
#include "tools/lsp/server.hpp"

namespace llk::lsp {

struct TableSettings {
  /// A table or a grammar.
  std::string path;
  /// The name of a start symbol, or empty.
  std::string start;
  CompileOptions options;
  LexerChoice lexer;
};

class TableWatcher {
 public:
  /// Loads a table at once, and throws if that fails. A grammar only has to be readable: its errors
  /// are for the client, so it is compiled by the first call of `look`.
  TableWatcher(TableSettings settings, LanguageService& service);

  /// After a failure the last table stays in use, and the user is told.
  void look(Server& server);

 private:
  /// Zero for a file that is not there.
  using Stamp = std::pair<std::filesystem::file_time_type, std::uintmax_t>;
  static Stamp stamp_of(const std::string& path);

  void use(const llkrt::Table& table);
  /// Publishes the diagnostics, and throws std::runtime_error if there is an error among them.
  llkrt::Table compile_grammar(Server& server);

  TableSettings settings_;
  LanguageService& service_;
  bool is_grammar_;
  std::map<std::string, Stamp> stamps_;
  /// The URIs of the grammar's files that have diagnostics.
  std::set<std::string> reported_;
};

}  // namespace llk::lsp
