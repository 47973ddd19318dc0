%glr-parser
%%
s: s 'a' | 'b';
