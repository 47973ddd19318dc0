%token A "x" B "x"
%%
s: A B;
