#include "tools/lsp/server.hpp"

#include <fmt/core.h>

#include <map>

#include "tools/lsp/protocol/log.hpp"
#include "tools/lsp/wire.hpp"

namespace llk::lsp {
namespace {

using Type = Json::value_t;

const Json& document_in(const Json& params) { return member(params, "textDocument", Type::object); }
const std::string& uri_in(const Json& params) { return string_member(document_in(params), "uri"); }
Place place_in(const Json& params) { return read_place(member(params, "position", Type::object)); }
Range range_in(const Json& params) { return read_range(member(params, "range", Type::object)); }

std::int64_t version_in(const Json& params) {
  const Json& document = document_in(params);
  const auto version = document.find("version");
  return version != document.end() && version->is_number_integer() ? version->get<std::int64_t>()
                                                                   : 0;
}

}  // namespace

class Server::State {
 public:
  State(Service& service, std::uint64_t max_document_bytes, Send send)
      : documents(service, max_document_bytes,
                  [this](const Report& report, std::optional<std::int64_t> version) {
                    publish(report, version);
                  }),
        service_(service),
        send_(std::move(send)) {}

  Stage stage = Stage::waiting;
  bool has_exited = false;
  ClientAbilities client;
  OpenDocuments documents;

  void handle(std::string body) {
    // A request is answered under its id, and a notification cannot be answered at all.
    Json id;
    bool is_notification = false;
    const auto fail = [&](ErrorCode code, const std::string& text) {
      return is_notification ? show_error(text) : send_error(id, code, text);
    };
    try {
      const Json message = read_message(std::move(body));
      if (!message.is_object())
        throw ProtocolError(ErrorCode::invalid_request, "a message must be an object");
      const bool has_id = message.contains("id");
      if (has_id && (message["id"].is_string() || message["id"].is_number())) id = message["id"];
      const bool is_response = message.contains("result") || message.contains("error");
      if (is_response && !message.contains("method")) return;
      if (!message.contains("method") || !message["method"].is_string() ||
          (has_id && id.is_null())) {
        throw ProtocolError(ErrorCode::invalid_request,
                            "a message needs a method, and its id must be a number or a string");
      }
      is_notification = !has_id;
      dispatch(string_member(message, "method"), message, id);
    } catch (const ProtocolError& error) {
      fail(error.code, error.what());
    } catch (const Refusal& refusal) {
      fail(ErrorCode::request_failed, refusal.what());
    } catch (const std::bad_alloc&) {
      fail(ErrorCode::request_failed, "out of memory; --limit memory=N changes the limit");
    } catch (const std::exception& error) {
      fail(ErrorCode::internal_error, error.what());
    }
  }

  void send_error(const Json& id, ErrorCode code, const std::string& text) {
    log_error(text);
    Json response;
    response["id"] = id;
    response["error"]["code"] = static_cast<std::int32_t>(code);
    response["error"]["message"] = text;
    send_(write_message(std::move(response)));
  }

  void show_error(const std::string& text) {
    constexpr int type_of_error = 1;
    log_error(text);
    Json params;
    params["type"] = type_of_error;
    params["message"] = "llk-lsp: " + text;
    notify("window/showMessage", std::move(params));
  }

  void ask_to_refresh_tokens() {
    if (!client.refreshes_tokens) return;
    Json request;
    request["id"] = ++last_number_;
    request["method"] = "workspace/semanticTokens/refresh";
    send_(write_message(std::move(request)));
  }

 private:
  void dispatch(const std::string& method, const Json& message, const Json& id) {
    static const Json no_params = Json::object();
    const Json& params = message.contains("params") ? message["params"] : no_params;
    log_detail(method);
    if (id.is_null()) return take_notification(method, params);
    Json response;
    response["result"] = answer(method, params);
    response["id"] = id;
    send_(write_message(std::move(response)));
  }

  void notify(const char* method, Json params) {
    Json notification;
    notification["method"] = method;
    notification["params"] = std::move(params);
    send_(write_message(std::move(notification)));
  }

  void publish(const Report& report, std::optional<std::int64_t> version) {
    Json params;
    params["uri"] = report.uri;
    params["diagnostics"] = report.findings;
    if (version) params["version"] = *version;
    notify("textDocument/publishDiagnostics", std::move(params));
  }

  // The protocol has a server pass over notifications that it does not know.
  void take_notification(const std::string& method, const Json& params) {
    if (method == "exit") has_exited = true;
    if (stage != Stage::running) return;
    if (method == "textDocument/didOpen") {
      const Json& opened = document_in(params);
      const std::string language =
          opened.contains("languageId") ? string_member(opened, "languageId") : "";
      documents.open(
          {uri_in(params), language, Text(string_member(opened, "text"), client.encoding)},
          version_in(params));
    } else if (method == "textDocument/didChange") {
      // All the changes are read first, so that a faulty one leaves the text as it was.
      std::vector<TextChange> changes;
      for (const Json& each : member(params, "contentChanges", Type::array)) {
        TextChange& change = changes.emplace_back(TextChange{.text = string_member(each, "text")});
        if (each.contains("range") && !each["range"].is_null()) change.range = range_in(each);
      }
      documents.change(uri_in(params), version_in(params), changes);
    } else if (method == "textDocument/didSave") {
      documents.check_again(uri_in(params));
    } else if (method == "textDocument/didClose") {
      sent_tokens_.erase(uri_in(params));
      documents.close(uri_in(params));
    }
  }

