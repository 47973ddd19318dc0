%%
s: 'a' { if (x) { puts("}"); }
t: 'b';
