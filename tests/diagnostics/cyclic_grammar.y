%%
s: t | 'a';
t: nothing s;
nothing: %empty;
