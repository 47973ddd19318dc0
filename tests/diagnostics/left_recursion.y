// --as-written
%%
s: t 'a' | 'b';
t: maybe s;
maybe: %empty | 'c';
