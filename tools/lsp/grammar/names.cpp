#include "tools/lsp/grammar/names.hpp"

#include <algorithm>

#include "compiler/read/c_code.hpp"

namespace llk::lsp {

Location location_of(const Source& source, std::string_view piece) {
  const std::size_t begin = piece.data() - source.text().data();
  return source.at(begin, begin + piece.size());
}

std::vector<Location> Name::definitions() const {
  std::vector<Location> found;
  for (const Mention& mention : mentions) {
    if (mention.kind == Mention::Kind::definition) found.push_back(mention.location);
  }
  const auto declared = std::ranges::find(mentions, Mention::Kind::declaration, &Mention::kind);
  if (found.empty() && declared != mentions.end()) found.push_back(declared->location);
  return found;
}

Name& Names::add(Key key, Mention mention) {
  Name& name = all[key];
  name.spelling = key.second;
  name.mentions.push_back(mention);
  return name;
}

void Names::add_c_names(const Source& source, std::string_view code) {
  const auto add_if_known = [&](std::string_view scope, std::string_view word,
                                std::string_view prefix, bool must_be_token) {
    if (!word.starts_with(prefix)) return false;
    const auto found = all.find({scope, word.substr(prefix.size())});
    if (found == all.end() || (must_be_token && found->second.kind != Name::Kind::token))
      return false;
    add(found->first, {Mention::Kind::c_name, location_of(source, word.substr(prefix.size()))});
    return true;
  };
  for (std::size_t at = 0; at < code.size();) {
    std::size_t end = std::min(skip_c_literal_or_comment(code, at), code.size());
    if (end == at && is_c_name_part(code[at])) {
      while (end < code.size() && is_c_name_part(code[end])) ++end;
      const std::string_view word = code.substr(at, end - at);
      const std::string_view before = code.substr(0, at);
      const bool is_value = before.ends_with('$') || before.ends_with('@') ||
                            before.ends_with("$[") || before.ends_with("@[");
      const bool is_member = before.ends_with('.') || before.ends_with("->");
      const bool is_ours =
          !is_value && (!is_member || has_members_for_tokens) &&
          (add_if_known(scope_of_conditions, word, "", false) ||
           add_if_known("", word, token_prefix, true) || add_if_known("", word, "make_", true) ||
           add_if_known("", word, "YYSYMBOL_", false));
      if (!is_ours && !is_value) c_words.insert(word);
    }
    at = std::max(end, at + 1);
  }
}

}  // namespace llk::lsp
