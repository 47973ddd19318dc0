#include "tools/common/mistakes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <llkrt/parser.hpp>
#include <llkrt/trace.hpp>
#include <optional>
#include <tuple>

#include "compiler/emit/table/table_files.hpp"
#include "lib/base/text.hpp"

namespace llk {
namespace {

struct KnownMistake {
  const MistakeExample* example;
  Mistake mistake;
};

/// Where several fit an error, the one that asks for most is taken.
auto demands(const KnownMistake& known) {
  const Mistake& mistake = known.mistake;
  return std::tuple(mistake.before.size() + mistake.after.size(), mistake.found != Mistake::any,
                    mistake.expected.size());
}

class ExampleRunner {
 public:
  ExampleRunner(const TableData& table, Diagnostics& diagnostics)
      : table_(llkrt::Table::load_binary(emit_binary(table))),
        parser_(table_),
        diagnostics_(diagnostics) {}

  /// Null if the input is not rejected. It lasts until the next call.
  const llkrt::SyntaxError* error_in(const MistakeExample& example) {
    const llkrt::Result& result = parser_.parse(example.input);
    return result.errors.empty() ? nullptr : &result.errors.front();
  }

  bool can_scan(const MistakeExample& example) const {
    const llkrt::Tokens tokens = llkrt::scan(table_, example.input);
    return std::ranges::count(tokens.terminals, Terminal::invalid) == 0;
  }

  /// Nothing after an error.
  std::optional<Mistake> learn(const MistakeExample& example) {
    const llkrt::SyntaxError* const error = error_in(example);
    if (error == nullptr) {
      diagnostics_.error(Problem::mistake_valid, example.location,
                         "this example of a mistake is valid input");
      return std::nullopt;
    }
    if (!error->message.empty()) {
      diagnostics_
          .error(Problem::mistake_clash, example.location,
                 "the lexer has a message of its own for this example")
          .note("it says: " + error->message);
      return std::nullopt;
    }
    Mistake mistake{.expected = error->expected, .message = example.message};
    std::ranges::sort(mistake.expected);
    const llkrt::Tokens tokens = llkrt::scan(table_, example.input);
    const std::size_t count = std::min<std::size_t>(error->token, tokens.terminals.size());
    if (example.mark) {
      const std::size_t previous_end = count == 0 ? 0 : tokens.spans[count - 1].end;
      if (!example.mark->empty() &&
          !place_mark(example, *example.mark, previous_end, *error, mistake))
        return std::nullopt;
      return mistake;
    }
    mistake.previous = count == 0 ? Terminal::end : tokens.terminals[count - 1];
    mistake.found = error->found;
    // All text that is no token has one terminal, so only the text tells such errors apart.
    if (error->found == Terminal::invalid) mistake.after = error->text.substr(0, Mistake::max_text);
    return mistake;
  }

 private:
  /// Finds the text after `at` next to the error, and splits it there.
  bool place_mark(const MistakeExample& example, const std::string& mark, std::size_t previous_end,
                  const llkrt::SyntaxError& error, Mistake& mistake) {
    if (mark.size() > Mistake::max_text) {
      diagnostics_.error(Problem::mistake_mark, example.mark_location,
                         fmt::format("this text is longer than {} bytes", Mistake::max_text));
      return false;
    }
    const std::string& input = example.input;
    const std::size_t offender = error.span.begin;
    // Of the places that touch the error, the last takes in the most of the offending token.
    const std::size_t begin = input.rfind(mark, offender);
    const std::size_t end = begin + mark.size();
    if (begin == std::string::npos || end < previous_end) {
      diagnostics_
          .error(Problem::mistake_mark, example.mark_location,
                 "the example does not fail in this text, or right after it")
          .note(example.location,
                fmt::format("it fails after \"{}\"", printable(input.substr(0, offender), 200)));
      return false;
    }
    if (begin < previous_end) mistake.before = input.substr(begin, previous_end - begin);
    if (end > offender) {
      mistake.after = input.substr(offender, end - offender);
      mistake.found = error.found;
    }
    return true;
  }

  llkrt::Table table_;
  llkrt::Parser parser_;
  Diagnostics& diagnostics_;
};

/// Each example must get its own message from the finished table.
void check_clashes(const std::vector<KnownMistake>& all, TableData table,
                   Diagnostics& diagnostics) {
  // With numbers for messages, an error shows which example it was taken for.
  for (std::size_t at = 0; at < all.size(); ++at)
    table.sections.mistakes.mistakes[at].message = std::to_string(at);
  ExampleRunner runner(table, diagnostics);
  for (const KnownMistake& known : all) {
    const MistakeExample& example = *known.example;
    const llkrt::SyntaxError* const error = runner.error_in(example);
    if (error == nullptr || error->message.empty()) {
      diagnostics.error(Problem::mistake_mark,
                        example.mark ? example.mark_location : example.location,
                        "this text must be whole words, close to where the example fails");
      continue;
    }
    const MistakeExample& taken_for = *all[std::stoul(error->message)].example;
    if (taken_for.message == example.message) continue;
    diagnostics
        .error(Problem::mistake_clash, example.location,
               "this example fails in the same way as another, which has a different message")
        .note(taken_for.location, "this is the other one")
        .note("to tell them apart, name the text that matters, as in: at \"+=\"");
  }
}

}  // namespace

void add_mistakes(const Grammar& grammar, bool has_own_lexer, TableData& table,
                  Diagnostics& diagnostics) {
  if (grammar.mistakes.empty()) return;
  ExampleRunner runner(table, diagnostics);
  std::vector<KnownMistake> all;
  for (const MistakeExample& example : grammar.mistakes) {
    if (has_own_lexer || runner.can_scan(example)) continue;
    diagnostics.add(Severity::note, Problem::mistakes_unused, example.location,
                    "the examples of %mistake are not used, since there is no lexer that can "
                    "read this one");
    return;
  }
  for (const MistakeExample& example : grammar.mistakes) {
    if (std::optional<Mistake> mistake = runner.learn(example))
      all.push_back({&example, std::move(*mistake)});
  }
  std::ranges::stable_sort(all, std::greater(), demands);
  for (const KnownMistake& known : all) table.sections.mistakes.mistakes.push_back(known.mistake);
  check_clashes(all, table, diagnostics);
}

}  // namespace llk
