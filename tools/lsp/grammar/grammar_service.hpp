#pragma once

#include <map>
#include <memory>
#include <set>

#include "tools/lsp/grammar/project.hpp"

namespace llk::lsp {

/// Serves grammars and lexers.
class GrammarService : public Service {
 public:
  /// Without `compiles_lexers`, only the syntax of a lexer is checked.
  GrammarService(CompileOptions options, bool compiles_lexers);

  Subject subject() const override { return Subject::grammars; }
  void update(const Document& document) override;
  Checked check(const Document& document, Effort effort) override;
  std::vector<Report> close(const Document& document) override;
  Suggestions complete(const Document& document, Place place) override;
  std::vector<Heading> outline(const Document& document) override;
  std::vector<Link> definitions(const Document& document, Place place) override;
  std::vector<Link> references(const Document& document, Place place,
                               bool with_definitions) override;
  std::optional<Range> prepare_rename(const Document& document, Place place) override;
  std::vector<Change> rename(const Document& document, Place place,
                             const std::string& new_name) override;
  std::optional<Hover> hover(const Document& document, Place place) override;

 private:
  struct Versions {
    std::shared_ptr<const Project> latest;
    /// The last that had rules, for FIRST and FOLLOW while the user is typing.
    std::shared_ptr<const Project> with_grammar;
  };
  /// A mention at a place, in one of the projects that the document is a part of.
  struct Hit {
    const Versions* versions;
    const Name* name;
    const Mention* mention;

    const Project& project() const { return *versions->latest; }
  };

  /// Makes the projects that hold this document again, and those that are new. Drops those that no
  /// open document is a part of.
  std::vector<Report> refresh(const Document& changed);
  std::vector<Report> gather_reports(const std::set<std::string>& uris) const;
  std::vector<Hit> hits_at(const Document& document, Place place) const;
  const Project& main_project(const Document& document) const;

  CompileOptions options_;
  bool compiles_lexers_;
  Files files_;
  std::map<const Document*, std::vector<Roots>> roots_;
  std::map<Roots, Versions> projects_;
};

}  // namespace llk::lsp
