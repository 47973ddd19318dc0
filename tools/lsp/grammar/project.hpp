#pragma once

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "compiler/base/options.hpp"
#include "compiler/compilation.hpp"
#include "tools/lsp/grammar/files.hpp"
#include "tools/lsp/grammar/names.hpp"

namespace llk::lsp {

/// A grammar with its included files and its lexer, read and compiled once. It does not change when
/// the files do.
class Project {
 public:
  Project(const Roots& roots, const Files& files, const CompileOptions& options, Encoding encoding);
  Project(const Project&) = delete;
  Project& operator=(const Project&) = delete;

  /// Also those that could not be read.
  const std::set<std::string>& paths() const { return paths_; }
  /// One for each file that was read.
  std::vector<Report> reports() const;
  /// The first error as a compiler prints it, without the excerpt. Empty if there is none.
  std::string first_error() const;

  const Names& names() const { return names_; }
  /// False if an error has made a reader pass over text in which it could not look for names.
  bool knows_all_names() const { return knows_all_names_; }
  /// Null if the rules could not be made.
  const Grammar* grammar() const { return compilation_.grammar.get(); }
  /// The table in the binary format. Empty after an error.
  std::string table() const;

  Link link(Location location) const;

 private:
  struct File {
    std::string uri;
    /// A Source has LF line ends and no BOM. Lines and columns are the same as in the editor, once
    /// the BOM of an open document has been put back.
    Text text;
    std::size_t bom_size;
  };

  void read_names();
  void compile_table(const Roots& roots, const CompileOptions& options);
  void add_file(const Source& source, const Files& files, Encoding encoding);
  const File& file_of(Location location) const;
  Finding finding_of(const Diagnostic& diagnostic) const;

  Limits limits_;
  std::set<std::string> paths_;
  std::unique_ptr<Source> grammar_file_;
  std::unique_ptr<Source> lexer_file_;
  /// By their paths as the sources spell them.
  std::map<std::string, File> files_;
  Names names_;
  bool knows_all_names_ = true;
  Compilation compilation_;
  Diagnostics diagnostics_;
  bool table_has_error_ = false;
};

}  // namespace llk::lsp
