%tokne A
%%
s: A;
