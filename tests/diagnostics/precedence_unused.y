%left 'a'
%%
s: x 'a' 'b' | 'a' 'c';
x: %empty %prec 'a';
