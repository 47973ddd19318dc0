#include "tests/lexer/support.hpp"

#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "compiler/read/c_code.hpp"

namespace llk::test {

std::vector<TerminalInfo> make_terminals(const std::vector<std::string>& names,
                                         std::string_view characters) {
  std::vector<TerminalInfo> terminals{{"$end"}, {"error"}, {"$invalid"}};
  std::uint32_t number = 258;
  for (const std::string& name : names) terminals.push_back({name, {}, "", number++});
  for (const char c : characters) {
    terminals.push_back({{'\'', c, '\''}, {}, {c}, static_cast<unsigned char>(c)});
  }
  return terminals;
}

const std::vector<TerminalInfo>& small_terminals() {
  static const std::vector<TerminalInfo> terminals = make_terminals({"A", "B", "C", "D"}, "+(a");
  return terminals;
}

Compiled compile(std::string_view text, const Limits& limits, std::string_view prefix,
                 const std::vector<TerminalInfo>& terminals) {
  const Source source("test.l", text);
  Diagnostics diagnostics;
  Compiled compiled{.terminals = terminals};
  try {
    const BuiltLexer built = compile_lexer(source, {terminals, prefix}, limits, diagnostics);
    compiled.lexer = built.data;
    // A scanner that has the messages gives these matches as errors.
    for (const auto& [action, messages] : built.messages.actions) {
      if (!messages.on_match.empty())
        compiled.lexer.actions[action - 1].terminal = Terminal::invalid;
    }
    compiled.ok = true;
    EXPECT_EQ(find_fault(compiled.lexer, terminals.size()), "");
  } catch (const Stopped&) {
    EXPECT_TRUE(diagnostics.has_error());
  }
  for (const Diagnostic& diagnostic : diagnostics.all()) {
    if (!compiled.problems.empty()) compiled.problems += ' ';
    compiled.problems += problem_names()[index(diagnostic.problem)];
  }
  compiled.messages = diagnostics.format("test.l", false);
  return compiled;
}

Compiled compile_shipped(const std::string& name) {
  const std::string stem = LLK_SOURCE_DIR "/tables/" + name + "/" + name;
  std::vector<std::string> names;
  std::string characters;
  std::istringstream grammar(read_file(stem + ".y"));
  for (std::string line; std::getline(grammar, line);) {
    std::istringstream words(line);
    for (std::string word; words >> word;) {
      if (line.starts_with("%token") && is_c_name_start(word[0]) && word.back() != '"') {
        names.push_back(word);
      } else if (word.size() >= 3 && word[0] == '\'' && word[2] == '\'' &&
                 characters.find(word[1]) == word.npos) {
        characters += word[1];
      }
    }
  }
  return compile(read_file(stem + ".l"), {}, "", make_terminals(names, characters));
}

Tokens scan(const ScanTable& table, std::string_view input, std::size_t piece,
            const ScanOptions& options) {
  constexpr std::size_t capacity = 256;
  std::vector<Terminal> terminals(capacity);
  std::vector<Span> spans(capacity);
  Scanner scanner(table, options);
  Tokens tokens{.stop = ScanStop::needs_input};
  for (std::size_t end = 0; tokens.stop == ScanStop::needs_input;) {
    const bool last = end == input.size() || piece > input.size();
    end += std::min(piece, input.size() - end);
    const std::size_t base = scanner.keep_from();
    const std::vector<char> held(input.data() + base, input.data() + end);
    do {
      const std::size_t from = scanner.keep_from();
      const TextChunk chunk{{held.data() + (from - base), end - from}, from, last};
      const auto [count, stop] = scanner.scan(chunk, terminals.data(), spans.data(), capacity);
      tokens.terminals.insert(tokens.terminals.end(), terminals.data(), terminals.data() + count);
      tokens.spans.insert(tokens.spans.end(), spans.data(), spans.data() + count);
      tokens.stop = stop;
    } while (tokens.stop == ScanStop::full);
  }
  return tokens;
}

std::string show(const Compiled& compiled, std::string_view input) {
  if (!compiled.ok) return compiled.messages;
  const ScanTable table(compiled.lexer);
  const Tokens tokens = scan(table, input);
  EXPECT_EQ(scan(table, input, 1), tokens) << input;
  std::string shown;
  for (std::size_t i = 0; i < tokens.spans.size(); ++i) {
    const Terminal terminal = tokens.terminals[i];
    const auto [begin, end] = tokens.spans[i];
    if (i > 0) shown += ' ';
    shown += terminal == Terminal::invalid ? "?" : compiled.terminals[index(terminal)].name;
    shown += ':' + std::string(input.substr(begin, end - begin));
  }
  return shown;
}

std::string show(std::string_view lexer, std::string_view input) {
  return show(compile(lexer), input);
}

std::string read_file(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

}  // namespace llk::test
