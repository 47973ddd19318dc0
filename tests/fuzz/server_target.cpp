// The language server, from the bytes of its input to its answers.
#include <sys/mman.h>
#include <unistd.h>

#include "tests/fuzz/common.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/shell.hpp"
#include "tools/common/json_string.hpp"
#include "tools/lsp/grammar/grammar_service.hpp"
#include "tools/lsp/language/language_service.hpp"
#include "tools/lsp/protocol/channel.hpp"
#include "tools/lsp/server.hpp"

namespace llk::fuzz {
namespace {

constexpr std::uint64_t most_bytes = 3000;

/// A part that starts like a header is sent as it is, so that it can be a wrong one.
std::string framed(std::string_view part) {
  if (part.starts_with("Content")) return std::string(part);
  return "Content-Length: " + std::to_string(part.size()) + "\r\n\r\n" + std::string(part);
}

std::string stream_of(const std::vector<std::string_view>& parts) {
  std::string stream = framed(parts[0]);
  stream += framed(R"({"method":"textDocument/didOpen","params":{"textDocument":)"
                   R"({"uri":"a:g.y","text":)" +
                   json_string(parts[1]) + "}}}");
  for (const std::string_view part : std::span(parts).subspan(2)) stream += framed(part);
  return stream;
}

std::vector<lsp::Incoming> messages_in(const std::string& stream) {
  const int file = memfd_create("messages", 0);
  require(pwrite(file, stream.data(), stream.size(), 0) == std::ssize(stream),
          "the messages cannot be stored");
  std::vector<lsp::Incoming> messages;
  lsp::Channel channel(file, most_bytes);
  while (std::optional<lsp::Incoming> incoming = channel.receive())
    messages.push_back(std::move(*incoming));
  close(file);
  return messages;
}

void serve(lsp::Service& service, const std::vector<lsp::Incoming>& messages) {
  std::string internal_error;
  lsp::Server server(service, most_bytes / 2, [&](std::string_view body) {
    if (body.find(R"("code":-32603)") != std::string_view::npos) internal_error = body;
  });
  for (const lsp::Incoming& incoming : messages) {
    if (incoming.fault.empty()) {
      server.handle(incoming.body);
    } else {
      server.refuse(incoming.fault);
    }
    if (server.stage() != lsp::Server::Stage::running) continue;
    server.documents().check_changed(false);
    if (incoming.body.size() % 2 == 0) server.documents().finish_quick_checks();
  }
  require(internal_error.empty(), internal_error);
}

}  // namespace

void server(std::string_view bytes) {
  static const llkrt::Table python = llkrt::Table::load_file(test::build_path("tables/python.llk"));
  static const llkrt::Table lua = llkrt::Table::load_file(test::build_path("tables/lua.llk"));
  const std::vector<std::string_view> parts = parts_of(bytes, 2);
  const std::vector<lsp::Incoming> messages = messages_in(stream_of(parts));
  if (parts[1].starts_with('%')) {
    lsp::GrammarService service(modest_options(), true);
    serve(service, messages);
  } else {
    lsp::LanguageService service;
    service.use_table(parts[1].starts_with('-') ? lua : python, std::nullopt);
    serve(service, messages);
  }
}

}  // namespace llk::fuzz
