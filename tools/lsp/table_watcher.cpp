#include "tools/lsp/table_watcher.hpp"

#include <utility>

#include "lib/base/files.hpp"
#include "tools/common/grammar_paths.hpp"
#include "tools/common/start_symbol.hpp"
#include "tools/lsp/grammar/project.hpp"
#include "tools/lsp/protocol/log.hpp"
#include "tools/lsp/protocol/uri.hpp"

namespace llk::lsp {

TableWatcher::TableWatcher(TableSettings settings, LanguageService& service)
    : settings_(std::move(settings)), service_(service), is_grammar_(is_grammar(settings_.path)) {
  if (is_grammar_) {
    // These throw if the command line is wrong.
    read_file(settings_.path, 0);
    settings_.lexer.resolve(settings_.path);
  } else {
    stamps_[settings_.path] = stamp_of(settings_.path);
    use(llkrt::Table::load_file(settings_.path));
  }
}

TableWatcher::Stamp TableWatcher::stamp_of(const std::string& path) {
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) return {};
  return {std::filesystem::last_write_time(path, error), std::filesystem::file_size(path, error)};
}

void TableWatcher::use(const llkrt::Table& table) {
  service_.use_table(table, find_start_symbol(table, settings_.start));
  log_event("serving the language of " + settings_.path);
}

llkrt::Table TableWatcher::compile_grammar(Server& server) {
  const std::string grammar = normal_path(settings_.path);
  const std::string lexer = settings_.lexer.resolve(grammar);
  // A lexer may yet come to stand beside the grammar.
  const std::string beside = std::filesystem::path(grammar).replace_extension(".l").string();
  for (const std::string& path : {grammar, beside}) stamps_[path] = stamp_of(path);

  CompileOptions options = settings_.options;
  options.lexer_is_implied = settings_.lexer.path.empty();
  const Project project({grammar, lexer.empty() ? "" : normal_path(lexer)}, Files(options.limits),
                        options, server.encoding());
  for (const std::string& path : project.paths()) stamps_.try_emplace(path, stamp_of(path));

  std::set<std::string> stale = std::exchange(reported_, {});
  for (const Report& report : project.reports()) {
    if (report.findings.empty()) continue;
    server.documents().publish(report);
    reported_.insert(report.uri);
    stale.erase(report.uri);
  }
  for (const std::string& uri : stale) server.documents().publish({uri, {}});

  const std::string table = project.table();
  if (table.empty()) throw std::runtime_error(project.first_error());
  return llkrt::Table::load_binary(table);
}

void TableWatcher::look(Server& server) {
  // The stamps are taken before the files are read, so that no change in between is missed.
  bool has_changed = stamps_.empty();
  for (auto& [path, stamp] : stamps_) {
    const Stamp now = stamp_of(path);
    has_changed = std::exchange(stamp, now) != now || has_changed;
  }
  if (!has_changed) return;
  try {
    use(is_grammar_ ? compile_grammar(server) : llkrt::Table::load_file(settings_.path));
  } catch (const std::exception& error) {
    return server.show_error(error.what());
  }
  server.language_has_changed();
}

}  // namespace llk::lsp
