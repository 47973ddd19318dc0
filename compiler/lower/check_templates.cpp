// A template expands for ever if an argument grows on its way round a cycle of uses, as in
//
//     %rule nest(X): X | nest(option(X));
//
// To find that, each parameter is a node of a graph, with an edge to each parameter that it is
// passed to. An edge *grows* if the argument is more than the bare parameter. Expansion ends
// exactly if no cycle has such an edge. An `%inline` template must not lead to itself at all.
#include "compiler/lower/check_templates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "compiler/base/graph.hpp"
#include "compiler/read/yacc/template_names.hpp"

namespace llk {
namespace {

bool mentions(const Expression& expression, std::string_view name) {
  if (expression.kind == Expression::Kind::symbol) return expression.word.text == name;
  return std::ranges::any_of(expression.parts,
                             [&](const Expression& part) { return mentions(part, name); });
}

class TemplateChecker {
 public:
  TemplateChecker(const GrammarSyntax& syntax, Diagnostics& diagnostics)
      : syntax_(syntax), diagnostics_(diagnostics) {}

  void run() {
    for (const TemplateSyntax& each : syntax_.templates) add_definition(each);
    for (const TemplateSyntax& each : syntax_.templates) visit(each.alternatives, &each);
    for (const auto& statement : syntax_.statements) {
      if (const auto* rule = std::get_if<RuleSyntax>(&statement)) {
        check_not_template(rule->left);
        visit(rule->alternatives, nullptr);
      }
    }
    check_cycles();
    if (has_failed_) throw Stopped();
  }

 private:
  /// A template is a node of the graph too, and its parameters are the nodes after it.
  struct Known {
    const TemplateSyntax* definition;
    std::uint32_t node;
  };
  /// An edge that must be in no cycle.
  struct Suspect {
    std::uint32_t from;
    std::uint32_t to;
    const Expression* use;
    std::string_view reason;
  };

  Diagnostic& fail(Problem problem, Location location, std::string text) {
    has_failed_ = true;
    return diagnostics_.error(problem, location, std::move(text));
  }

  void check_not_template(const Word& name) {
    const auto found = known_.find(name.text);
    if (found == known_.end()) return;
    fail(Problem::redeclared, name.location, fmt::format("{} is a template already", name.text))
        .note(found->second.definition->name.location, "it is defined here");
  }

  void add_definition(const TemplateSyntax& definition) {
    check_not_template(definition.name);
    known_.try_emplace(definition.name.text,
                       Known{&definition, static_cast<std::uint32_t>(graph_.size())});
    graph_.resize(graph_.size() + 1 + definition.parameters.size());
    for (const Word& parameter : definition.parameters) {
      if (&*std::ranges::find(definition.parameters, parameter.text, &Word::text) == &parameter)
        continue;
      fail(Problem::redeclared, parameter.location,
           fmt::format("two parameters are named {}", parameter.text));
    }
  }

  /// `host` is the template that they stand in, or null.
  void visit(const std::vector<AlternativeSyntax>& alternatives, const TemplateSyntax* host) {
    // A second definition has been reported, and has no nodes.
    if (host != nullptr && known_.at(host->name.text).definition != host) return;
    for (const AlternativeSyntax& alternative : alternatives) {
      for (const Expression& element : alternative.elements) visit(element, host);
    }
  }

  void visit(const Expression& expression, const TemplateSyntax* host) {
    for (const Expression& part : expression.parts) visit(part, host);
    if (expression.kind != Expression::Kind::use) return;
    const auto callee = known_.find(expression.word.text);
    const bool is_built_in = callee == known_.end();
    const std::size_t arity = is_built_in ? find_built_in(expression.word.text)->arity
                                          : callee->second.definition->parameters.size();
    if (expression.parts.size() != arity) {
      report_arity(expression, arity);
    } else if (host != nullptr && !is_built_in) {
      add_edges(known_.at(host->name.text), callee->second, expression);
    }
  }

  void report_arity(const Expression& use, std::size_t arity) {
    Diagnostic& error =
        fail(Problem::template_arguments, use.location,
             fmt::format("the template {} takes {} argument{}, not {}", use.word.text, arity,
                         arity == 1 ? "" : "s", use.parts.size()));
    if (arity > 0 && use.parts.size() > arity)
      error.note("several symbols are one argument if they stand in brackets of their own");
  }

  void add_edges(const Known& host, const Known& callee, const Expression& use) {
    if (host.definition->is_inline && callee.definition->is_inline) {
      graph_[host.node].push_back(callee.node);
      suspects_.push_back({host.node, callee.node, &use, "it is %inline, and leads to itself"});
    }
    for (std::uint32_t own = 0; own < host.definition->parameters.size(); ++own) {
      for (std::uint32_t at = 0; at < use.parts.size(); ++at) {
        if (!mentions(use.parts[at], host.definition->parameters[own].text)) continue;
        const std::uint32_t from = host.node + 1 + own;
        const std::uint32_t to = callee.node + 1 + at;
        graph_[from].push_back(to);
        if (use.parts[at].kind == Expression::Kind::symbol) continue;
        suspects_.push_back({from, to, &use, "its argument grows each time round"});
      }
    }
  }

  void check_cycles() {
    std::vector<std::uint32_t> component_of(graph_.size());
    for (const std::vector<std::uint32_t>& component : components(graph_)) {
      for (const std::uint32_t node : component) component_of[node] = component[0];
    }
    for (const Suspect& suspect : suspects_) {
      if (component_of[suspect.from] != component_of[suspect.to]) continue;
      fail(Problem::endless_template, suspect.use->location,
           fmt::format("the template {} expands for ever: {}", suspect.use->word.text,
                       suspect.reason));
      return;
    }
  }

  const GrammarSyntax& syntax_;
  Diagnostics& diagnostics_;
  bool has_failed_ = false;
  std::map<std::string_view, Known> known_;
  Graph graph_;
  std::vector<Suspect> suspects_;
};

}  // namespace

void check_templates(const GrammarSyntax& syntax, Diagnostics& diagnostics) {
  TemplateChecker(syntax, diagnostics).run();
}

}  // namespace llk
