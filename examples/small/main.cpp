#include <fstream>
#include <iostream>
#include <llkrt/llkrt.hpp>

#include "compiler.hpp"

int main(int argc, char** argv) {
  const bool lists = argc > 1 && std::string_view(argv[1]) == "--list";
  if (argc != (lists ? 3 : 2)) {
    std::cerr << "usage: small [--list] FILE\n";
    return 2;
  }
  const std::string_view path = argv[argc - 1];
  std::ifstream file(argv[argc - 1], std::ios::binary);
  std::string text;
  for (char byte = 0; file.get(byte);) text += byte;
  if (!file.eof()) {
    std::cerr << "small: cannot read " << path << '\n';
    return 2;
  }
  try {
    std::optional<Program> program = compile(text, path, std::cerr);
    if (!program) return 1;
    lists ? list(*program, std::cout) : run(std::move(*program), std::cout);
    return 0;
  } catch (const llkrt::ValueError& error) {
    std::cerr << llkrt::LineMap(text).describe(error.span(), error.what(), {path});
    return 1;
  }
}
