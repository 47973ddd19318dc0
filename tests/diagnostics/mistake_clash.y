%token NAME /[a-z]+/
%skip /[ \n]+/
%mistake "a + + b" "an operand is missing"
%mistake "x + y + + z" "there is no '++'"
%mistake /[0-9]+/ "there are no numbers"
%mistake "a + 1" "use a name"
%%
sum: NAME | sum '+' NAME ;
