#pragma once

#include <llkrt/llkrt.hpp>
#include <memory>
#include <optional>
#include <string>

#include "compiler/compile.hpp"
#include "compiler/grammar/samples.hpp"

namespace llk::test {

/// A grammar compiled in memory, as the files "g.y" and "g.l".
class Compiled {
 public:
  explicit Compiled(std::string_view grammar, const CompileOptions& options = {},
                    std::optional<std::string_view> lexer = std::nullopt);
  /// One of the languages in tables/.
  static Compiled shipped(const std::string& name, const CompileOptions& options = {});

  bool ok() const { return compilation.built.has_value(); }
  std::string messages() const { return diagnostics.format("g.y", false); }
  const Grammar& grammar() const { return *compilation.grammar; }
  /// These two throw the messages if there is no table. `table` loads it from its binary form.
  const TableData& data() const;
  llkrt::Table table() const;
  /// From spellings between blanks, as in "'(' NUM ')'".
  Sentence tokens(const std::string& spellings) const;
  std::string spell(std::span<const Terminal> terminals) const;

 private:
  std::unique_ptr<Source> grammar_file_;
  std::unique_ptr<Source> lexer_file_;

 public:
  Diagnostics diagnostics;
  Compilation compilation;
};

/// A parse of tokens, with all its events.
struct Parsed {
  llkrt::Result result;
  std::vector<llkrt::Event> events;
  std::vector<unsigned> reductions() const;
};

Parsed parse(const llkrt::Table& table, std::span<const Terminal> terminals,
             const llkrt::Options& options = {});

}  // namespace llk::test
