// An accessor's type follows from the children that can have its field. It is a range if there can
// be several, and it has a view's type if they are all of that view.
#include "compiler/emit/cpp/tree_views.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <set>

#include "compiler/base/unique_names.hpp"
#include "compiler/emit/cpp/names.hpp"
#include "compiler/emit/skeleton.hpp"
#include "compiler/ll/pack_sections.hpp"
#include "cpp_skeletons.hpp"

namespace llk {
namespace {

/// The children of a node that have one field.
struct FieldChildren {
  /// Each by its Symbol::bits.
  std::set<std::uint32_t> symbols;
  bool can_be_several = false;
};

/// By field. The empty name is for those that have none yet.
using ChildrenByField = std::map<std::string_view, FieldChildren>;

enum class Together : std::uint8_t { both, either };

void add_children(FieldChildren& all, const FieldChildren& more, Together together) {
  const bool adds_up = together == Together::both && !all.symbols.empty();
  all.can_be_several = all.can_be_several || more.can_be_several || adds_up;
  all.symbols.insert(more.symbols.begin(), more.symbols.end());
}

std::string camel_case(const std::string& name) {
  std::string camel;
  bool starts_word = true;
  for (const char c : name) {
    if (c != '_') camel += starts_word ? static_cast<char>(std::toupper(c)) : c;
    starts_word = c == '_';
  }
  const bool has_small_letter =
      std::ranges::any_of(camel, [](unsigned char c) { return std::islower(c); });
  const bool starts_well =
      !camel.empty() && std::isalpha(camel[0]) != 0 && !camel.starts_with("Yy");
  // A name in capitals is likely to be a macro's.
  if (!starts_well) return "Node" + camel;
  return has_small_letter || camel.size() == 1 ? camel : camel + "Node";
}

class TreeViewWriter {
 public:
  TreeViewWriter(CodeWriter& out, const Grammar& grammar, const std::string& name_space)
      : out_(out),
        grammar_(grammar),
        scope_("::" + name_space + "::tree_view::"),
        field_names_(pack_sections(grammar).fields.names) {
    find_views();
    for (View& view : views_) find_accessors(view);
  }

  void write() {
    SkeletonValues values;
    values.inserts = {
        {"hide_macros", [this] { write_for_names("#pragma push_macro(\"{0}\")\n#undef {0}\n"); }},
        {"classes", [this] { write_classes(); }},
        {"cases", [this] { write_cases(); }},
        {"restore_macros", [this] { write_for_names("#pragma pop_macro(\"{0}\")\n"); }},
    };
    write_skeleton(out_, cpp_skeletons::views_hpp, values);
  }

 private:
  struct Accessor {
    std::string name;
    std::string type;
    std::size_t field;
  };
  struct View {
    std::string name;
    std::vector<Nonterminal> symbols;
    std::vector<Accessor> accessors;
  };

  void find_views() {
    using Origin = NonterminalDeclaration::Origin;
    UniqueNames taken;
    taken.take("ViewOf", '_');
    std::map<std::string, std::size_t> by_spelling;
    for (const Nonterminal id : grammar_.nonterminals.ids()) {
      const NonterminalDeclaration& symbol = grammar_.nonterminals[id];
      const bool is_shown = symbol.origin == Origin::written || symbol.origin == Origin::instance;
      if (!is_shown || symbol.rules.empty()) continue;
      const std::string spelling = symbol.name.substr(0, symbol.name.find_first_of("(#"));
      const auto [entry, is_new] = by_spelling.try_emplace(spelling, views_.size());
      if (is_new) views_.push_back({taken.take(camel_case(cpp_word(spelling)), '_')});
      views_[entry->second].symbols.push_back(id);
      view_of_[id] = entry->second;
    }
  }

  // The recursion is as deep as EBNF expressions nest, which the reader limits.
  const ChildrenByField& children_of(Nonterminal symbol) {
    if (const auto known = children_.find(symbol); known != children_.end()) return known->second;
    ChildrenByField all;
    bool repeats = false;
    for (const Rule rule : grammar_.nonterminals[symbol].rules) {
      ChildrenByField own;
      for (const Use& use : grammar_.rules[rule].right) {
        if (use.symbol == symbol && grammar_.is_hidden(rule)) {
          repeats = true;
        } else {
          add_use(use, own);
        }
      }
      for (const auto& [field, children] : own)
        add_children(all[field], children, Together::either);
    }
    for (auto& [field, children] : all)
      children.can_be_several = children.can_be_several || repeats;
    return children_[symbol] = std::move(all);
  }

