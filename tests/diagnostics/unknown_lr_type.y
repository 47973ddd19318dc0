%define lr.type lalrr
%%
s: 'a';
