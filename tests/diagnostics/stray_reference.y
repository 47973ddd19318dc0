// --format=yacc
%%
s: 'a' { price = $ 5; };
