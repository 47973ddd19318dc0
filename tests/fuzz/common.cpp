#include "tests/fuzz/common.hpp"

#include <stdexcept>
#include <string>

namespace llk::fuzz {

std::vector<std::string_view> parts_of(std::string_view bytes, std::size_t at_least) {
  std::vector<std::string_view> parts;
  for (std::size_t end = 0; (end = bytes.find(part_mark)) != std::string_view::npos;) {
    parts.push_back(bytes.substr(0, end));
    bytes.remove_prefix(end + part_mark.size());
  }
  parts.push_back(bytes);
  if (parts.size() < at_least) parts.resize(at_least);
  return parts;
}

void require(bool holds, std::string_view otherwise) {
  if (!holds) throw std::logic_error(std::string(otherwise));
}

CompileOptions modest_options() {
  CompileOptions options;
  options.limits = {.nesting = 50,
                    .dfa_states = 500,
                    .lr_states = 500,
                    .rows = 2000,
                    .memory = 4,
                    .empty_tree = 200,
                    .instances = 50,
                    .copies = 32,
                    .lookahead_search = 20'000,
                    .conflict_search = 1000,
                    .exact_search = 100};
  return options;
}

CompileOptions varied_options(std::size_t choice) {
  CompileOptions options = modest_options();
  options.algorithm = make_id<Algorithm>(choice % 3);
  if (choice / 3 % 4 != 0) options.k = static_cast<unsigned>(choice / 3 % 4);
  if (choice / 12 % 5 != 4) options.minimize = make_id<Minimize>(choice / 12 % 5);
  return options;
}

}  // namespace llk::fuzz
