// --as-written -k 1
%token IF ELSE X
%%
s: IF s rest | X;
rest: ELSE s | %empty;
