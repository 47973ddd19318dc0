#include "runtime/src/table/json_value.hpp"

#include <algorithm>
#include <llkrt/table.hpp>
#include <nlohmann/json.hpp>

#include "lib/base/text.hpp"

namespace llk {
namespace {

/// A handler for nlohmann::json::sax_parse.
class JsonTreeBuilder {
  using Kind = JsonValue::Kind;
  using Json = nlohmann::json;

 public:
  bool null() { return add({}); }
  bool boolean(bool truth) { return add({.kind = Kind::boolean, .truth = truth}); }
  bool number_integer(std::int64_t value) { return add_number(static_cast<double>(value)); }
  bool number_unsigned(std::uint64_t value) { return add_number(static_cast<double>(value)); }
  bool number_float(double value, const std::string& /*text*/) { return add_number(value); }
  bool string(std::string& text) { return add({.kind = Kind::string, .text = text}); }
  bool binary(Json::binary_t& /*bytes*/) { return add({}); }
  bool key(std::string& text) {
    key_ = text;
    return true;
  }

  bool start_array(std::size_t /*size*/) { return open(Kind::array); }
  bool start_object(std::size_t /*size*/) { return open(Kind::object); }
  bool end_array() {
    open_.pop_back();
    return true;
  }
  bool end_object() {
    std::vector<JsonValue>& members = open_.back()->children;
    std::ranges::sort(members, {}, &JsonValue::key);
    const auto twice = std::ranges::adjacent_find(members, {}, &JsonValue::key);
    if (twice != members.end()) {
      throw llkrt::TableError("the table is invalid: " + path() + " has the key \"" +
                              printable(twice->key) + "\" twice");
    }
    return end_array();
  }

  static bool parse_error(std::size_t /*offset*/, const std::string& /*token*/,
                          const Json::exception& error) {
    const std::string_view what = error.what();
    throw llkrt::TableError("the table is not valid JSON: " +
                            printable(what.substr(what.find(' ') + 1), 200));
  }

  JsonValue take() && { return std::move(outside_.children.front()); }

 private:
  bool add(JsonValue value) {
    value.key = std::exchange(key_, {});
    open_.back()->children.push_back(std::move(value));
    return true;
  }
  bool add_number(double number) { return add({.kind = Kind::number, .number = number}); }

  bool open(Kind kind) {
    // The tree's destructor recurses, so a very deep tree would overflow the stack.
    constexpr std::size_t deepest = 100;
    if (open_.size() > deepest) throw llkrt::TableError("the table is invalid: it nests too deep");
    add({.kind = kind});
    open_.push_back(&open_.back()->children.back());
    return true;
  }

  std::string path() const {
    std::string text;
    for (std::size_t at = 2; at < open_.size(); ++at) {
      const JsonValue& parent = *open_[at - 1];
      text += '/' + (parent.kind == Kind::object ? printable(open_[at]->key)
                                                 : std::to_string(parent.children.size() - 1));
    }
    return text.empty() ? "it" : text;
  }

  JsonValue outside_;
  std::vector<JsonValue*> open_{&outside_};
  std::string key_;
};

}  // namespace

const JsonValue* JsonValue::member(std::string_view name) const {
  const auto found = std::ranges::find(children, name, &JsonValue::key);
  return kind != Kind::object || found == children.end() ? nullptr : &*found;
}

JsonValue parse_json(std::string_view text) {
  // The JSON library would take it for the end of the text, and ignore the rest.
  if (const std::size_t at = text.find('\0'); at != std::string_view::npos) {
    throw llkrt::TableError("the table is not valid JSON: it has a null byte at offset " +
                            std::to_string(at));
  }
  JsonTreeBuilder builder;
  nlohmann::json::sax_parse(text, &builder);
  return std::move(builder).take();
}

}  // namespace llk
