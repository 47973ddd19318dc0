// --as-written -k 1
%%
s: 'x' t;
t: 'a' 'b' | 'a' 'c';
