%token A 1x
%%
s: broken lost ;
broken: ( A ;
