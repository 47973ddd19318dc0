#include "tools/yacc/prefix_map.hpp"

#include "compiler/emit/code_writer.hpp"
#include "tools/common/program.hpp"

namespace llk {

void PrefixMap::add(const std::string& option) {
  const std::size_t equals = option.find('=');
  if (equals == std::string::npos)
    throw UsageError("--file-prefix-map takes OLD=NEW, not '" + printable(option) + "'");
  prefixes_.emplace_back(option.substr(0, equals), option.substr(equals + 1));
}

std::string PrefixMap::map(const std::string& path) const {
  for (const auto& [old_prefix, new_prefix] : prefixes_) {
    if (path.starts_with(old_prefix)) return new_prefix + path.substr(old_prefix.size());
  }
  return path;
}

void PrefixMap::map_line_directives(const std::string& path, std::string& code) const {
  const std::string mapped = map(path);
  if (mapped == path) return;
  const std::string old_end = c_string(path) + '\n';
  const std::string new_end = c_string(mapped) + '\n';
  std::string out;
  for (std::string_view rest = code; !rest.empty();) {
    const std::string_view line = rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
    rest.remove_prefix(line.size());
    if (line.starts_with("#line ") && line.ends_with(old_end)) {
      out.append(line.substr(0, line.size() - old_end.size())).append(new_end);
    } else {
      out.append(line);
    }
  }
  code = std::move(out);
}

}  // namespace llk
