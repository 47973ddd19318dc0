// One worklist builds the rows for every policy; `context_for` is all that differs.
//
// Policy::split needs more explanation. Exact contexts give far too many rows, and FOLLOW_k gives
// conflicts. But only a few strings of a context have any bearing on those conflicts. In the
// example of rows.hpp, the conflict on "ID END" needs both "ID END" and "END ..." to be able to
// follow `opt`. Such strings are *relevant*. A goal gets the largest part of FOLLOW_k that agrees
// with its exact context about the relevant strings. So calls that differ only in other strings
// share a row, and a goal with no relevant string has Wood's one row.
#include "compiler/ll/build/rows.hpp"

#include <algorithm>

namespace llk {
namespace {

/// For each goal and exit, the strings whose presence in the context can make or break a conflict.
using Relevance = IdVector<GoalId, std::vector<Windows>>;

/// A string after a goal is relevant if the goal's own tokens and then that string make up a window
/// on which Wood's row for the goal has a conflict. It is also relevant if, in the same way, it
/// makes up a string that is relevant to a goal that this one calls.
Relevance find_relevance(Lookahead& lookahead, const Rows& wood) {
  WindowSets& sets = lookahead.sets();
  const PredictiveGrammar& grammar = lookahead.grammar();
  IdVector<GoalId, Windows> contested(grammar.goals.size());
  for (const RowConflict& conflict : wood.conflicts) {
    Windows& windows = contested[wood.rows[conflict.row].symbol.goal()];
    windows = sets.unite(windows, conflict.windows);
  }
  Relevance relevance;
  for (const Goal& goal : grammar.goals) relevance.emplace_back(goal.exits);
  lookahead.solve_upwards([&](GoalId goal) {
    std::vector<Windows> found = relevance[goal];
    const auto add = [&](Windows before, Windows whole) {
      for (std::uint32_t exit = 0; exit < found.size(); ++exit) {
        found[exit] = sets.unite(found[exit], sets.remainders(before, exit, whole));
      }
    };
    const auto add_callee = [&](Element callee, Context after) {
      if (!callee.is(Element::Kind::call)) return;
      const std::vector<Windows>& wanted = relevance[callee.goal()];
      for (std::size_t exit = 0; exit < wanted.size(); ++exit) add(sets[after][exit], wanted[exit]);
    };
    for (const Alternative& alternative : grammar.goals[goal].alternatives) {
      add(lookahead.walk(alternative, lookahead.bare(goal), add_callee), contested[goal]);
    }
    const bool changed = relevance[goal] != found;
    relevance[goal] = std::move(found);
    return changed;
  });
  return relevance;
}

/// A row counts against the budget at this many times its size, to allow for the spare room of
/// vectors and for the copies that merging and packing make.
constexpr std::size_t memory_margin = 3;

class RowBuilder {
 public:
  RowBuilder(Lookahead& lookahead, Policy policy, Relevance relevance = {})
      : lookahead_(lookahead),
        sets_(lookahead.sets()),
        policy_(policy),
        relevance_(std::move(relevance)) {}

  Rows build(const std::function<void(std::size_t)>& progress) && {
    try {
      for (const GoalId start : lookahead_.grammar().starts) {
        result_.starts.push_back(row_for(start, lookahead_.at_end()));
      }
      // Filling a row adds the rows that it pushes.
      for (std::size_t at = 0; at < result_.rows.size(); ++at) {
        if (result_.rows.at(at).symbol.is(Element::Kind::call)) fill(make_id<RowId>(at));
        if (progress && at % 4096 == 4095) progress(result_.rows.size());
      }
    } catch (const OverBudget&) {
      TooManyRows error;
      error.past_row_limit = result_.rows.size() + 1 >= sets_.budget().rows;
      error.rows_by_goal.resize(lookahead_.grammar().goals.size());
      for (const BuiltRow& row : result_.rows) {
        if (row.symbol.is(Element::Kind::call)) ++error.rows_by_goal[row.symbol.goal()];
      }
      throw std::move(error);
    }
    return std::move(result_);
  }

 private:
  bool merges() const { return policy_ == Policy::wood || policy_ == Policy::split; }

