// --minimize=none -k 2 --limit rows=9
%%
s: 'a' 'a' | t;
t: '(' t ')' | '(' 'a' ')';
