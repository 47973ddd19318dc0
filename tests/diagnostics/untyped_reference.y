// --format=yacc
%union { int count; }
%%
s: 'a' { $$ = 1; };
