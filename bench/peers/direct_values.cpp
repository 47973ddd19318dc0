// What `--format=yacc` makes of Bison's file as direct code.
#define PARSER_FILE <direct_values.inc>
#define PARSER_NAME "direct"
#include "bench/peers/yacc_values.hpp"
