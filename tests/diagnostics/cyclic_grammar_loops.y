%start s
%%
t: t | 'a';
s: t;
