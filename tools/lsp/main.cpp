// llk-lsp: a language server on standard input and output. One thread takes the messages in turn.
// When none has come for a moment, it looks at the grammar's files and finishes quick checks.
#include <unistd.h>

#include "tools/common/heap_cap.hpp"
#include "tools/lsp/grammar/grammar_service.hpp"
#include "tools/lsp/protocol/channel.hpp"
#include "tools/lsp/protocol/log.hpp"
#include "tools/lsp/table_watcher.hpp"

namespace llk::lsp {
namespace {

struct Settings {
  TableSettings table;
  std::uint64_t max_document_bytes = 16 << 20;
  std::uint64_t max_message_bytes = 128 << 20;
  bool verbose = false;
};

std::optional<Settings> parse_settings(int argc, const char* const* argv) {
  Settings settings;
  std::vector<std::string> paths;
  bool is_on_stdio = true;
  std::string client_process;
  CommandLine line("llk-lsp",
                   "A language server for a table's language, or without one for .y and .l files.");
  line.list("table", paths, "A table, or a grammar to compile whenever it changes");
  line.text("--start", settings.table.start,
            "The start symbol; by default the one that gives the fewest errors", "NAME");
  add_compile_options(line, settings.table.options, settings.table.lexer,
                      {{"document", &settings.max_document_bytes},
                       {"message", &settings.max_message_bytes, UINT32_MAX}});
  line.flag("-v,--verbose", settings.verbose, "Log each message, and the time of each check");
  line.flag("--stdio", is_on_stdio, "Has no effect; some editors pass it");
  line.text("--clientProcessId", client_process, "Has no effect; some editors pass it", "N");
  if (!line.parse(argc, argv)) return std::nullopt;

  if (paths.size() > 1) throw UsageError("a server has one table, but several were given");
  if (paths.empty() && !(settings.table.start.empty() && settings.table.lexer.path.empty()))
    throw UsageError("--start and --lexer need a table or a grammar");
  if (!paths.empty()) settings.table.path = paths[0];
  return settings;
}

ExitCode serve(Service& service, TableWatcher* watcher, const Settings& settings) {
  using std::chrono::milliseconds;
  // Longer than the gap between most keys, and too short to be noticed as a delay.
  constexpr milliseconds pause(200);
  Channel channel(STDIN_FILENO, settings.max_message_bytes);
  Server server(service, settings.max_document_bytes, Channel::send);
  OpenDocuments& documents = server.documents();
  while (!server.has_exited()) {
    const bool is_running = server.stage() == Server::Stage::running;
    if (is_running) documents.check_changed(channel.has_input(milliseconds(0)));
    const bool has_other_work = is_running && (watcher != nullptr || documents.has_quick_checks());
    const bool has_paused = has_other_work && !channel.has_input(pause);
    if (is_running && watcher != nullptr) watcher->look(server);
    if (has_paused) {
      documents.finish_quick_checks();
      continue;
    }
    std::optional<Incoming> incoming = channel.receive();
    if (!incoming) break;
    if (incoming->fault.empty()) {
      server.handle(std::move(incoming->body));
    } else {
      server.refuse(incoming->fault);
    }
  }
  return server.stage() == Server::Stage::shut_down ? ExitCode::done : ExitCode::wrong;
}

ExitCode run(const Settings& settings) {
  start_log(settings.verbose);
  if (settings.table.path.empty()) {
    GrammarService service(settings.table.options, !settings.table.lexer.none);
    log_event("serving grammars and lexers");
    return serve(service, nullptr, settings);
  }
  LanguageService service;
  TableWatcher watcher(settings.table, service);
  return serve(service, &watcher, settings);
}

}  // namespace
}  // namespace llk::lsp

int main(int argc, char** argv) {
  return llk::run_program("llk-lsp", [&] {
    const std::optional<llk::lsp::Settings> settings = llk::lsp::parse_settings(argc, argv);
    if (!settings) return llk::ExitCode::done;
    return llk::run_with_heap_cap(settings->table.options.limits,
                                  [&] { return llk::lsp::run(*settings); });
  });
}
