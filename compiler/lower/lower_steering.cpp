#include "compiler/lower/lower_steering.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <string_view>
#include <utility>

namespace llk {
namespace {

class SteeringLowering {
 public:
  SteeringLowering(const Grammar& grammar, Diagnostics& diagnostics)
      : grammar_(grammar), diagnostics_(diagnostics) {}

  SteeringDirectives run(std::span<const SteeringList> lists) && {
    // The other directives must know which tokens are layout's.
    for (const SteeringList& list : lists) {
      if (list.role == Role::layout) add_layout(list.tokens);
    }
    for (const SteeringList& list : lists) {
      if (list.role == Role::contextual) add_contextual(list.tokens);
      if (list.role == Role::brackets) add_brackets(list.tokens);
      if (list.role == Role::insert) add_insertion(list.tokens);
    }
    if (!lists.empty()) {
      result_.first_name = name_of(lists[0].role);
      result_.first_location = lists[0].tokens[0].location;
    }
    return std::move(result_);
  }

 private:
  using Role = SymbolList::Role;

  static std::string_view name_of(Role role) {
    if (role == Role::contextual) return "%contextual";
    if (role == Role::layout) return "%layout";
    return role == Role::brackets ? "%brackets" : "%insert";
  }

  static void add_sorted(std::vector<Terminal>& terminals, const Use& token) {
    const auto place = std::ranges::lower_bound(terminals, token.symbol.terminal());
    if (place == terminals.end() || *place != token.symbol.terminal())
      terminals.insert(place, token.symbol.terminal());
  }

  void misplaced(const Use& token, std::string_view why) {
    diagnostics_.error(Problem::misplaced_symbol, token.location,
                       fmt::format("{} {}", grammar_.name(token.symbol), why));
  }

  void check_parser_reads(const Use& token, Role role) {
    const Terminal terminal = token.symbol.terminal();
    if (terminal > Terminal::invalid && !grammar_.terminals[terminal].is_trivia) return;
    misplaced(token, fmt::format("is no token that the parser reads, so {} cannot name it",
                                 name_of(role)));
  }

  /// Layout counts its own tokens and the brackets, so none of them may have a second part.
  void give_part(const Use& token, std::string_view part) {
    const auto [known, is_new] = parts_.try_emplace(token.symbol.terminal(), part);
    if (!is_new && known->second != part)
      misplaced(token, fmt::format("is {}, so it cannot be {}", known->second, part));
  }

  void add_layout(std::span<const Use> tokens) {
    // The reader has reported any other number, and gone on.
    if (tokens.size() != 3) return;
    LayoutSection& layout = result_.layout;
    if (layout.is_present()) {
      diagnostics_.error(Problem::redeclared, tokens[0].location, "%layout is given twice");
      return;
    }
    constexpr std::string_view parts[] = {"the line end of %layout", "the indent of %layout",
                                          "the dedent of %layout"};
    for (std::size_t at = 0; at < tokens.size(); ++at) {
      check_parser_reads(tokens[at], Role::layout);
      give_part(tokens[at], parts[at]);
    }
    layout.newline = tokens[0].symbol.terminal();
    layout.indent = tokens[1].symbol.terminal();
    layout.dedent = tokens[2].symbol.terminal();
  }

  void add_contextual(std::span<const Use> tokens) {
    for (const Use& token : tokens) {
      check_parser_reads(token, Role::contextual);
      if (result_.layout.makes(token.symbol.terminal())) give_part(token, "%contextual");
      add_sorted(result_.contextual, token);
    }
  }

  void add_brackets(std::span<const Use> tokens) {
    if (!result_.layout.is_present())
      misplaced(tokens[0], "is in %brackets, which has no effect without %layout");
    for (std::size_t at = 0; at < tokens.size(); ++at) {
      const bool opens = at % 2 == 0;
      check_parser_reads(tokens[at], Role::brackets);
      give_part(tokens[at], opens ? "an opening bracket" : "a closing bracket");
      add_sorted(opens ? result_.layout.openers : result_.layout.closers, tokens[at]);
    }
  }

  void add_insertion(std::span<const Use> tokens) {
    check_parser_reads(tokens[0], Role::insert);
    give_part(tokens[0], "supplied by %insert");
    Insertion insertion{tokens[0].symbol.terminal()};
    for (const Use& token : tokens.subspan(1)) {
      if (token.symbol.terminal() != Terminal::end) check_parser_reads(token, Role::insert);
      add_sorted(insertion.before, token);
    }
    result_.insert.insertions.push_back(std::move(insertion));
  }

  const Grammar& grammar_;
  Diagnostics& diagnostics_;
  SteeringDirectives result_;
  std::map<Terminal, std::string_view> parts_;
};

}  // namespace

SteeringDirectives lower_steering(std::span<const SteeringList> lists, const Grammar& grammar,
                                  Diagnostics& diagnostics) {
  return SteeringLowering(grammar, diagnostics).run(lists);
}

}  // namespace llk
