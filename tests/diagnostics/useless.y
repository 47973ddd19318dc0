%%
s: 'a' | endless 'b';
endless: endless 'c';
island: 'd';
