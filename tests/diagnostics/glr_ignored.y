%%
s: a %dprec 1 | 'b' %merge <both>;
a: 'a';
