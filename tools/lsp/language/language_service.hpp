#pragma once

#include <llkrt/table.hpp>
#include <map>
#include <optional>

#include "tools/lsp/language/analysis.hpp"

namespace llk::lsp {

/// Serves documents in the language of a table.
class LanguageService : public Service {
 public:
  /// Until this is called, each document gets one finding, which says that there is no table.
  void use_table(llkrt::Table table, std::optional<llkrt::Nonterminal> start);

  Subject subject() const override { return Subject::language; }
  void update(const Document& document) override;
  Checked check(const Document& document, Effort effort) override;
  std::vector<Report> close(const Document& document) override;
  Suggestions complete(const Document& document, Place place) override;
  std::vector<Heading> outline(const Document& document) override;
  std::vector<Fix> fixes(const Document& document, Range range) override;
  std::vector<SemanticToken> semantic_tokens(const Document& document, Span part) override;
  std::vector<Fold> folds(const Document& document) override;
  std::vector<Range> selections(const Document& document, Place place) override;

 private:
  /// Null if there is no table.
  Analysis* analysis_of(const Document& document);

  std::optional<llkrt::Table> table_;
  std::optional<llkrt::Nonterminal> start_;
  std::map<const Document*, Analysis> analyses_;
};

}  // namespace llk::lsp