  Json answer(const std::string& method, const Json& params) {
    if (stage == Stage::waiting && method == "initialize") return initialize(params);
    if (stage == Stage::waiting)
      throw ProtocolError(ErrorCode::not_initialized, "the first request must be initialize");
    if (stage == Stage::shut_down)
      throw ProtocolError(ErrorCode::invalid_request, "the server has been shut down");
    if (method == "initialize")
      throw ProtocolError(ErrorCode::invalid_request, "the server has been initialized already");

    documents.check_changed(false);
    if (method == "shutdown") {
      stage = Stage::shut_down;
      return nullptr;
    }
    if (method == "textDocument/completion")
      return service_.complete(document(params), place_in(params));
    if (method == "textDocument/documentSymbol")
      return outline_json(service_.outline(document(params)), uri_in(params),
                          client.has_nested_outline);
    return service_.subject() == Service::Subject::language ? answer_on_language(method, params)
                                                            : answer_on_grammar(method, params);
  }

  Json initialize(const Json& params) {
    client = read_abilities(params);
    stage = Stage::running;
    Json result;
    result["capabilities"] = capabilities_json(service_.subject(), client.encoding);
    result["serverInfo"]["name"] = "llk-lsp";
    result["serverInfo"]["version"] = LLK_VERSION;
    return result;
  }

  Json answer_on_language(const std::string& method, const Json& params) {
    if (method == "textDocument/codeAction") return code_actions(params);
    if (method == "textDocument/foldingRange") return service_.folds(document(params));
    if (method == "textDocument/selectionRange") return selection_ranges(params);
    if (method == "textDocument/semanticTokens/full" ||
        method == "textDocument/semanticTokens/full/delta")
      return all_semantic_tokens(params);
    if (method != "textDocument/semanticTokens/range") throw unknown(method);
    const Document& asked = document(params);
    Json result;
    result["data"] = token_data(service_.semantic_tokens(asked, asked.text.span(range_in(params))));
    return result;
  }

  Json answer_on_grammar(const std::string& method, const Json& params) {
    if (method == "textDocument/definition")
      return service_.definitions(document(params), place_in(params));
    if (method == "textDocument/references") {
      const Json::json_pointer flag("/context/includeDeclaration");
      const bool with_definitions = params.contains(flag) && params[flag] == true;
      return service_.references(document(params), place_in(params), with_definitions);
    }
    if (method == "textDocument/prepareRename") {
      const std::optional<Range> name = service_.prepare_rename(document(params), place_in(params));
      return name ? Json(*name) : Json();
    }
    if (method == "textDocument/rename") {
      return workspace_edit_json(
          service_.rename(document(params), place_in(params), string_member(params, "newName")));
    }
    if (method != "textDocument/hover") throw unknown(method);
    const std::optional<Hover> hover = service_.hover(document(params), place_in(params));
    return hover ? hover_json(*hover, client.has_markdown_hover) : Json();
  }

  static ProtocolError unknown(const std::string& method) {
    return {ErrorCode::method_not_found, fmt::format("the method {} is not known", method)};
  }

  const Document& document(const Json& params) { return documents.find(uri_in(params)); }

  Json code_actions(const Json& params) {
    const Json::json_pointer only("/context/only");
    const bool wants_other_kinds =
        params.contains(only) && params[only].is_array() &&
        std::find(params[only].begin(), params[only].end(), "quickfix") == params[only].end();
    if (wants_other_kinds) return Json::array();
    return service_.fixes(document(params), range_in(params));
  }

  Json selection_ranges(const Json& params) {
    const Document& asked = document(params);
    Json result = Json::array();
    for (const Json& position : member(params, "positions", Type::array)) {
      const Place place = read_place(position);
      std::vector<Range> ranges = service_.selections(asked, place);
      if (ranges.empty()) ranges.push_back({place, place});
      result.push_back(selection_json(ranges));
    }
    return result;
  }

  /// If the client still has the last answer, it gets only the difference.
  Json all_semantic_tokens(const Json& params) {
    const Document& asked = document(params);
    TokenData data = token_data(service_.semantic_tokens(asked, {0, asked.text.bytes().size()}));
    SentTokens& sent = sent_tokens_[asked.uri];
    Json result;
    if (!sent.id.empty() && params.contains("previousResultId") &&
        params["previousResultId"] == sent.id) {
      result["edits"] = token_edits_json(sent.data, data);
    } else {
      result["data"] = data;
    }
    sent = {std::to_string(++last_number_), std::move(data)};
    result["resultId"] = sent.id;
    return result;
  }

  struct SentTokens {
    std::string id;
    TokenData data;
  };

  Service& service_;
  Send send_;
  /// By URI.
  std::map<std::string, SentTokens> sent_tokens_;
  /// For the ids of our own requests and results.
  std::uint64_t last_number_ = 0;
};

Server::Server(Service& service, std::uint64_t max_document_bytes, Send send)
    : state_(std::make_unique<State>(service, max_document_bytes, std::move(send))) {}
Server::~Server() = default;

void Server::handle(std::string body) { state_->handle(std::move(body)); }

// The message may have been a change, and then no request waits for the error.
void Server::refuse(const std::string& why) {
  state_->send_error(nullptr, ErrorCode::parse_error, why);
  if (state_->stage == Stage::running) state_->show_error(why);
}

Server::Stage Server::stage() const { return state_->stage; }
bool Server::has_exited() const { return state_->has_exited; }
Encoding Server::encoding() const { return state_->client.encoding; }
OpenDocuments& Server::documents() { return state_->documents; }
void Server::show_error(const std::string& text) { state_->show_error(text); }

void Server::language_has_changed() {
  state_->documents.check_all_again();
  state_->ask_to_refresh_tokens();
}

}  // namespace llk::lsp
