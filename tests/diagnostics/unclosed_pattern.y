%token STRING /"[a-z]*/
%%
s: STRING;
