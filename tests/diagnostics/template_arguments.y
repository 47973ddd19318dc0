%token A B
%%
s: list(A B);
