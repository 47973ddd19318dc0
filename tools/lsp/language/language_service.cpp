#include "tools/lsp/language/language_service.hpp"

#include <algorithm>

#include "lib/base/text.hpp"
#include "tools/lsp/language/steady_outline.hpp"
#include "tools/lsp/language/structure.hpp"
#include "tools/lsp/language/suggestions.hpp"

namespace llk::lsp {
namespace {

Finding finding_of(const llkrt::Advice& advice, const Document& document) {
  Finding finding{.range = document.text.range(advice.span), .message = advice.message};
  for (const llkrt::Note& note : advice.notes)
    finding.related.push_back({{document.uri, document.text.range(note.span)}, note.message});
  return finding;
}

/// Why the parse did not get to the end: a limit, or too many errors.
Finding finding_of_stop(const llkrt::Result& result, const Text& text) {
  const std::uint64_t offset =
      result.errors.empty() ? result.position.offset : result.errors.back().span.end;
  const bool is_cause_known = !result.message.empty();
  return {.range = text.range({offset, offset}),
          .level = result.errors.empty() ? Finding::Level::error : Finding::Level::information,
          .message = is_cause_known ? result.message : "the parser has run out of memory"};
}

/// A fix is offered in the lines of the error, of its notes and of the change itself.
bool concerns(const llkrt::Advice& advice, const llkrt::Hint& hint, Range asked, const Text& text) {
  const auto is_there = [&](Span span) {
    return text.line_at(span.begin) <= asked.end.line && asked.start.line <= text.line_at(span.end);
  };
  return is_there(advice.span) || std::ranges::any_of(advice.notes, is_there, &llkrt::Note::span) ||
         std::ranges::any_of(hint.edits, is_there, &llkrt::TextEdit::span);
}

/// One line, and without the quotes of a key in JSON.
std::string heading_name(std::string_view name) {
  constexpr std::size_t most_characters = 100;
  const bool is_quoted =
      name.size() > 2 && (name[0] == '"' || name[0] == '\'') && name.back() == name[0];
  const std::string_view bare = is_quoted ? name.substr(1, name.size() - 2) : name;
  const bool is_blank = bare.find_first_not_of(" \t") == std::string_view::npos;
  return printable(is_blank ? name : bare, most_characters);
}

}  // namespace

void LanguageService::use_table(llkrt::Table table, std::optional<llkrt::Nonterminal> start) {
  analyses_.clear();
  table_ = std::move(table);
  start_ = start;
}

Analysis* LanguageService::analysis_of(const Document& document) {
  if (!table_) return nullptr;
  return &analyses_.try_emplace(&document, *table_, start_, document.text).first->second;
}

void LanguageService::update(const Document& document) {
  if (Analysis* const analysis = analysis_of(document)) analysis->text_has_changed();
}

std::vector<Report> LanguageService::close(const Document& document) {
  analyses_.erase(&document);
  return {{document.uri, {}}};
}

Checked LanguageService::check(const Document& document, Effort effort) {
  Report report{document.uri};
  Analysis* const analysis = analysis_of(document);
  if (analysis == nullptr) {
    report.findings.push_back(
        {.level = Finding::Level::information,
         .message = "this file is not checked, since its grammar has errors"});
    return {{report}};
  }
  for (const llkrt::Advice& advice : analysis->advice(effort))
    report.findings.push_back(finding_of(advice, document));
  const llkrt::Result& result = analysis->result();
  const bool has_stopped = result.status == llkrt::Status::out_of_memory || !result.message.empty();
  if (has_stopped && analysis->has_complete_advice())
    report.findings.push_back(finding_of_stop(result, document.text));
  return {{report}, analysis->has_complete_advice()};
}

std::vector<Fix> LanguageService::fixes(const Document& document, Range range) {
  std::vector<Fix> fixes;
  Analysis* const analysis = analysis_of(document);
  if (analysis == nullptr) return fixes;
  for (const llkrt::Advice& advice : analysis->advice(Effort::thorough)) {
    if (!advice.hint) continue;
    const llkrt::Hint& hint = *advice.hint;
    if (hint.edits.empty() || !concerns(advice, hint, range, document.text)) continue;
    Fix& fix = fixes.emplace_back(Fix{hint.message, finding_of(advice, document)});
    for (const llkrt::TextEdit& edit : hint.edits)
      fix.changes.push_back({{document.uri, document.text.range(edit.span)}, edit.text});
  }
  return fixes;
}

Suggestions LanguageService::complete(const Document& document, Place place) {
  Analysis* const analysis = analysis_of(document);
  if (analysis == nullptr) return {};
  return suggest(*analysis, document.text, document.text.offset(place));
}

std::vector<Heading> LanguageService::outline(const Document& document) {
  std::vector<Heading> headings;
  Analysis* const analysis = analysis_of(document);
  if (analysis == nullptr) return headings;
  const Text& text = document.text;
  for (const llkrt::OutlineEntry& entry : steady_outline(analysis->tree(), analysis->best_tree())) {
    headings.push_back({heading_name(text.bytes(entry.name)), entry.kind, text.range(entry.span),
                        text.range(entry.name)});
  }
  return headings;
}

std::vector<SemanticToken> LanguageService::semantic_tokens(const Document& document, Span part) {
  std::vector<SemanticToken> tokens;
  Analysis* const analysis = analysis_of(document);
  if (analysis == nullptr) return tokens;
  const Text& text = document.text;
  for (const auto& [span, token_class] : analysis->highlights()) {
    if (span.end <= part.begin || span.begin >= part.end) continue;
    // Not every client can show a token of several lines.
    const std::uint32_t last_line = text.line_at(span.end - 1);
    for (std::uint32_t number = text.line_at(span.begin); number <= last_line; ++number) {
      const Span line = text.line(number);
      const Range piece =
          text.range({std::max(line.begin, span.begin), std::min(line.end, span.end)});
      if (piece.start < piece.end)
        tokens.push_back({piece.start, piece.end.character - piece.start.character, token_class});
    }
  }
  return tokens;
}

std::vector<Fold> LanguageService::folds(const Document& document) {
  Analysis* const analysis = analysis_of(document);
  if (analysis == nullptr) return {};
  return find_folds(analysis->tree(), analysis->highlights(), document.text);
}

std::vector<Range> LanguageService::selections(const Document& document, Place place) {
  std::vector<Range> ranges;
  Analysis* const analysis = analysis_of(document);
  if (analysis == nullptr) return ranges;
  for (const Span span : find_selections(analysis->tree(), document.text.offset(place)))
    ranges.push_back(document.text.range(span));
  return ranges;
}

}  // namespace llk::lsp
