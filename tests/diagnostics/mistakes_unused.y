%token NAME
%mistake "a + + b" "an operand is missing"
%%
sum: NAME | sum '+' NAME ;
