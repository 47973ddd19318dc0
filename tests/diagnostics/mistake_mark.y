%token NAME /[a-z]+/
%skip /[ \n]+/
%mistake "a + b + + c" at "a" "too far away"
%mistake "abc def" at "bc" "half a word"
%%
sum: NAME | sum '+' NAME ;
