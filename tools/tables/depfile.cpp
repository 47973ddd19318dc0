#include "tools/tables/depfile.hpp"

#include "lib/base/text.hpp"
#include "tools/common/program.hpp"

namespace llk {
namespace {

std::string escaped_for_make(const std::string& path) {
  std::string escaped;
  for (const char c : path) {
    if (c == '\n') throw UsageError("a depfile cannot name " + printable(path));
    if (c == ' ' || c == '\t' || c == '#') escaped += '\\';
    if (c == '$') escaped += '$';
    escaped += c;
  }
  return escaped;
}

}  // namespace

std::string depfile_text(const std::string& target, const std::vector<std::string>& inputs) {
  std::string text = escaped_for_make(target) + ':';
  for (const std::string& input : inputs) text += ' ' + escaped_for_make(input);
  text += '\n';
  for (const std::string& input : inputs) text += escaped_for_make(input) + ":\n";
  return text;
}

}  // namespace llk
