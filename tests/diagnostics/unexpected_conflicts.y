%expect 0
%%
s: 'i' s | 'i' s 'e' s | 'x';
