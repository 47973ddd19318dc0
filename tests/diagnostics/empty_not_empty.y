%%
s: %empty 'a';
