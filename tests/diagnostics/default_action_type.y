// --format=yacc
%union { int count; char *name; }
%token <name> NAME
%type <count> s
%%
s: NAME;
