// -k 1
%%
s: 'a' x 'c' | 'a' y 'd' | 'b' y 'c' | 'b' x 'd';
x: 'e';
y: 'e';
