#include "compiler/ll/minimize/minimize.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include "tests/support/compiled.hpp"
#include "tests/support/random_grammar.hpp"

namespace llk::test {
namespace {

std::size_t rows_of(const std::string& grammar, unsigned k, Minimize minimize,
                    Algorithm algorithm = Algorithm::tokuda) {
  return Compiled(grammar,
                  {.algorithm = algorithm, .k = k, .minimize = minimize, .as_written = true})
      .data()
      .rows.size();
}

TEST(PapersExample, RowsStopsAndDelays) {
  const struct {
    Algorithm algorithm;
    Minimize minimize;
    std::size_t rows;
    std::size_t stops_after;
  } lines[] = {{Algorithm::tokuda, Minimize::none, 12, 1},
               {Algorithm::tokuda, Minimize::terminals, 8, 2},
               {Algorithm::tokuda, Minimize::greedy, 6, 2},
               {Algorithm::tokuda, Minimize::exact, 6, 2},
               {Algorithm::lewis_stearns, Minimize::none, 8, 2},
               {Algorithm::wood, Minimize::none, 6, 2},
               {Algorithm::tokuda, Minimize::guarded, 6, 1}};
  for (const auto& line : lines) {
    const Compiled paper =
        Compiled::shipped("paper", {.algorithm = line.algorithm, .minimize = line.minimize});
    const llkrt::Table table = paper.table();
    EXPECT_EQ(table.k(), 2U);
    EXPECT_EQ(table.row_count(), line.rows);
    const llkrt::SyntaxError error = llkrt::Parser(table).parse("( a a )").errors.at(0);
    EXPECT_EQ(error.detected, line.stops_after);
    EXPECT_EQ(error.delay(), line.stops_after - 1);
    EXPECT_EQ(parse(table, paper.tokens("'(' '(' a ')' ')'")).reductions(),
              (std::vector<unsigned>{4, 3, 2}));
  }
}

TEST(Minimize, AMergedTerminalRowChecksTheUnionOfItsWindows) {
  const auto stop = [](Algorithm algorithm, Minimize minimize) {
    const Compiled compiled("%%\ns: 'a' 'b' 'c' 'd';",
                            {.algorithm = algorithm, .k = 2, .minimize = minimize});
    return llkrt::Parser(compiled.table()).parse("a b d").errors.at(0).detected;
  };
  EXPECT_EQ(stop(Algorithm::tokuda, Minimize::terminals), 1U);
  EXPECT_EQ(stop(Algorithm::lewis_stearns, Minimize::none), 2U);
}

TEST(Minimize, StrongGrammarsNeedOneRowForEachSymbol) {
  EXPECT_EQ(rows_of("%%\nS: 'a' T | %empty; T: S 'b' S;", 1, Minimize::greedy), 5U);
  for (unsigned seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const unsigned k = 1 + seed % 3;
    const RandomGrammar grammar = RandomGrammar::ll(random, k);
    std::set<char> symbols;
    for (const auto& each : grammar.productions) {
      symbols.insert(each.lhs);
      symbols.insert(each.rhs.begin(), each.rhs.end());
    }
    for (const Minimize minimize : {Minimize::greedy, Minimize::exact, Minimize::guarded}) {
      ASSERT_EQ(rows_of(grammar.text(), k, minimize), symbols.size() + 1) << grammar.text();
    }
  }
}

TEST(Minimize, PushesBelongToAWindowAndNotToARule) {
  EXPECT_EQ(
      rows_of("%%\nS: 'p' Y | 'q' Y 'c' | 'r' Z 'c' | 's' Z 'a'; Y: X; Z: X; X: 'a' | %empty;", 2,
              Minimize::exact),
      12U);
}

/// Tries every partition of the nonterminal rows, reading the table cell by cell.
class BruteForce {
 public:
  BruteForce(const Rows& rows, const WindowSets& sets)
      : rows_(rows), class_of_(merge_terminals(rows)) {
    for (const BuiltRow& row : rows.rows) {
      cells_.emplace_back();
      for (const BuiltCase& each : row.cases) {
        for (const Window& window : sets.list(each.windows, SIZE_MAX))
          cells_.back()[window] = &each;
      }
    }
    search(0);
  }
  std::size_t fewest() const { return fewest_; }

