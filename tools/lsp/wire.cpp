#include "tools/lsp/wire.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "lib/base/text.hpp"

namespace llk::lsp {
namespace {

/// What the protocol calls a TokenClass. The numbers are a `SymbolKind` and a `CompletionItemKind`.
struct ClassNames {
  const char* token_type;
  int symbol_kind;
  int completion_kind;
};

/// In the order of the enum. The legend of semantic tokens has the types that are not empty.
constexpr ClassNames class_names[] = {
    {"", 13, 24},        {"keyword", 20, 14},    {"operator", 25, 24}, {"number", 16, 12},
    {"string", 15, 12},  {"regexp", 15, 12},     {"comment", 15, 1},   {"variable", 13, 6},
    {"", 14, 21},        {"parameter", 13, 6},   {"property", 7, 10},  {"label", 20, 18},
    {"function", 12, 3}, {"method", 6, 2},       {"macro", 12, 3},     {"decorator", 12, 3},
    {"type", 5, 7},      {"class", 5, 7},        {"struct", 23, 22},   {"interface", 11, 8},
    {"enum", 10, 13},    {"enumMember", 22, 20}, {"namespace", 3, 9}};
static_assert(std::size(class_names) == static_cast<std::size_t>(TokenClass::namespace_name) + 1);

const ClassNames& names_of(TokenClass token_class) {
  return class_names[static_cast<std::size_t>(token_class)];
}

/// The protocol has no type for a constant. It is a variable with the modifier `readonly`.
std::uint32_t token_type_of(TokenClass token_class) {
  const auto number = static_cast<std::uint32_t>(token_class);
  return number - (token_class >= TokenClass::constant ? 2 : 1);
}

constexpr const char* encoding_names[] = {"utf-8", "utf-16", "utf-32"};

/// The code unit of the escape `\uXXXX` at `at`, or 0.
unsigned escaped_unit(std::string_view body, std::size_t at) {
  unsigned unit = 0;
  const std::string_view escape = body.substr(std::min(at, body.size()), 6);
  if (escape.size() == 6 && escape.starts_with("\\u"))
    std::from_chars(escape.data() + 2, escape.data() + 6, unit, 16);
  return unit;
}

/// An editor may hold a stray byte or half a surrogate pair, and send it. To refuse the message
/// would leave the two sides with different texts.
void replace_bad_unicode(std::string& body) {
  const auto is_surrogate = [](unsigned unit, unsigned first) { return (unit & 0xFC00) == first; };
  for (std::size_t at = 0; at < body.size();) {
    if (body[at] != '\\') {
      const std::size_t length = utf8_length(std::string_view(body).substr(at));
      if (length == 0) body[at] = '?';
      at += std::max<std::size_t>(length, 1);
      continue;
    }
    const unsigned unit = escaped_unit(body, at);
    const bool is_pair =
        is_surrogate(unit, 0xD800) && is_surrogate(escaped_unit(body, at + 6), 0xDC00);
    if (!is_pair && (is_surrogate(unit, 0xD800) || is_surrogate(unit, 0xDC00)))
      body.replace(at + 2, 4, "FFFD");
    at += is_pair ? 12 : 2;
  }
}

/// Null if the path does not lead anywhere.
const Json& look_up(const Json& root, std::initializer_list<const char*> path) {
  static const Json nothing;
  const Json* value = &root;
  for (const char* const name : path) {
    if (!value->is_object() || !value->contains(name)) return nothing;
    value = &(*value)[name];
  }
  return *value;
}

bool lists(const Json& array, const char* word) {
  return array.is_array() && std::find(array.begin(), array.end(), word) != array.end();
}

Json object(std::initializer_list<Json::object_t::value_type> members) {
  return Json::object_t(members);
}

Json place_json(Place place) {
  return object({{"line", place.line}, {"character", place.character}});
}

/// Takes the first heading, and those after it that it holds.
Json take_nested_heading(std::span<const Heading>& rest, std::size_t depth) {
  // Clients read the answer by recursion. Deeper entries are listed side by side.
  constexpr std::size_t most_depth = 50;
  const Heading& heading = rest.front();
  rest = rest.subspan(1);
  Json json = object({{"name", heading.name},
                      {"kind", names_of(heading.kind).symbol_kind},
                      {"range", heading.range},
                      {"selectionRange", heading.name_range}});
  while (depth < most_depth && !rest.empty() && rest.front().range.start < heading.range.end &&
         rest.front().range.end <= heading.range.end) {
    json["children"].push_back(take_nested_heading(rest, depth + 1));
  }
  return json;
}

}  // namespace

Json read_message(std::string body) {
  Json message = Json::parse(body, nullptr, false);
  if (!message.is_discarded()) return message;
  replace_bad_unicode(body);
  try {
    return Json::parse(body);
  } catch (const Json::exception& error) {
    constexpr std::size_t most_characters = 200;
    const std::string_view why = error.what();
    throw ProtocolError(
        ErrorCode::parse_error,
        "a message is not JSON:" + printable(why.substr(why.find(']') + 1), most_characters));
  }
}

std::string write_message(Json message) {
  message["jsonrpc"] = "2.0";
  return message.dump(-1, ' ', false, Json::error_handler_t::replace);
}

const Json& member(const Json& object, const char* name, Json::value_t type) {
  const Json& value = look_up(object, {name});
  if (value.type() == type) return value;
  const bool is_count = type == Json::value_t::number_unsigned;
  throw ProtocolError(ErrorCode::invalid_params,
                      fmt::format("the member \"{}\" must be of the type {}", name,
                                  is_count ? "uinteger" : Json(type).type_name()));
}

const std::string& string_member(const Json& object, const char* name) {
  return member(object, name, Json::value_t::string).get_ref<const std::string&>();
}

Place read_place(const Json& position) {
  const auto count = [&](const char* name) {
    const auto value = member(position, name, Json::value_t::number_unsigned).get<std::uint64_t>();
    return static_cast<std::uint32_t>(std::min<std::uint64_t>(value, UINT32_MAX));
  };
  return {count("line"), count("character")};
}

Range read_range(const Json& range) {
  const Range read{read_place(member(range, "start", Json::value_t::object)),
                   read_place(member(range, "end", Json::value_t::object))};
  if (read.end < read.start)
    throw ProtocolError(ErrorCode::invalid_params, "a range ends before it starts");
  return read;
}

ClientAbilities read_abilities(const Json& initialize_params) {
  const Json& all = look_up(initialize_params, {"capabilities"});
  const Json& encodings = look_up(all, {"general", "positionEncodings"});
  return {
      .encoding = lists(encodings, "utf-8")    ? Encoding::utf8
                  : lists(encodings, "utf-32") ? Encoding::utf32
                                               : Encoding::utf16,
      .has_nested_outline = look_up(all, {"textDocument", "documentSymbol",
                                          "hierarchicalDocumentSymbolSupport"}) == true,
      .has_markdown_hover =
          lists(look_up(all, {"textDocument", "hover", "contentFormat"}), "markdown"),
      .refreshes_tokens = look_up(all, {"workspace", "semanticTokens", "refreshSupport"}) == true};
}

Json capabilities_json(Service::Subject subject, Encoding encoding) {
  constexpr int incremental = 2;
  Json json = object({{"positionEncoding", encoding_names[static_cast<std::size_t>(encoding)]},
                      {"textDocumentSync", object({{"openClose", true}, {"change", incremental}})},
                      {"completionProvider", Json::object()},
                      {"documentSymbolProvider", true}});
  if (subject == Service::Subject::grammars) {
    // Saving is a good moment to read again the files that are not open.
    json["textDocumentSync"]["save"] = true;
    for (const char* name : {"definitionProvider", "referencesProvider", "hoverProvider"})
      json[name] = true;
    json["renameProvider"]["prepareProvider"] = true;
    return json;
  }
  json["completionProvider"]["triggerCharacters"].push_back(".");
  json["codeActionProvider"]["codeActionKinds"].push_back("quickfix");
  json["foldingRangeProvider"] = true;
  json["selectionRangeProvider"] = true;
  Json& tokens = json["semanticTokensProvider"];
  tokens["range"] = true;
  tokens["full"]["delta"] = true;
  tokens["legend"]["tokenModifiers"].push_back("readonly");
  for (const ClassNames& each : class_names) {
    if (*each.token_type != 0) tokens["legend"]["tokenTypes"].push_back(each.token_type);
  }
  return json;
}

void to_json(Json& json, Range range) {
  json = object({{"start", place_json(range.start)}, {"end", place_json(range.end)}});
}

void to_json(Json& json, const Link& link) {
  json = object({{"uri", link.uri}, {"range", link.range}});
}

void to_json(Json& json, const Finding& finding) {
  json = object({{"range", finding.range},
                 {"severity", static_cast<int>(finding.level)},
                 {"source", "llk"},
                 {"message", finding.message}});
  if (!finding.code.empty()) json["code"] = finding.code;
  for (const Finding::Related& each : finding.related)
    json["relatedInformation"].push_back(
        object({{"location", each.link}, {"message", each.message}}));
}

Json workspace_edit_json(std::span<const Change> changes) {
  Json by_uri = Json::object();
  for (const Change& each : changes)
    by_uri[each.link.uri].push_back(object({{"range", each.link.range}, {"newText", each.text}}));
  return object({{"changes", by_uri}});
}

void to_json(Json& json, const Fix& fix) {
  json = object({{"title", fix.title},
                 {"kind", "quickfix"},
                 {"isPreferred", true},
                 {"edit", workspace_edit_json(fix.changes)}});
  json["diagnostics"].push_back(fix.finding);
}

void to_json(Json& json, const Suggestions& suggestions) {
  json = object({{"isIncomplete", suggestions.is_cut_short}, {"items", Json::array()}});
  for (const Suggestion& each : suggestions.all) {
    json["items"].push_back(
        object({{"label", each.text},
                {"kind", names_of(each.token_class).completion_kind},
                {"sortText", std::to_string(each.rank) + each.text},
                {"textEdit", object({{"range", suggestions.word}, {"newText", each.text}})}}));
  }
}

void to_json(Json& json, const Fold& fold) {
  json = object({{"startLine", fold.first_line}, {"endLine", fold.last_line}});
  if (fold.is_comment) json["kind"] = "comment";
}

Json selection_json(std::span<const Range> ranges) {
  Json json = object({{"range", ranges.front()}});
  if (ranges.size() > 1) json["parent"] = selection_json(ranges.subspan(1));
  return json;
}

Json outline_json(std::span<const Heading> headings, const std::string& uri, bool is_nested) {
  Json json = Json::array();
  if (is_nested) {
    while (!headings.empty()) json.push_back(take_nested_heading(headings, 0));
    return json;
  }
  std::vector<const Heading*> open;
  for (const Heading& heading : headings) {
    while (!open.empty() && open.back()->range.end <= heading.range.start) open.pop_back();
    json.push_back(object({{"name", heading.name},
                           {"kind", names_of(heading.kind).symbol_kind},
                           {"location", Link{uri, heading.range}}}));
    if (!open.empty()) json.back()["containerName"] = open.back()->name;
    open.push_back(&heading);
  }
  return json;
}

Json hover_json(const Hover& hover, bool is_markdown) {
  const std::string value = is_markdown ? "```text\n" + hover.text + "\n```" : hover.text;
  return object(
      {{"range", hover.range},
       {"contents", object({{"kind", is_markdown ? "markdown" : "plaintext"}, {"value", value}})}});
}

TokenData token_data(std::span<const SemanticToken> tokens) {
  TokenData data;
  data.reserve(5 * tokens.size());
  Place last;
  for (const auto& [start, length, token_class] : tokens) {
    const std::uint32_t from = start.line == last.line ? last.character : 0;
    const std::uint32_t modifiers = token_class == TokenClass::constant ? 1 : 0;
    data.insert(data.end(), {start.line - last.line, start.character - from, length,
                             token_type_of(token_class), modifiers});
    last = start;
  }
  return data;
}

Json token_edits_json(const TokenData& before, const TokenData& after) {
  // Some clients take an edit only if it is of whole tokens.
  const auto whole_tokens = [](std::ptrdiff_t count) { return count - count % 5; };
  const std::ptrdiff_t front =
      whole_tokens(std::ranges::mismatch(before, after).in1 - before.begin());
  const auto from_back =
      std::mismatch(before.rbegin(), before.rend() - front, after.rbegin(), after.rend() - front);
  const std::ptrdiff_t back = whole_tokens(from_back.first - before.rbegin());
  Json edits = Json::array();
  if (before == after) return edits;
  edits.push_back(object({{"start", front},
                          {"deleteCount", std::ssize(before) - front - back},
                          {"data", TokenData(after.begin() + front, after.end() - back)}}));
  return edits;
}

}  // namespace llk::lsp
