%token A 300 B 300
%left A
%right A
%%
s: A B;
