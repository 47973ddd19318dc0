/* Sums modulo 2^64, one to a line. Bison and llk-tables both compile this file. */
%code requires {
#include <cstdint>
}

%define api.value.type {std::uint64_t}
%parse-param {std::uint64_t*& results}

%token NUMBER NEWLINE OPEN "(" CLOSE ")" PLUS "+" MINUS "-" TIMES "*" DIVIDE "/"
%left "+" "-"
%left "*" "/"
%precedence SIGN

%%

lines
  : %empty
  | lines sum NEWLINE     { *results++ = $2; }
  ;

sum
  : NUMBER                { $$ = $1; }
  | sum "+" sum           { $$ = $1 + $3; }
  | sum "-" sum           { $$ = $1 - $3; }
  | sum "*" sum           { $$ = $1 * $3; }
  | sum "/" sum           { $$ = $3 == 0 ? 0 : $1 / $3; }
  | "-" sum %prec SIGN    { $$ = -$2; }
  | "(" sum ")"           { $$ = $2; }
  ;
