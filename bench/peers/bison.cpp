// Bison, from tokens to reductions.
#define PARSER_FILE <bison.inc>
#define PARSER_NAME "bison"
#define REDUCED(rule) *context.out++ = static_cast<std::uint16_t>(rule)
#include "bench/peers/yacc_reductions.hpp"
