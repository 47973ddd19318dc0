#include <gtest/gtest.h>

#include <set>

#include "compiler/views/graph/backtrack.hpp"
#include "tests/support/shell.hpp"
#include "tests/views/cases.hpp"

namespace llk::test {
namespace {

std::string ebnf_of(const std::string& rules) {
  const Compiled compiled("%token b c d e\n%%\n" + rules);
  const Ebnf ebnf(compiled.grammar(), true);
  const auto spell = [&](Symbol symbol) { return compiled.grammar().name(symbol); };
  std::string text;
  for (const Nonterminal id : ebnf.defined()) {
    text += spell(id) + " = " + ebnf.text(ebnf.definition(id), spell) + ';';
  }
  return text;
}

Backtracked backtrack_on(const Compiled& compiled, const SyntaxGraph& graph,
                         const Sentence& input) {
  return backtrack(graph, compiled.grammar().starts[0].symbol.nonterminal(), input, {});
}

// Whether the terminals of the pairs spell the input, in order.
bool spells_input(const SyntaxGraph& graph, const Backtracked& found, const Sentence& input) {
  Sentence words;
  for (const auto& [node, token] : found.pairs) {
    const Symbol value = graph.nodes[node].value.value();
    if (value.is_terminal() != token.has_value() || (token && *token != words.size())) return false;
    if (token && value != Terminal::end) words.push_back(value.terminal());
  }
  return words == input;
}

TEST(SyntaxGraph, HasTheFourSimplifications) {
  EXPECT_EQ(ebnf_of("A: b c d | b e d;"), "A = b ( c | e ) d;");
  EXPECT_EQ(ebnf_of("A: R A | d; R: b | c;"), "A = ( b | c ) A | d;");
  EXPECT_EQ(ebnf_of("A: b | A c b | A d b;"), "A = b { ( c | d ) b };");
  EXPECT_EQ(ebnf_of("A: b c? (d e)* e+;"), "A = b [ c ] { d e } e { e };");
  const Compiled shared("%token b c\n%%\nA: b | A c b;");
  EXPECT_EQ(
      show_graph(shared.grammar()),
      R"(// Edges: d, definition; a, alternative; s, successor. Terminals have a double border.
digraph syntax {
  rankdir=LR;
  d0 [label="A", shape=box];
  d0 -> n1 [label=d, style=bold];
  n1 [label="1: b", peripheries=2];
  n1 -> n2 [label=s];
  n2 [label="2: c", peripheries=2];
  n2 -> n3 [label=a, style=dashed];
  n2 -> n1 [label=s];
  n3 [label="3: ε"];
}
)");
}

TEST(SyntaxGraph, KeepsALoopThatWasMadeLeftRecursive) {
  EXPECT_EQ(ebnf_of("A: (b c)+ b?;"), "A = b c { b c } [ b ];");
  EXPECT_EQ(ebnf_of("A: b (c b)* c?;"), "A = b { c b } [ c ];");
  const Folder folder;
  folder.write("g.y", "%token b c\n%%\nA: (b c)+ b?;");
  EXPECT_EQ(folder.run("llk-tables --try 'b c b c b c b' g.y").code, 0);
}

TEST(SyntaxGraph, GraphvizShowsNamesAsTheyAre) {
  const Ran ran = Folder().run(
      "llk-tables --show=graph \"$SOURCE\"/tests/views/grammars/hostile.y | dot -Tsvg");
  EXPECT_EQ(ran.code, 0);
  EXPECT_EQ(ran.err, "");
  EXPECT_NE(ran.out.find(R"(&quot;\&quot;&amp;amp;\\&quot;</text>)"), std::string::npos) << ran.out;
  EXPECT_NE(ran.out.find("&quot;→&quot;</text>"), std::string::npos);
}

TEST(Backtracking, AgreesWithTheTables) {
  std::size_t exact = 0;
  const std::vector<ViewCase> cases = view_cases(120);
  for (const ViewCase& each : cases) {
    const Compiled& compiled = each.compiled;
    const SyntaxGraph graph = make_syntax_graph(compiled.grammar());
    std::set<std::tuple<std::uint32_t, NodeId, NodeId>> nodes;
    for (const SyntaxNode& node : std::span(graph.nodes).subspan(1)) {
      nodes.emplace(node.value ? node.value->bits() + 1 : 0, node.alternative, node.successor);
    }
    ASSERT_EQ(nodes.size(), graph.nodes.size() - 1) << each.text;
    // A resolved conflict may cost the table some sentences.
    const bool is_exact =
        !compiled.data().converted ||
        (compiled.diagnostics.all().empty() && !compiled.grammar().expected_shift_reduce &&
         std::ranges::none_of(compiled.grammar().terminals, &TerminalDeclaration::precedence));
    exact += is_exact ? 1 : 0;
    llkrt::Parser parser(compiled.table());
    for (const auto& [input, outcome] : each.inputs) {
      SCOPED_TRACE(each.text + compiled.spell(input));
      const Backtracked found = backtrack_on(compiled, graph, input);
      ASSERT_TRUE(found.accepted ? spells_input(graph, found, input) : !outcome);
      if (!is_exact || outcome) continue;
      ASSERT_FALSE(found.accepted);
      const llkrt::SyntaxError& error = parser.parse(input).errors.at(0);
      ASSERT_EQ(found.furthest, error.token);
      ASSERT_TRUE(std::ranges::is_permutation(found.expected, error.expected));
    }
  }
  EXPECT_GT(exact, cases.size() / 3);
  std::cout << cases.size() << " grammars, " << exact << " without a resolved conflict\n";
}

TEST(Backtracking, StaysCubicWhereParsesAreExponential) {
  const Compiled compiled("%token a b\n%%\nS: A b; A: B A | a; B: A | A A;");
  const SyntaxGraph graph = make_syntax_graph(compiled.grammar());
  const auto steps = [&](std::size_t length) {
    const Backtracked found =
        backtrack_on(compiled, graph, Sentence(length, compiled.tokens("a")[0]));
    EXPECT_EQ(found.furthest, length);
    return found.steps;
  };
  EXPECT_LE(steps(120), 9 * steps(60));
}

TEST(Backtracking, RejectsARightRecursiveListInLinearTime) {
  for (const char* rules :
       {"S: L c; L: %empty | a M; M: %empty | b a M;", "S: L c; L: a | a b L;",
        "S: L c; L: a M | a; M: b L;", "S: L b c c; L: E b L | E; E: a | c L c;"}) {
    const Compiled compiled(std::string("%token a b c\n%%\n") + rules);
    const SyntaxGraph graph = make_syntax_graph(compiled.grammar());
    const Sentence element = compiled.tokens("a b");
    const auto steps = [&](std::size_t length) {
      Sentence input;
      while (input.size() < length) input.insert(input.end(), element.begin(), element.end());
      input.push_back(element[1]);
      const Backtracked found = backtrack_on(compiled, graph, input);
      EXPECT_FALSE(found.accepted);
      EXPECT_EQ(found.furthest, length);
      return found.steps;
    };
    EXPECT_LE(steps(4000), 11 * steps(400)) << rules;
  }
}

TEST(Backtracking, FindsATrailingCommaInLittleMemory) {
  const Ran ran = Folder().run(R"((echo -n '['; yes 1, | head -20000 | tr -d '\n'; echo ']') |
llk-tables --limit memory=50 --try - "$SOURCE/tables/json/json.y")");
  EXPECT_EQ(ran.code, 1);
  EXPECT_TRUE(ran.err.starts_with("<stdin>:1:40002: error: unexpected ']'")) << ran.err;
}

TEST(Backtracking, ListsNonterminalsThatEndTogetherInnermostFirst) {
  const Folder folder;
  folder.write("g.y", "%token a b c\n%%\nS: A c A; A: a B; B: b C; C: a | c S;");
  EXPECT_EQ(folder.run("llk-tables --try 'a b a c a b a' g.y | awk '{printf $NF}'").out,
            "abaCBAcabaCBA");
}

TEST(Backtracking, TriesAGrammarThatHasNoTable) {
  const Folder folder;
  folder.write("g.y", "%token a\n%%\nP: %empty | a | a P a | '+' P '+';");
  folder.write("input", "a + + a");
  const Ran accepted = folder.run("llk-tables --try input g.y && ls");
  EXPECT_EQ(accepted.out,
            "(1, a)  a\n(5, +)  '+'\n(6, )   P\n(7, +)  '+'\n(2, )   P\n(3, a)  a\ng.y\ninput\n");
  const Ran rejected = folder.run("llk-tables --as-written --try 'a +' g.y");
  EXPECT_EQ(rejected.code, 1);
  EXPECT_NE(rejected.err.find("<input>:1:4: error: unexpected end of input, expected "),
            std::string::npos)
      << rejected.err;
  const Ran deep = folder.run("yes a | head -5000 | llk-tables --limit memory=1 --try - g.y");
  EXPECT_EQ(deep.code, 3) << deep.err;
}

}  // namespace
}  // namespace llk::test
