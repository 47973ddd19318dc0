/* Sums that each end in '='. A sign may stand only at the start of a sum, and a full stop ends the
   session. */
%code requires {
#include <cstdio>
}

%token <double> NUMBER "number"
%type <double> sum product factor

%%

session : answers | answers '.' { YYABORT; } ;

answers
  : %empty
  | answers sum '='             { std::printf("%f\n", $sum); }
  ;

sum
  : product
  | '+' product                 { $$ = $2; }
  | '-' product                 { $$ = -$2; }
  | sum '+' product             { $$ = $1 + $3; }
  | sum '-' product             { $$ = $1 - $3; }
  ;

product
  : factor
  | product '*' factor          { $$ = $1 * $3; }
  | product '/' factor[divisor] {
      if ($divisor == 0) throw llkrt::ValueError(@divisor, "division by zero");
      $$ = $1 / $divisor;
    }
  ;

factor
  : NUMBER
  | '(' sum ')'                 { $$ = $sum; }
  ;