  void add_use(const Use& use, ChildrenByField& to) {
    const bool is_hidden =
        !use.symbol.is_terminal() && grammar_.nonterminals[use.symbol.nonterminal()].is_hidden();
    const ChildrenByField itself{{"", {{use.symbol.bits()}}}};
    for (const auto& [field, children] :
         is_hidden ? children_of(use.symbol.nonterminal()) : itself) {
      if (field.empty() && use.field.empty() && use.role == UseRole::separator) continue;
      add_children(to[field.empty() ? use.field : field], children, Together::both);
    }
  }

  std::string type_of(const FieldChildren& children) const {
    std::set<std::string> types;
    for (const std::uint32_t bits : children.symbols) {
      const Symbol symbol = Symbol::from_bits(bits);
      const bool has_view = !symbol.is_terminal() && view_of_.contains(symbol.nonterminal()) &&
                            !grammar_.nonterminals[symbol.nonterminal()].is_transparent;
      types.insert(has_view ? scope_ + views_[view_of_.at(symbol.nonterminal())].name
                            : "llkrt::Node");
    }
    const std::string one = types.size() == 1 ? *types.begin() : "llkrt::Node";
    return children.can_be_several ? fmt::format("llkrt::Node::Fields<{}>", one) : one;
  }

  void find_accessors(View& view) {
    ChildrenByField all;
    for (const Nonterminal symbol : view.symbols) {
      for (const auto& [field, children] : children_of(symbol))
        add_children(all[field], children, Together::either);
    }
    all.erase("");
    UniqueNames taken;
    for (const std::string& name : {view.name, std::string("ViewOf"), std::string("matches")})
      taken.take(name, '_');
    for (const auto& [field, children] : all) {
      const std::size_t number = std::ranges::find(field_names_, field) - field_names_.begin();
      view.accessors.push_back(
          {taken.take(cpp_member_name(field), '_'), type_of(children), number});
    }
  }

  void write_for_names(fmt::format_string<const std::string&> format) {
    std::set<std::string> names{"tree_view", "visit", "walk"};
    for (const View& view : views_) {
      names.insert(view.name);
      for (const Accessor& accessor : view.accessors) names.insert(accessor.name);
    }
    for (const std::string& name : names) out_ << fmt::format(format, name);
  }

  void write_classes() {
    for (const View& view : views_) out_ << fmt::format("struct {};\n", view.name);
    for (const View& view : views_) {
      std::vector<std::size_t> numbers;
      numbers.reserve(view.symbols.size());
      for (const Nonterminal symbol : view.symbols) numbers.push_back(index(symbol));
      out_ << fmt::format("\nstruct {} : llkrt::ViewOf<{}> {{\n  using ViewOf::ViewOf;\n",
                          view.name, fmt::join(numbers, ", "));
      for (const Accessor& each : view.accessors)
        out_ << fmt::format("  {} {}() const;\n", each.type, each.name);
      out_ << "};\n";
    }
    out_ << "\n";
    for (const View& view : views_) {
      for (const Accessor& each : view.accessors) {
        out_ << fmt::format(
            "inline auto {0}::{1}() const -> {2} {{\n"
            "  return {2}(llkrt::Node::field(llkrt::FieldId{{{3}}}));\n}}\n",
            view.name, each.name, each.type, each.field);
      }
    }
    out_ << "\n";
  }

  void write_cases() {
    for (const auto& [symbol, view] : view_of_) {
      out_ << fmt::format("    case {}: return yyvisitor({}(yynode));\n", index(symbol),
                          views_[view].name);
    }
  }

  CodeWriter& out_;
  const Grammar& grammar_;
  const std::string scope_;
  /// By number, as in the table.
  const std::vector<std::string> field_names_;
  std::vector<View> views_;
  std::map<Nonterminal, std::size_t> view_of_;
  std::map<Nonterminal, ChildrenByField> children_;
};

}  // namespace

void write_tree_views(CodeWriter& out, const Grammar& grammar, const std::string& name_space) {
  TreeViewWriter(out, grammar, name_space).write();
}

}  // namespace llk
