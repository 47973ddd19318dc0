// The documents that the client has opened, and which of them wait to be checked.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>

#include "tools/lsp/protocol/service.hpp"

namespace llk::lsp {

/// Without a range, `text` is the whole new text.
struct TextChange {
  std::optional<Range> range;
  std::string_view text;
};

class OpenDocuments {
 public:
  /// The version is that of the report's document, if that is open.
  using Publish = std::function<void(const Report& report, std::optional<std::int64_t> version)>;

  OpenDocuments(Service& service, std::uint64_t max_document_bytes, Publish publish);

  void open(Document document, std::int64_t version);
  /// These three throw Refusal if the document is not open.
  void change(const std::string& uri, std::int64_t version, std::span<const TextChange> changes);
  void check_again(const std::string& uri);
  void close(const std::string& uri);
  void check_all_again();

  /// Throws Refusal if it is not open, or is too large.
  const Document& find(const std::string& uri);

  /// Checks the documents that have changed. If `is_hurried`, those that took long the last time
  /// are left for later, since the next message may change them again.
  void check_changed(bool is_hurried);
  /// Whether some check has left things out; and the way to make up for that.
  bool has_quick_checks() const;
  void finish_quick_checks();

  void publish(const Report& report) const;

 private:
  struct Entry {
    Document document;
    std::int64_t version = 0;
    /// The effort of the check that it waits for.
    std::optional<Effort> due;
    bool had_quick_check = false;
    bool is_slow = false;
    /// The service is not told of such a document. Its text is kept, since it may shrink again.
    bool is_too_large = false;
  };

  Entry& entry_of(const std::string& uri);
  void note_new_text(Entry& entry, Effort effort);
  void check(Entry& entry, Effort effort);
  std::string size_fault(const Entry& entry) const;

  Service& service_;
  std::uint64_t max_document_bytes_;
  Publish publish_;
  std::map<std::string, Entry> entries_;
};

}  // namespace llk::lsp
