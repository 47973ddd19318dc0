// The protocol's rules: what each message means, and which error answers a wrong one. It does no
// input or output of its own.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "tools/lsp/open_documents.hpp"

namespace llk::lsp {

class Server {
 public:
  enum class Stage : std::uint8_t { waiting, running, shut_down };
  using Send = std::function<void(std::string_view body)>;

  Server(Service& service, std::uint64_t max_document_bytes, Send send);
  ~Server();

  /// No message, however wrong, makes it throw; but `send` may.
  void handle(std::string body);
  /// Answers a message that could not even be received.
  void refuse(const std::string& why);

  Stage stage() const;
  bool has_exited() const;
  /// Known from Stage::running on.
  Encoding encoding() const;
  OpenDocuments& documents();

  void show_error(const std::string& text);
  /// Has all documents checked and coloured again.
  void language_has_changed();

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace llk::lsp
