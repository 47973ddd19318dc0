%token A
%%
s: A;
A: 'a';