  /// The context that the policy gives to a symbol whose exact context is `exact`.
  std::optional<Context> context_for(Element symbol, Context exact) {
    if (symbol.is(Element::Kind::terminal)) {
      return policy_ == Policy::tokuda ? std::optional(exact) : std::nullopt;
    }
    if (!merges()) return exact;
    const Context follow = lookahead_.follow(symbol.goal());
    if (policy_ == Policy::wood) return follow;
    std::vector<Windows> by_exit = relevance_[symbol.goal()];
    for (std::size_t exit = 0; exit < by_exit.size(); ++exit) {
      by_exit[exit] = sets_.widen(sets_[exact][exit], by_exit[exit], sets_[follow][exit]);
    }
    return sets_.context(by_exit);
  }

  /// Finds the row, or adds it without its cases.
  RowId row_for(Element symbol, Context exact) {
    const std::optional<Context> context = context_for(symbol, exact);
    return known_.get(index(symbol.kind), symbol.value, context ? index(*context) : 0, [&] {
      if (result_.rows.size() + 1 >= sets_.budget().rows) throw OverBudget();
      sets_.spend(1, memory_margin * sizeof(BuiltRow));
      return result_.rows.add({symbol, context, {}, merges()});
    });
  }

  /// Gives a goal's row its cases, and notes the conflicts between them.
  void fill(RowId row) {
    const Goal& goal = lookahead_.grammar().goals[result_.rows[row].symbol.goal()];
    const Context context = *result_.rows[row].context;
    std::vector<BuiltCase> cases;
    std::vector<std::pair<Element, Context>> pushed;
    // The windows of the cases so far.
    Windows taken = Windows::none;
    for (std::uint32_t at = 0; at < goal.alternatives.size(); ++at) {
      pushed.clear();
      const Windows windows = lookahead_.walk(
          goal.alternatives[at], context,
          [&](Element symbol, Context after) { pushed.emplace_back(symbol, after); });
      const bool is_fallback =
          goal.fallback != Fallback::never && at + 1 == goal.alternatives.size();
      if (windows == Windows::none && !is_fallback) continue;
      if (sets_.intersect(taken, windows) != Windows::none) {
        for (const BuiltCase& earlier : cases) {
          const Windows shared = sets_.intersect(earlier.windows, windows);
          if (shared != Windows::none)
            result_.conflicts.push_back({row, earlier.alternative, at, shared});
          sets_.spend(1, shared == Windows::none ? 0 : sizeof(RowConflict));
        }
      }
      taken = sets_.unite(taken, windows);
      BuiltCase& built = cases.emplace_back(BuiltCase{windows, at, {}});
      built.pushes.reserve(pushed.size());
      // The walk went from right to left.
      for (auto each = pushed.rbegin(); each != pushed.rend(); ++each) {
        built.pushes.push_back(row_for(each->first, each->second));
      }
      sets_.spend(1, memory_margin * (sizeof(BuiltCase) + pushed.size() * sizeof(RowId)));
    }
    result_.rows[row].cases = std::move(cases);
  }

  Lookahead& lookahead_;
  WindowSets& sets_;
  Policy policy_;
  Relevance relevance_;
  Memo known_;
  Rows result_;
};

}  // namespace

Policy policy_of(Algorithm algorithm) {
  return algorithm == Algorithm::tokuda ? Policy::tokuda
         : algorithm == Algorithm::wood ? Policy::wood
                                        : Policy::lewis_stearns;
}

Rows build_rows(Lookahead& lookahead, Policy policy,
                const std::function<void(std::size_t)>& progress) {
  if (policy == Policy::split) return classify(lookahead).rows;
  return RowBuilder(lookahead, policy).build(progress);
}

Classified classify(Lookahead& lookahead) {
  Rows wood = RowBuilder(lookahead, Policy::wood).build({});
  if (wood.conflicts.empty()) return {Classified::Class::strong, std::move(wood)};
  Rows split = RowBuilder(lookahead, Policy::split, find_relevance(lookahead, wood)).build({});
  return {split.conflicts.empty() ? Classified::Class::general : Classified::Class::conflicting,
          std::move(split)};
}

}  // namespace llk
