// --format=yacc
%token NUMBER /[0-9]+/
%%
s: NUMBER;
