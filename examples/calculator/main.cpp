// Pushes each line as it is typed, so that every sum is answered at once.
#include <iostream>
#include <string>

#include "calc.hpp"

int main() {
  calc::Parser parser;
  std::string session;
  try {
    for (std::string line; std::getline(std::cin, line);) {
      session += line += '\n';
      if (parser.push(line) != llkrt::Status::parsing) break;
    }
    const llkrt::Result& result = parser.finish();
    std::cerr << llkrt::describe(parser.table(), result, {"<stdin>"});
    return result.accepted() || result.status == llkrt::Status::stopped ? 0 : 1;
  } catch (const llkrt::ValueError& error) {
    std::cerr << llkrt::LineMap(session).describe(error.span(), error.what(), {"<stdin>"});
    return 1;
  }
}
