#include "tools/common/grammar_paths.hpp"

#include <algorithm>
#include <filesystem>

#include "lib/base/files.hpp"
#include "lib/base/text.hpp"
#include "lib/format/table_data.hpp"

namespace llk {

bool has_grammar_extension(const std::string& path) {
  constexpr std::string_view extensions[] = {".y", ".yy", ".ypp", ".yxx", ".y++", ".yacc"};
  const std::string extension = std::filesystem::path(path).extension().string();
  return std::ranges::count(extensions, lower_case(extension)) != 0;
}

bool is_grammar(const std::string& path) {
  if (!has_grammar_extension(path)) return false;
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return true;
  const std::string start = read_file(path, binary_magic.size());
  return !start.starts_with(binary_magic) && !start.starts_with('{');
}

}  // namespace llk
