/* count TABLE TEXT: how many nodes the text's tree has. */
#include <llkrt/llkrt.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char** argv) {
  char message[200] = "usage: count TABLE TEXT";
  llkrt_table* table =
      argc == 3 ? llkrt_table_load_binary_file(argv[1], message, sizeof message) : NULL;
  llkrt_parser* parser = table == NULL ? NULL : llkrt_parser_new(table);
  llkrt_tree* tree = NULL;
  llkrt_table_free(table);
  if (parser == NULL) {
    puts(message);
    return 2;
  }
  llkrt_parser_set(parser, LLKRT_OPTION_BUILD_TREE, 1);
  if (llkrt_parser_parse(parser, argv[2], strlen(argv[2])) == LLKRT_ACCEPTED) {
    tree = llkrt_parser_tree(parser);
  }
  if (tree != NULL) printf("%zu nodes\n", llkrt_tree_size(tree));
  fputs(llkrt_parser_describe(parser, NULL), stdout);
  llkrt_tree_free(tree);
  llkrt_parser_free(parser);
  return 0;
}
