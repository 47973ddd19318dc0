%token NAME /[a-z]+/
%skip /[ \n]+/
%mistake "a + b" "an operand is missing"
%%
sum: NAME | sum '+' NAME ;
