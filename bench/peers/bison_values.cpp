// Bison, from tokens to a value.
#define PARSER_FILE <bison_values.inc>
#define PARSER_NAME "bison"
#include "bench/peers/yacc_values.hpp"
