// Reads C declarations from standard input, and says what each declares.
#include <iostream>
#include <iterator>
#include <string>

#include "declarations.hpp"
#include "scopes.hpp"

int main() {
  using declarations::Terminal;
  Scopes scopes;
  declarations::Parser parser(scopes);
  // The actions for all that comes before a name have run by the time the hook sees it.
  parser.hook({Terminal::NAME}, [&](const llkrt::Token& name) {
    return scopes.is_type(name.text) ? Terminal::TYPE_NAME : Terminal::NAME;
  });

  const std::string text(std::istreambuf_iterator<char>(std::cin), {});
  const llkrt::Result& result = parser.parse(text);
  std::cerr << llkrt::describe(parser.table(), result, {"<stdin>"});
  return result.accepted() ? 0 : 1;
}
