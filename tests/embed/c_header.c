/* Shows that the header is C99 and that its functions link from C. */
#include <llkrt/llkrt.h>

int count_nodes_in_c(const llkrt_tree* tree) {
  int count = 0;
  llkrt_node node = llkrt_tree_root(tree);
  while (node.tree != NULL) {
    llkrt_node next = llkrt_node_first_child(node);
    ++count;
    while (next.tree == NULL && node.tree != NULL) {
      next = llkrt_node_next_sibling(node);
      if (next.tree == NULL) node = llkrt_node_parent(node);
    }
    node = next;
  }
  return count;
}
