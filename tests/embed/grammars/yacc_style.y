/* Values as yacc has them: a union, an inherited value, and $$ that starts as $1. */
%define api.namespace {styles::with_union}
%union { int whole; double real; }
%token <whole> NUM
%type <real> scaled list

%%

scaled : NUM '*' list { $$ = $3; } ;
list : NUM { $$ = $1 * $<whole>-1 / 2.0; } | list '+' NUM { $$ += $3; } ;
