// What `--format=yacc` makes of Bison's file as bytecode.
#define PARSER_FILE <bytecode_values.inc>
#define PARSER_NAME "bytecode"
#include "bench/peers/yacc_values.hpp"
