%left 'a'
%%
s: m s 'b' | 'a';
m: %empty %prec 'a';
