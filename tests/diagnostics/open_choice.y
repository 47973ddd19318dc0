// --format=descent
%glr-parser
%%
e: e '+' e | 'n';
