// The smallest partition, as a colouring problem for a SAT solver. Each symbol's rows get colours;
// rows that clash differ, and rows that share a colour force the rows that they push to share one.
// A clique of clashing rows fixes the first colours of each symbol and bounds the answer from
// below. The greedy result bounds it from above, and each solution found lowers that bound.
#include <algorithm>
#include <cadical.hpp>
#include <climits>
#include <map>

#include "compiler/base/graph.hpp"
#include "compiler/ll/minimize/minimize.hpp"

namespace llk {
namespace {

constexpr std::size_t max_pairs = 2'000'000;
constexpr std::size_t max_clauses = 20'000'000;

/// The symbols whose rows are to be coloured: those from which a clash can be reached. All the rows
/// of any other symbol can merge, and imply nothing but merges of such symbols.
std::vector<std::vector<RowId>> contested_groups(const Rows& rows, const Partition& greedy) {
  std::vector<std::vector<RowId>> groups = rows_by_symbol(rows);
  IdVector<RowId, std::uint32_t> group_of(rows.rows.size());
  struct Flag {
    bool set = false;
    void add(Flag other) { set = set || other.set; }
  };
  std::vector<Flag> contested(groups.size());
  for (std::uint32_t at = 0; at < groups.size(); ++at) {
    for (const RowId row : groups[at]) {
      group_of[row] = at;
      contested[at].add({greedy[row] != groups[at][0]});
    }
  }
  Graph pushes(groups.size());
  for (const RowId row : rows.rows.ids()) {
    for (const BuiltCase& each : rows.rows[row].cases) {
      for (const RowId pushed : each.pushes) pushes[group_of[row]].push_back(group_of[pushed]);
    }
  }
  close_over(pushes, contested);
  std::erase_if(
      groups, [&](const std::vector<RowId>& group) { return !contested[group_of[group[0]]].set; });
  return groups;
}

/// The pairs of rows within each group: which clash, and which others each needs.
class Pairs {
 public:
  Pairs(const Rows& rows, const std::vector<std::vector<RowId>>& groups, WindowSets& sets)
      : places_(rows.rows.size()) {
    std::size_t count = 0;
    for (const std::vector<RowId>& group : groups) {
      for (std::size_t at = 0; at < group.size(); count += at++)
        places_[group[at]] = {count, at, true};
    }
    clashes_.resize(count);
    needs_.resize(count);
    Graph needed_by(count);
    std::vector<std::uint32_t> open;
    for (const std::vector<RowId>& group : groups) {
      for_each_in(group, [&](RowId a, RowId b) {
        const std::uint32_t pair = number(a, b);
        const bool fits =
            agree(rows.rows[a].cases, rows.rows[b].cases, sets, [&](RowId p, RowId q) {
              if (p == q || !places_[p].is_coloured) return;
              needs_[pair].push_back(number(p, q));
              needed_by[number(p, q)].push_back(pair);
            });
        if (!fits) open.push_back(pair);
      });
    }
    while (!open.empty()) {
      const std::uint32_t pair = open.back();
      open.pop_back();
      if (clashes_[pair]) continue;
      clashes_[pair] = true;
      open.insert(open.end(), needed_by[pair].begin(), needed_by[pair].end());
    }
  }

  template <class Visit>
  static void for_each_in(const std::vector<RowId>& group, Visit&& visit) {
    for (std::size_t second = 1; second < group.size(); ++second) {
      for (std::size_t first = 0; first < second; ++first) visit(group[first], group[second]);
    }
  }
  std::size_t size() const { return needs_.size(); }
  std::uint32_t number(RowId a, RowId b) const {
    return static_cast<std::uint32_t>(places_[std::max(a, b)].first_pair +
                                      places_[std::min(a, b)].at);
  }
  bool clash(RowId a, RowId b) const { return a != b && clashes_[number(a, b)]; }
  const std::vector<std::uint32_t>& needs(std::uint32_t pair) const { return needs_[pair]; }

