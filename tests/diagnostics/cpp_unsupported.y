// --format=cpp
%%
s: 'a' { YYACCEPT; };
