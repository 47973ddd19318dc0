#include "tools/lsp/grammar/project.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <system_error>

#include "compiler/base/check_file.hpp"
#include "compiler/compile.hpp"
#include "compiler/emit/table/table_files.hpp"
#include "compiler/read/yacc/read_syntax.hpp"
#include "tools/common/mistakes.hpp"
#include "tools/common/shared_options.hpp"
#include "tools/lsp/protocol/uri.hpp"

namespace llk::lsp {

Project::Project(const Roots& roots, const Files& files, const CompileOptions& options,
                 Encoding encoding)
    : limits_(options.limits) {
  const auto load = [&](const std::string& path) -> std::unique_ptr<Source> {
    if (path.empty()) return nullptr;
    paths_.insert(path);
    try {
      return std::make_unique<Source>(path, files.read(path));
    } catch (const std::system_error& error) {
      diagnostics_.error(Problem::unreadable, {}, error.what());
      return nullptr;
    }
  };
  grammar_file_ = load(roots.grammar);
  lexer_file_ = load(roots.lexer);
  if (grammar_file_) {
    grammar_file_->unsaved_text = [&](const std::string& path) {
      const Document* const document = files.document_at(*paths_.insert(normal_path(path)).first);
      return document == nullptr ? std::nullopt
                                 : std::optional(std::string(document->text.bytes()));
    };
    if (!diagnostics_.has_error()) compile_table(roots, options);
  }
  read_names();

  if (lexer_file_) add_file(*lexer_file_, files, encoding);
  if (!grammar_file_) return;
  grammar_file_->unsaved_text = nullptr;
  add_file(*grammar_file_, files, encoding);
  for (const auto& included : grammar_file_->included()) add_file(*included, files, encoding);
}

void Project::compile_table(const Roots& roots, const CompileOptions& options) {
  const Source* const lexer = roots.compiles_lexer ? lexer_file_.get() : nullptr;
  compilation_ = compile(*grammar_file_, lexer, options, diagnostics_);
  compilation_.lr.reset();
  if (!compilation_.built) return;
  const Grammar& rules = *compilation_.grammar;
  TableData& table = compilation_.built->table;
  run_reporting(limits_, diagnostics_, [&] {
    add_mistakes(rules, lexer != nullptr || !rules.patterns.empty(), table, diagnostics_);
  });
}

// The compiler keeps no syntax trees, so the files are read once more. It may not have come to the
// lexer at all, so the lexer's errors count here too; `reports` leaves out what is said twice.
void Project::read_names() {
  Diagnostics of_grammar;
  bool has_read_grammar = false;
  run_reporting(limits_, of_grammar, [&] {
    if (!grammar_file_) return;
    check_file(*grammar_file_, limits_, of_grammar);
    add_grammar_names(read_syntax(*grammar_file_, limits_, of_grammar), names_);
    has_read_grammar = true;
  });
  Diagnostics of_lexer;
  run_reporting(limits_, of_lexer, [&] {
    if (!lexer_file_) return;
    check_file(*lexer_file_, limits_, of_lexer);
    add_lexer_names(read_lexer_file({*lexer_file_, limits_, of_lexer}, false), *lexer_file_,
                    names_);
  });
  knows_all_names_ = !of_grammar.has(Problem::unclosed) && !of_lexer.has(Problem::lexer_unclosed) &&
                     (!grammar_file_ || has_read_grammar);
  // A table does not depend on a lexer that it does not use.
  table_has_error_ = diagnostics_.has_error();
  for (const Diagnostic& each : of_lexer.all())
    diagnostics_.add(each.severity, each.problem, each.location, each.text).notes = each.notes;
}

void Project::add_file(const Source& source, const Files& files, Encoding encoding) {
  const std::string path = normal_path(source.path());
  const Document* const document = files.document_at(path);
  const bool has_bom = document != nullptr && document->text.bytes().starts_with(utf8_bom);
  const std::string bom(has_bom ? utf8_bom : "");
  files_.try_emplace(source.path(),
                     File{document != nullptr ? document->uri : uri_of_path(path),
                          Text(bom + std::string(source.text()), encoding), bom.size()});
}

// What has no place belongs to the grammar as a whole.
const Project::File& Project::file_of(Location location) const {
  const Source* const fallback = grammar_file_ ? grammar_file_.get() : lexer_file_.get();
  return files_.at((location.source != nullptr ? location.source : fallback)->path());
}

Link Project::link(Location location) const {
  const File& file = file_of(location);
  return {file.uri,
          file.text.range({location.begin + file.bom_size, location.end + file.bom_size})};
}

Finding Project::finding_of(const Diagnostic& diagnostic) const {
  Finding finding{.range = link(diagnostic.location).range,
                  .level = diagnostic.severity == Severity::error     ? Finding::Level::error
                           : diagnostic.severity == Severity::warning ? Finding::Level::warning
                                                                      : Finding::Level::information,
                  .message = diagnostic.text,
                  .code = warning_name(diagnostic.problem)};
  for (const Note& note : diagnostic.notes) {
    if (note.location.source != nullptr) {
      finding.related.push_back({link(note.location), note.text});
    } else {
      finding.message.append("\n").append(note.text);
    }
  }
  return finding;
}

std::vector<Report> Project::reports() const {
  if (files_.empty()) return {};
  std::map<std::string, std::vector<Finding>> by_uri;
  for (const auto& entry : files_) by_uri[entry.second.uri];
  for (const Diagnostic& diagnostic : diagnostics_.all()) {
    std::vector<Finding>& findings = by_uri[file_of(diagnostic.location).uri];
    Finding finding = finding_of(diagnostic);
    if (std::ranges::count(findings, finding) == 0) findings.push_back(std::move(finding));
  }
  std::vector<Report> reports;
  reports.reserve(by_uri.size());
  for (auto& [uri, findings] : by_uri) reports.push_back({uri, std::move(findings)});
  return reports;
}

std::string Project::first_error() const {
  const auto first = std::ranges::find(diagnostics_.all(), Severity::error, &Diagnostic::severity);
  if (first == diagnostics_.all().end()) return "";
  const Source* const source = first->location.source;
  if (source == nullptr) return first->text;
  const Position position = source->position(first->location.begin);
  return fmt::format("{}:{}:{}: {}", source->path(), position.line, position.column, first->text);
}

std::string Project::table() const {
  return compilation_.built && !table_has_error_ ? emit_binary(compilation_.built->table) : "";
}

}  // namespace llk::lsp
