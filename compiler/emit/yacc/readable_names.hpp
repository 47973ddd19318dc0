// A yacc grammar's names were chosen for its programmer, and its scanner is not known. So what a
// message calls a token is guessed from the grammar alone:
//
//   '+'  "while"           are shown in single quotes;
//   "number" "end of line" describe their tokens, and are shown without;
//   LEX_IF  tIDENT  ADD_P  lose a prefix or suffix that many tokens share;
//   T_RPAREN  SEMICOLON    become ')' and ';'.
#pragma once

#include "compiler/grammar/grammar.hpp"
#include "lib/format/table_data.hpp"

namespace llk {

/// Replaces the names in `table`, which was made from `grammar`, by those that messages show.
void give_readable_names(TableData& table, const Grammar& grammar);

}  // namespace llk
