// The protocol's JSON for the types of service.hpp. No other header includes this one, since
// nlohmann_json takes long to compile.
#pragma once

#include <nlohmann/json.hpp>
#include <span>
#include <string>

#include "tools/lsp/protocol/service.hpp"

namespace llk::lsp {

using Json = nlohmann::json;

/// The codes of JSON-RPC and of the protocol.
enum class ErrorCode : std::int32_t {
  parse_error = -32700,
  invalid_request = -32600,
  method_not_found = -32601,
  invalid_params = -32602,
  internal_error = -32603,
  not_initialized = -32002,
  request_failed = -32803,
};

struct ProtocolError : std::runtime_error {
  ProtocolError(ErrorCode its_code, const std::string& message)
      : runtime_error(message), code(its_code) {}
  ErrorCode code;
};

/// What the client has said that it can do.
struct ClientAbilities {
  Encoding encoding = Encoding::utf16;
  bool has_nested_outline = false;
  bool has_markdown_hover = false;
  bool refreshes_tokens = false;
};

/// Parses a message. Text that is no Unicode is replaced, in a way that keeps all positions. Throws
/// ProtocolError, as all the functions that read do.
Json read_message(std::string body);
std::string write_message(Json message);

/// The member of an object, which must be there and be of that type.
const Json& member(const Json& object, const char* name, Json::value_t type);
const std::string& string_member(const Json& object, const char* name);
Place read_place(const Json& position);
Range read_range(const Json& range);
ClientAbilities read_abilities(const Json& initialize_params);

Json capabilities_json(Service::Subject subject, Encoding encoding);
void to_json(Json& json, Range range);
void to_json(Json& json, const Link& link);
void to_json(Json& json, const Finding& finding);
void to_json(Json& json, const Fix& fix);
void to_json(Json& json, const Suggestions& suggestions);
void to_json(Json& json, const Fold& fold);
Json workspace_edit_json(std::span<const Change> changes);
Json selection_json(std::span<const Range> ranges);
Json outline_json(std::span<const Heading> headings, const std::string& uri, bool is_nested);
Json hover_json(const Hover& hover, bool is_markdown);

/// Five numbers for each token, as the protocol has them.
using TokenData = std::vector<std::uint32_t>;
TokenData token_data(std::span<const SemanticToken> tokens);
/// The edits that turn `before` into `after`.
Json token_edits_json(const TokenData& before, const TokenData& after);

}  // namespace llk::lsp
