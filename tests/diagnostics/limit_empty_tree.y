// --limit empty-tree=6
%%
s: a "x";
a: b b;
b: c c;
c: %empty;
