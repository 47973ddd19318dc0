// --format=yacc
%token NUM
%%
s: NUM NUM { $$ = $NUM; };
