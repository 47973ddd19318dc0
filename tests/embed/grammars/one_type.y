/* All values have one type, which a sign could not be read as. */
%define api.value.type {double}
%token NUM
%left '+'
%left '*'

%%

sum : NUM | sum '+' sum { $$ = $1 + $3; } | sum '*' sum { $$ = $1 * $3; } | '*' '*' ;
