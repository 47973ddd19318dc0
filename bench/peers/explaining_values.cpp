// The direct code again, with --explain-errors. The header gives the functions that the parser
// declares their linkage, since the parser is included in a namespace.
#include <llkrt/explain.h>

#define PARSER_FILE <explaining_values.inc>
#define PARSER_NAME "explaining"
#include "bench/peers/yacc_values.hpp"
