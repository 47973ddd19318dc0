// Prints what the library makes of some inputs, so that scripts/platforms can compare one platform
// with another. It needs nothing but the library.
//
// Each line of standard input names a table and, after a space, an input.
#include <fstream>
#include <iostream>
#include <iterator>
#include <llkrt/llkrt.hpp>
#include <map>
#include <stdexcept>
#include <string>

namespace {

/// The FNV-1a hash of a series of numbers.
class Digest {
 public:
  void add(std::uint64_t number) { value_ = (value_ ^ number) * 0x100000001B3; }
  void add(llkrt::Span span) {
    add(span.begin);
    add(span.end);
  }
  std::uint64_t value() const { return value_; }

 private:
  std::uint64_t value_ = 0xCBF29CE484222325;
};

std::uint64_t digest_of(const llkrt::Tree& tree) {
  Digest digest;
  for (std::size_t at = 0; at < tree.size(); ++at) {
    const llkrt::Node node = tree.node(at);
    digest.add(static_cast<std::uint64_t>(node.kind()));
    digest.add(static_cast<std::uint64_t>(node.rule()));
    digest.add(static_cast<std::uint64_t>(node.terminal()));
    digest.add(static_cast<std::uint64_t>(node.field_id()));
    digest.add(node.span());
  }
  for (const llkrt::Highlight& each : highlight(tree)) {
    digest.add(each.span);
    digest.add(static_cast<std::uint64_t>(each.token_class));
  }
  for (const llkrt::OutlineEntry& each : outline(tree)) digest.add(each.name);
  return digest.value();
}

void print_parse(llkrt::Parser& parser, std::string_view text, std::size_t piece) {
  llkrt::TreeBuilder builder(parser.table());
  parser.listen(builder.listener());
  parser.reset();
  for (std::size_t at = 0; at < text.size(); at += piece) parser.push(text.substr(at, piece));
  const llkrt::Result& result = parser.finish();
  const llkrt::Tree tree = builder.finish(result, text);
  std::cout << (result.accepted() ? "accepted " : "not accepted ") << tree.size() << ' '
            << digest_of(tree) << '\n'
            << describe(parser.table(), result, {.source = text});
}

/// The text whole and in pieces, and then with some bytes cut out of it.
void print_results(llkrt::Parser& parser, const std::string& text) {
  constexpr std::size_t whole = 1 << 30;
  print_parse(parser, text, whole);
  print_parse(parser, text, 333);
  for (const std::size_t thirds : {1, 2})
    print_parse(parser, std::string(text).erase(text.size() * thirds / 3, 3), whole);
}

std::string contents(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path);
  return {std::istreambuf_iterator<char>(file), {}};
}

}  // namespace

int main() {
  const llkrt::Options options{.recover = true, .max_errors = 5, .rank_repairs = true};
  std::map<std::string, llkrt::Parser> parsers;
  try {
    for (std::string table, input; std::cin >> table >> input;) {
      if (!parsers.contains(table))
        parsers.try_emplace(table, llkrt::Table::load_file(table), options);
      std::cout << "== " << table << ' ' << input << '\n';
      print_results(parsers.at(table), contents(input));
    }
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
  return 0;
}
