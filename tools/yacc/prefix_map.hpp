// `-M OLD=NEW`: other names for the paths that generated files mention, so that a build does not
// depend on the folder in which it is made.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace llk {

class PrefixMap {
 public:
  /// Adds an `OLD=NEW`. The first that fits a path is used. Throws UsageError.
  void add(const std::string& option);
  std::string map(const std::string& path) const;
  /// Maps one path wherever a `#line` of generated C names it.
  void map_line_directives(const std::string& path, std::string& code) const;

 private:
  std::vector<std::pair<std::string, std::string>> prefixes_;
};

}  // namespace llk
