// -k 1
%%
s: { enter(); } 'a' 'b' | 'a' 'c';
