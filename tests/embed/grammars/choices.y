/* Typed actions behind open choices. Each action that runs leaves a letter. */
%code requires {
#include <string>
}
%glr-parser
%parse-param {std::string& ran}
%token <std::string> NAME /[a-z]+/
%skip / +/
%fallback NAME "match"
%type <std::string> statement value parameter
%%
statement: "match" value ':' { ran += 'm'; $$ = "match " + $2; } | value;
value
  : NAME { ran += 'v'; $$ = $1; }
  | NAME '(' value ')' { ran += 'c'; $$ = "call " + $1 + ' ' + $3; }
  | '(' value ')' { $$ = $2; }
  | '(' parameter ')' "=>" value { $$ = "function " + $2; }
  ;
parameter: NAME { ran += 'p'; $$ = $1; };