 private:
  struct Place {
    std::size_t first_pair = 0;
    std::size_t at = 0;
    bool is_coloured = false;
  };
  IdVector<RowId, Place> places_;
  std::vector<bool> clashes_;
  Graph needs_;
};

// The best of a few greedy cliques, each begun at one of the rows that clash most.
std::vector<RowId> find_clique(const std::vector<RowId>& group, const Pairs& pairs) {
  std::vector<std::pair<std::ptrdiff_t, RowId>> ranked;
  ranked.reserve(group.size());
  for (const RowId row : group) {
    ranked.emplace_back(
        -std::ranges::count_if(group, [&](RowId other) { return pairs.clash(row, other); }), row);
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<RowId> best;
  for (std::size_t seed = 0; seed < std::min<std::size_t>(ranked.size(), 32); ++seed) {
    std::vector<RowId> clique{ranked[seed].second};
    for (const auto& entry : ranked) {
      const auto clashes = [&](RowId member) { return pairs.clash(member, entry.second); };
      if (std::ranges::all_of(clique, clashes)) clique.push_back(entry.second);
    }
    if (clique.size() > best.size()) best = clique;
  }
  return best;
}

class Colouring {
 public:
  /// With at most `spare` colours in all beyond those of the cliques.
  Colouring(const std::vector<std::vector<RowId>>& groups,
            const std::vector<std::vector<RowId>>& cliques, const Pairs& pairs, std::size_t spare)
      : groups_(groups), same_(variables(pairs.size())) {
    solver_.set("quiet", 1);
    for (std::size_t at = 0; at < groups.size(); ++at) {
      const std::size_t colours = std::min(groups[at].size(), cliques[at].size() + spare);
      colour_rows(groups[at], cliques[at], colours, spare);
      Pairs::for_each_in(groups[at], [&](RowId a, RowId b) { relate(a, b, pairs); });
    }
  }

  enum class Answer : std::uint8_t { unknown = 0, found = 10, impossible = 20 };

  Answer solve(std::size_t spare, std::uint64_t max_conflicts) {
    if (spare < more_than_.size()) clause({-more_than_[spare]});
    solver_.limit("conflicts", static_cast<int>(std::min<std::uint64_t>(max_conflicts, INT_MAX)));
    return static_cast<Answer>(solver_.solve());
  }

  void read(Partition& partition) {
    for (const std::vector<RowId>& group : groups_) {
      std::map<std::ptrdiff_t, RowId> first_of_colour;
      for (const RowId row : group) {
        const std::vector<int>& colours = colours_[row];
        const auto colour =
            std::ranges::find_if(colours, [&](int each) { return solver_.val(each) > 0; });
        partition[row] = first_of_colour.try_emplace(colour - colours.begin(), row).first->second;
      }
    }
  }

 private:
  std::vector<int> variables(std::size_t count) {
    std::vector<int> made(count);
    for (int& each : made) each = ++last_variable_;
    return made;
  }

  void clause(std::initializer_list<int> literals) {
    for (const int literal : literals) solver_.add(literal);
    solver_.add(0);
  }

  void colour_rows(const std::vector<RowId>& group, const std::vector<RowId>& clique,
                   std::size_t count, std::size_t spare) {
    const std::vector<int> used = variables(count);
    for (const RowId row : group) {
      const std::vector<int>& colours = colours_[row] = variables(count);
      for (const int colour : colours) solver_.add(colour);
      solver_.add(0);
      for (std::size_t colour = 0; colour < count; ++colour) {
        clause({-colours[colour], used[colour]});
        for (std::size_t other = 0; other < colour; ++other)
          clause({-colours[colour], -colours[other]});
      }
    }
    for (std::size_t colour = 0; colour < count; ++colour) {
      if (colour < clique.size()) {
        clause({colours_[clique[colour]][colour]});
      } else {
        clause({-used[colour], used[colour - 1]});
        count_colour(used[colour], spare);
      }
    }
  }

  // Counts the spare colours in use, in the encoding known as a sequential counter.
  void count_colour(int used, std::size_t spare) {
    const std::vector<int> next = variables(std::min(more_than_.size(), spare) + 1);
    clause({-used, next[0]});
    for (std::size_t count = 0; count < more_than_.size(); ++count) {
      clause({-more_than_[count], next[count]});
      if (count + 1 < next.size()) clause({-more_than_[count], -used, next[count + 1]});
    }
    more_than_ = next;
  }

  void relate(RowId a, RowId b, const Pairs& pairs) {
    const std::vector<int>& first = colours_[a];
    const std::vector<int>& second = colours_[b];
    const int same = same_[pairs.number(a, b)];
    if (pairs.clash(a, b)) clause({-same});
    for (std::size_t colour = 0; colour < first.size(); ++colour) {
      clause({-first[colour], -second[colour], same});
      clause({-same, -first[colour], second[colour]});
    }
    for (const std::uint32_t needed : pairs.needs(pairs.number(a, b)))
      clause({-same, same_[needed]});
  }

  const std::vector<std::vector<RowId>>& groups_;
  CaDiCaL::Solver solver_;
  int last_variable_ = 0;
  std::vector<int> same_;
  std::map<RowId, std::vector<int>> colours_;
  /// Variable n is true if more than n spare colours are used.
  std::vector<int> more_than_;
};

}  // namespace

ExactPartition merge_exactly(const Rows& rows, WindowSets& sets, std::uint64_t max_conflicts) {
  ExactPartition best{merge_greedily(rows, sets), rows_by_symbol(rows).size()};
  const std::vector<std::vector<RowId>> groups = contested_groups(rows, best.partition);
  std::size_t pair_count = 0;
  for (const std::vector<RowId>& group : groups) pair_count += group.size() * group.size() / 2;
  if (pair_count > max_pairs) return best;

  const Pairs pairs(rows, groups, sets);
  std::vector<std::vector<RowId>> cliques;
  for (const std::vector<RowId>& group : groups) {
    best.lower_bound += cliques.emplace_back(find_clique(group, pairs)).size() - 1;
  }
  const auto excess = [&] { return count_classes(best.partition) - best.lower_bound; };
  std::size_t clauses = 0;
  for (std::size_t at = 0; at < groups.size(); ++at) {
    const std::size_t size = groups[at].size();
    clauses += 2 * size * size * std::min(size, cliques[at].size() + excess());
  }
  if (excess() == 0 || clauses > max_clauses) return best;

  Colouring colouring(groups, cliques, pairs, excess() - 1);
  // Each round but the last gains a row, so this share keeps the total within the budget.
  const std::uint64_t share = max_conflicts / excess();
  while (excess() > 0 && share > 0) {
    const Colouring::Answer answer = colouring.solve(excess() - 1, share);
    if (answer == Colouring::Answer::unknown) break;
    if (answer == Colouring::Answer::found) colouring.read(best.partition);
    if (answer == Colouring::Answer::impossible) best.lower_bound = count_classes(best.partition);
  }
  return best;
}

}  // namespace llk
