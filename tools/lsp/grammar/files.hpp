// The files that a grammar's author works on: those that are open in the editor, and otherwise
// those on the disk. All paths here are normal ones.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "compiler/base/limits.hpp"
#include "tools/lsp/protocol/service.hpp"

namespace llk::lsp {

/// The files from which one table is made. Either path may be empty.
struct Roots {
  std::string grammar;
  std::string lexer;
  /// A lexer that llk-tables would not take by itself may be one that only flex is to compile. Only
  /// its syntax is then checked.
  bool compiles_lexer = true;

  friend bool operator<(const Roots& one, const Roots& other) {
    return std::tie(one.grammar, one.lexer, one.compiles_lexer) <
           std::tie(other.grammar, other.lexer, other.compiles_lexer);
  }
};

class Files {
 public:
  explicit Files(const Limits& limits) : limits_(limits) {}

  void open(const Document& document);
  void close(const Document& document);
  /// Null if it is not open.
  const Document* document_at(const std::string& path) const;

  /// Throws std::system_error.
  std::string read(const std::string& path) const;

  /// What the document is a part of. An included file belongs to the grammars that include it, if
  /// they are open, or in its folder or the one above.
  std::vector<Roots> roots_of(const Document& document) const;

 private:
  bool exists(const std::string& path) const;
  /// Empty if it cannot be read.
  std::string read_quietly(const std::string& path) const;
  /// The grammars in a folder, or the lexers.
  std::vector<std::string> list(const std::string& folder, bool wants_lexers) const;
  std::vector<std::string> included_by(const std::string& grammar) const;
  Roots with_lexer(const std::string& grammar) const;

  Limits limits_;
  std::map<std::string, const Document*> open_;
};

}  // namespace llk::lsp
