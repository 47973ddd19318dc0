#include "tools/parse/result_json.hpp"

#include "lib/base/ids.hpp"
#include "tools/common/json_string.hpp"

namespace llk {
namespace {

using std::to_string;

void append_element(std::string& list, const std::string& element) {
  list.append(list.empty() ? "" : ",").append(element);
}

std::string span_members(Span span) {
  return "\"begin\":" + to_string(span.begin) + ",\"end\":" + to_string(span.end);
}

std::string text_edit_members(const llkrt::TextEdit& edit) {
  return span_members(edit.span) + ",\"text\":" + json_string(edit.text);
}

std::string edit_json(const llkrt::Table& table, const llkrt::SyntaxError& error, std::size_t at) {
  constexpr const char* op_names[] = {"insert", "delete", "replace"};
  const llkrt::Edit& edit = error.repair[at];
  return std::string(R"({"op":")") + op_names[index(edit.op)] + R"(","at":)" + to_string(edit.at) +
         ",\"terminal\":" + json_string(table.name(edit.terminal)) +
         (at < error.text_edits.size() ? ',' + text_edit_members(error.text_edits[at]) : "") + '}';
}

std::string repair_json(const llkrt::Table& table, const llkrt::SyntaxError& error) {
  std::string list;
  for (std::size_t at = 0; at < error.repair.size(); ++at)
    append_element(list, edit_json(table, error, at));
  return '[' + list + ']';
}

std::string note_json(const llkrt::Note& note) {
  return '{' + span_members(note.span) + ",\"message\":" + json_string(note.message) + '}';
}

std::string hint_json(const llkrt::Hint& hint) {
  std::string edits;
  for (const llkrt::TextEdit& edit : hint.edits)
    append_element(edits, '{' + text_edit_members(edit) + '}');
  return "{\"message\":" + json_string(hint.message) + ",\"edits\":[" + edits + "]}";
}

std::string advice_members(const llkrt::Advice& advice) {
  std::string notes;
  for (const llkrt::Note& note : advice.notes) append_element(notes, note_json(note));
  return ",\"message\":" + json_string(advice.message) +
         (notes.empty() ? "" : ",\"notes\":[" + notes + ']') +
         (advice.hint ? ",\"hint\":" + hint_json(*advice.hint) : "");
}

}  // namespace

std::string verdict_members(const llkrt::Table& table, const llkrt::Result& result,
                            std::span<const llkrt::Advice> advice, bool repairs) {
  std::string errors;
  for (std::size_t at = 0; at < result.errors.size(); ++at) {
    const llkrt::SyntaxError& error = result.errors[at];
    append_element(errors, "{\"token\":" + to_string(error.token) +
                               ",\"leftmost\":" + to_string(error.leftmost) +
                               ",\"detected\":" + to_string(error.detected) +
                               ",\"delay\":" + to_string(error.delay()) +
                               ",\"expected\":" + terminals_json(table, error.expected) +
                               ",\"line\":" + to_string(error.position.line) +
                               ",\"column\":" + to_string(error.position.column) + ",\"offset\":" +
                               to_string(error.position.offset) + advice_members(advice[at]) +
                               (repairs ? ",\"repair\":" + repair_json(table, error) : "") + '}');
  }
  return std::string("\"accepted\":") + (result.accepted() ? "true" : "false") + ",\"errors\":[" +
         errors + ']';
}

std::string terminals_json(const llkrt::Table& table, std::span<const Terminal> terminals) {
  std::string list;
  for (const Terminal terminal : terminals) append_element(list, json_string(table.name(terminal)));
  return '[' + list + ']';
}

std::string open_rules_json(const llkrt::Table& table, const llkrt::Completion& completion) {
  std::string lists;
  for (const llkrt::Candidate& candidate : completion.candidates) {
    std::string list;
    for (const llkrt::OpenRule& each : candidate.open) {
      std::string object = "{\"name\":" + json_string(table.name(table.lhs(each.rule)));
      object.append(",\"rule\":").append(to_string(index(each.rule)));
      if (each.field != llkrt::FieldId::none)
        object.append(",\"field\":").append(json_string(table.field_name(each.field)));
      if (each.starts_here) object += ",\"starts_here\":true";
      append_element(list, object.append("}"));
    }
    append_element(lists, std::string("[").append(list).append("]"));
  }
  return '[' + lists + ']';
}

void append_rule(std::string& list, const llkrt::Table& table, Rule rule) {
  if (!table.hidden(rule)) append_element(list, to_string(index(rule)));
}

}  // namespace llk
