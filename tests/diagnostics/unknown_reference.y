// --format=yacc
%token NUM
%%
s: NUM[count] { $$ = $NUM; };
