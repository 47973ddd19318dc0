// --format=yacc
%%
s: 'a' { $$ = $2; };
