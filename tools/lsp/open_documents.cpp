#include "tools/lsp/open_documents.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>

#include "tools/lsp/protocol/log.hpp"

namespace llk::lsp {

OpenDocuments::OpenDocuments(Service& service, std::uint64_t max_document_bytes, Publish publish)
    : service_(service), max_document_bytes_(max_document_bytes), publish_(std::move(publish)) {}

OpenDocuments::Entry& OpenDocuments::entry_of(const std::string& uri) {
  const auto found = entries_.find(uri);
  if (found == entries_.end()) throw Refusal(uri + " is not open");
  return found->second;
}

std::string OpenDocuments::size_fault(const Entry& entry) const {
  return fmt::format(
      "this document has {} bytes, which is past the limit of {}; --limit document=N changes it",
      entry.document.text.bytes().size(), max_document_bytes_);
}

void OpenDocuments::note_new_text(Entry& entry, Effort effort) {
  const bool was_too_large = entry.is_too_large;
  entry.is_too_large = entry.document.text.bytes().size() > max_document_bytes_;
  entry.due = effort;
  if (!entry.is_too_large) return service_.update(entry.document);
  if (was_too_large) return;
  for (const Report& report : service_.close(entry.document)) {
    if (report.uri != entry.document.uri) publish(report);
  }
}

void OpenDocuments::open(Document document, std::int64_t version) {
  const std::string uri = document.uri;
  if (entries_.contains(uri)) close(uri);
  Entry& entry = entries_.emplace(uri, Entry{std::move(document), version}).first->second;
  note_new_text(entry, Effort::thorough);
}

void OpenDocuments::change(const std::string& uri, std::int64_t version,
                           std::span<const TextChange> changes) {
  Entry& entry = entry_of(uri);
  Text& text = entry.document.text;
  for (const TextChange& each : changes)
    text.replace(each.range ? text.span(*each.range) : Span{0, text.bytes().size()}, each.text);
  entry.version = version;
  note_new_text(entry, Effort::quick);
}

void OpenDocuments::check_again(const std::string& uri) { entry_of(uri).due = Effort::thorough; }

void OpenDocuments::check_all_again() {
  for (auto& [uri, entry] : entries_) entry.due = Effort::thorough;
}

void OpenDocuments::close(const std::string& uri) {
  entry_of(uri);
  // The node keeps the document at its address until the service has let go of it.
  const auto node = entries_.extract(uri);
  for (const Report& report : service_.close(node.mapped().document)) publish(report);
}

const Document& OpenDocuments::find(const std::string& uri) {
  const Entry& entry = entry_of(uri);
  if (entry.is_too_large) throw Refusal(size_fault(entry));
  return entry.document;
}

void OpenDocuments::publish(const Report& report) const {
  const auto found = entries_.find(report.uri);
  publish_(report, found == entries_.end() ? std::nullopt : std::optional(found->second.version));
}

void OpenDocuments::check(Entry& entry, Effort effort) {
  using Milliseconds = std::chrono::duration<double, std::milli>;
  constexpr Milliseconds slow(25);
  const std::string& uri = entry.document.uri;
  entry.due.reset();
  entry.had_quick_check = false;
  if (entry.is_too_large) return publish({uri, {{.message = size_fault(entry)}}});

  const auto start = std::chrono::steady_clock::now();
  Checked checked;
  try {
    checked = service_.check(entry.document, effort);
  } catch (const std::bad_alloc&) {
    const char* const message = "there is no memory to check this; --limit memory=N changes that";
    checked.reports.push_back({uri, {{.message = message}}});
  }
  const Milliseconds time = std::chrono::steady_clock::now() - start;
  log_detail(
      fmt::format("checked version {} of {} in {:.1f} ms", entry.version, uri, time.count()));
  if (effort == Effort::quick) entry.is_slow = time > slow;
  entry.had_quick_check = !checked.is_complete;
  for (const Report& report : checked.reports) publish(report);
}

void OpenDocuments::check_changed(bool is_hurried) {
  for (auto& [uri, entry] : entries_) {
    const std::optional<Effort> due = entry.due;
    if (due && !(is_hurried && entry.is_slow)) check(entry, *due);
  }
}

bool OpenDocuments::has_quick_checks() const {
  return std::ranges::any_of(entries_,
                             [](const auto& each) { return each.second.had_quick_check; });
}

void OpenDocuments::finish_quick_checks() {
  for (auto& [uri, entry] : entries_) {
    if (entry.had_quick_check) check(entry, Effort::thorough);
  }
}

}  // namespace llk::lsp
