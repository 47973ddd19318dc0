//@@ The typed views of a tree; see llkrt/tree_view.hpp. A field may have the name of a macro, so
//@@ any such macro is put aside meanwhile.
//@ insert hide_macros
namespace tree_view {

//@ insert classes
// Calls `yyvisitor` with the node as its view, or else as a llkrt::Node, and gives the result.
template <class YyVisitor>
decltype(auto) visit(llkrt::Node yynode, YyVisitor&& yyvisitor) {
  const std::optional<llkrt::Nonterminal> yysymbol = yynode.nonterminal();
  switch (yysymbol ? static_cast<int>(*yysymbol) : -1) {
    //@ insert cases
    default: return yyvisitor(yynode);
  }
}

// Visits `yytop` and all under it, parents first and without recursion. Nodes that the visitor does
// not take are passed over. If it returns false for a node, that node's children are left out.
template <class YyVisitor>
void walk(llkrt::Node yytop, YyVisitor&& yyvisitor) {
  const auto yyoffer = [&](const auto& yyview) { return llkrt::offer_view(yyvisitor, yyview); };
  for (llkrt::Cursor yycursor(yytop); yycursor; yycursor.next()) {
    if (yycursor.entering() && !tree_view::visit(yycursor.node(), yyoffer))
      yycursor.skip_children();
  }
}

}
//@ insert restore_macros
