// What `llk-tables --format=yacc` makes of Bison's file, from tokens to reductions.
#include <llkrt/yacc.h>

#define PARSER_FILE <stand_in.inc>
#define PARSER_NAME "stand-in"
// The file's actions name the rule by a variable of Bison's. This is ours.
#define REDUCED(rule) *context.out++ = static_cast<std::uint16_t>(yyllk_move)
#include "bench/peers/yacc_reductions.hpp"