 private:
  bool is_closed() const {
    for (const RowId a : class_of_.ids()) {
      for (const RowId b : IdRange<RowId>(index(a))) {
        if (class_of_[a] != class_of_[b]) continue;
        for (const auto& [window, mine] : cells_[a]) {
          const auto theirs = cells_[b].find(window);
          if (theirs == cells_[b].end()) continue;
          const auto together = [&](RowId p, RowId q) { return class_of_[p] == class_of_[q]; };
          if (mine->alternative != theirs->second->alternative ||
              !std::ranges::equal(mine->pushes, theirs->second->pushes, together)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  void search(std::size_t at) {
    if (at == class_of_.size()) {
      if (count_classes(class_of_) < fewest_ && is_closed()) fewest_ = count_classes(class_of_);
      return;
    }
    const auto row = make_id<RowId>(at);
    if (rows_.rows[row].symbol.is(Element::Kind::terminal)) return search(at + 1);
    for (const RowId first : IdRange<RowId>(at + 1)) {
      if (rows_.rows[first].symbol != rows_.rows[row].symbol ||
          (first != row && class_of_[first] != first))
        continue;
      class_of_[row] = first;
      search(at + 1);
    }
  }

  const Rows& rows_;
  Partition class_of_;
  IdVector<RowId, std::map<Window, const BuiltCase*>> cells_;
  std::size_t fewest_ = SIZE_MAX;
};

TEST(Minimize, ExactEqualsBruteForceOnGrammarsThatAreNotStrong) {
  std::size_t compared = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const unsigned k = 2 + seed % 2;
    const std::string text = RandomGrammar::ll_not_strong(random, k).text();
    const Compiled exact(text, {.k = k, .minimize = Minimize::exact, .as_written = true});
    Lookahead lookahead(exact.compilation.plan->grammar, k, {});
    const Rows rows = build_rows(lookahead, Policy::tokuda);
    if (std::ranges::count_if(rows.rows, [](const BuiltRow& row) { return !row.cases.empty(); }) >
        11)
      continue;
    ++compared;
    ASSERT_EQ(exact.data().rows.size(), BruteForce(rows, lookahead.sets()).fewest() + 1) << text;
    EXPECT_EQ(exact.compilation.built->lower_bound, exact.data().rows.size());
  }
  EXPECT_GT(compared, 150U);
}

using Edges = std::vector<std::pair<std::size_t, std::size_t>>;

bool is_colourable(const Edges& edges, std::size_t vertices, std::size_t colours,
                   std::vector<std::size_t> given = {}) {
  if (given.size() == vertices) return true;
  for (given.push_back(0); given.back() < std::min(colours, given.size()); ++given.back()) {
    const auto clashes = [&](auto edge) {
      return edge.second + 1 == given.size() && given[edge.first] == given.back();
    };
    if (std::ranges::none_of(edges, clashes) && is_colourable(edges, vertices, colours, given))
      return true;
  }
  return false;
}

// As in Theorem 5.1: a row for each vertex, and for each edge a window on which its ends push two
// rows that cannot merge. Those two are the only other rows.
ExactPartition minimize_graph(const Edges& edges, std::size_t vertices, std::uint64_t budget,
                              std::size_t& greedy) {
  WindowSets sets(edges.size() + 1, 1, {});
  const auto window = [&](std::size_t number) {
    return sets.prepend(make_id<Terminal>(number), Windows::none);
  };
  Rows rows;
  for (std::uint32_t side = 0; side < 2; ++side)
    rows.rows.add({GoalId{0}, {}, {{window(0), side, {}}}});
  for (std::size_t vertex = 0; vertex < vertices; ++vertex) rows.rows.add({GoalId{1}, {}, {}});
  for (std::size_t at = 0; at < edges.size(); ++at) {
    rows.rows.at(2 + edges[at].first).cases.push_back({window(at + 1), 0, {RowId{0}}});
    rows.rows.at(2 + edges[at].second).cases.push_back({window(at + 1), 0, {RowId{1}}});
  }
  greedy = count_classes(merge_greedily(rows, sets));
  return merge_exactly(rows, sets, budget);
}

TEST(Minimize, ExactFindsTheChromaticNumber) {
  std::size_t beat_greedy = 0;
  for (unsigned seed = 0; seed < 150; ++seed) {
    Random random(seed);
    const std::size_t vertices = 4 + seed % 9;
    Edges edges;
    for (std::size_t second = 1; second < vertices; ++second) {
      for (std::size_t first = 0; first < second; ++first) {
        if (random.below(5) < 2) edges.emplace_back(first, second);
      }
    }
    std::size_t chromatic = 1;
    while (!is_colourable(edges, vertices, chromatic)) ++chromatic;
    std::size_t greedy = 0;
    const ExactPartition exact = minimize_graph(edges, vertices, 100'000, greedy);
    ASSERT_EQ(count_classes(exact.partition), chromatic + 2) << seed;
    EXPECT_EQ(exact.lower_bound, chromatic + 2);
    beat_greedy += greedy > chromatic + 2 ? 1 : 0;
  }
  EXPECT_GT(beat_greedy, 10U);
}

TEST(Minimize, ExactSaysWhenItsBudgetDidNotSuffice) {
  // Mycielski's graphs have no triangle, and need one more colour at each step.
  Edges edges{{0, 1}};
  std::size_t vertices = 2;
  for (int step = 0; step < 3; ++step, vertices = 2 * vertices + 1) {
    for (const auto& [a, b] : Edges(edges))
      edges.insert(edges.end(), {{a, vertices + b}, {b, vertices + a}});
    for (std::size_t twin = vertices; twin < 2 * vertices; ++twin)
      edges.emplace_back(twin, 2 * vertices);
  }
  std::size_t greedy = 0;
  EXPECT_EQ(minimize_graph(edges, vertices, 3, greedy).lower_bound, 2U + 2);
  EXPECT_EQ(minimize_graph(edges, vertices, 200'000, greedy).lower_bound, 5U + 2);
}

TEST(Size, WideAndDeepLookaheadIsShared) {
  std::string grammar = "%%\ns: w w w w w 'X' | w w w w w 'Y';\n";
  for (int token = 0; token < 40; ++token) grammar += fmt::format("w: \"t{}\";\n", token);
  CompileOptions options{.k = 6, .minimize = Minimize::none, .as_written = true};
  options.limits.memory = 4;
  llkrt::Parser parser(Compiled(grammar, options).table());
  EXPECT_TRUE(parser.parse("t1 t39 t0 t7 t7 Y").accepted());
  EXPECT_EQ(parser.parse("t1 t39 t0 t7 Y").errors.at(0).expected.size(), 40U);
}

TEST(Size, AutoGuardsOnlyLargeTables) {
  EXPECT_EQ(Compiled::shipped("dot").data().minimize, Minimize::none);
  const Compiled lua = Compiled::shipped("lua", {.k = 3});
  EXPECT_EQ(lua.data().minimize, Minimize::guarded);
  EXPECT_EQ(lua.data().rows.size(),
            Compiled::shipped("lua", {.algorithm = Algorithm::wood}).data().rows.size());
}

}  // namespace
}  // namespace llk::test
