//@@ The output of --format=cpp: the user's code, the actions, the enums, the table and the parser.
//@@ The actions come before the enums, so that `Rule` or `table` in an action is the user's own.
#pragma once

//@ insert code_top
#include <algorithm>
#include <llkrt/llkrt.hpp>
#include <optional>
#include <tuple>
#include <utility>
#include <variant>
#include <vector>

//@ insert code_requires_and_prologues
//@ insert plain_code

//@@ Without the hash, a linker would silently merge two grammars whose files have the same name.
namespace $space$ {
inline namespace yy$hash$ {

//@ if has_variant
using YyValue = std::variant<std::monostate
                             //@ insert variant_types
                             >;

// The first alternative that has the same type as the one at `yywanted`.
template <std::size_t yywanted, std::size_t... yyall>
constexpr std::size_t yyfirst_alike(std::index_sequence<yyall...>) {
  constexpr bool yyalike[] = {std::is_same_v<std::variant_alternative_t<yyall, YyValue>,
                                             std::variant_alternative_t<yywanted, YyValue>>...};
  std::size_t yyat = 0;
  while (!yyalike[yyat]) ++yyat;
  return yyat;
}
template <std::size_t yywanted>
inline constexpr std::size_t yyindex =
    yyfirst_alike<yywanted>(std::make_index_sequence<yywanted + 1>());

//@ else
//@ if has_union
union YyValue {
  //@ insert union_members
};
//@ else
using YyValue = $value_type$;
//@ end
//@ end
using YyStack = llkrt::ValueStack<YyValue, $uses_spans$>;

//@ if has_parameters
// The type that a parameter really has: an array or a function is a pointer.
template <class YyFunction>
struct YyParameter;
template <class YyType>
struct YyParameter<void(YyType)> {
  using YyAdjusted = YyType;
};

//@ end
struct YyCode {
  //@ insert parameter_members
  template <class YyList>
  static void yyreverse(YyList& yylist) {
    std::reverse(yylist.begin(), yylist.end());
  }
  template <class YyType>
  static YyType yycopy([[maybe_unused]] const YyType& yyvalue) {
    if constexpr (std::is_copy_constructible_v<YyType>) {
      return yyvalue;
    } else {
      return {};
    }
  }

#pragma push_macro("YYABORT")
#undef YYABORT
#define YYABORT return false
  bool take_batch(YyStack& yystack, const llkrt::Batch& yybatch, std::span<const std::uint32_t>) {
    bool yyfinished = false;
    yyrun_actions(yystack, yybatch, yyfinished);
    return yyfinished;
  }
  // An action that returns, with whatever value, stops the parse.
  bool yyrun_actions(YyStack& yystack, const llkrt::Batch& yybatch, bool& yyfinished) {
    YyStack::Run yyrun(yystack, yybatch, $spare_room$);
    for (llkrt::Event yyevent : yybatch.events) {
      //@@ Tokens stay out of the switch on events: a plain branch is predicted better than a jump
      //@@ table. Each case takes the token itself, so only one with a value works out its text.
      if (yyevent == llkrt::Event::token || yyevent == llkrt::Event::missing) {
        switch (static_cast<unsigned>(yyrun.peek())) {
          //@ insert token_cases
          default: yyrun.push(yyrun.take(yyevent).span);
        }
        continue;
      }
      //@ if has_copies
      // What is still to be done in place of a rule: 0 puts a symbol back, and the last is a rule.
      std::span<const std::uint16_t> yysteps;
    yynext_rule:
      //@ end
      switch (static_cast<unsigned>(yyevent)) {
        //@ insert rule_cases
        case static_cast<unsigned>(llkrt::Event::skipped): yyrun.take(yyevent); break;
        case static_cast<unsigned>(llkrt::Event::discard): yyrun.pop(1); break;
        default: yyrun.fail();
      }
      //@ if has_copies
      if (yysteps.empty()) continue;
      for (; yysteps[0] == 0; yysteps = yysteps.subspan(1)) yyrun.put_back();
      yyevent = static_cast<llkrt::Event>(yysteps[0]);
      yysteps = yysteps.subspan(1);
      goto yynext_rule;
      //@ end
    }
    yyfinished = true;
    return true;
  }
#pragma pop_macro("YYABORT")
};

struct YyActions : YyCode {
  using Value = YyValue;
  using Stack = YyStack;
  static constexpr bool keeps_views = $keeps_views$;
};

//@ insert enums
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Woverlength-strings"
inline const llkrt::Table& table() {
  static const llkrt::Table yytable = llkrt::Table::load_binary({$table$, $table_size$});
  return yytable;
}
#pragma GCC diagnostic pop

template <Nonterminal yystart>
class ParserFor : public llkrt::ValueParser<YyActions> {
  static_assert($is_start$, "this is not a start symbol");
  static llkrt::Options yystarting(llkrt::Options yyoptions) {
    yyoptions.start = id(yystart);
    return yyoptions;
  }

 public:
  explicit ParserFor($parameters$const llkrt::Options& yyoptions = {})
      : llkrt::ValueParser<YyActions>(::$space$::table(), YyActions{{$arguments$}},
                                      yystarting(yyoptions)) {}

  // As llkrt::Parser::hook, with this grammar's names. The hook takes a llkrt::Token&, and returns a
  // Terminal, or an optional one if it may drop the token.
  using llkrt::ValueParser<YyActions>::hook;
  template <class YyHook>
  void hook(std::initializer_list<Terminal> yyterminals, YyHook yyhook) {
    std::vector<llkrt::Terminal> yyids;
    for (const Terminal yyeach : yyterminals) yyids.push_back(id(yyeach));
    hook(yyids, [yyhook](llkrt::Token& yytoken) mutable -> std::optional<llkrt::Terminal> {
      const std::optional<Terminal> yyresult = yyhook(yytoken);
      if (!yyresult) return std::nullopt;
      return id(*yyresult);
    });
  }

  auto& value() {
    YyValue& yyvalue = llkrt::ValueParser<YyActions>::value();
    //@ insert start_values
  }
};

using Parser = ParserFor<$first_start$>;

//@ insert views

}
}
//@ insert code_provides
//@ insert epilogue
