/* The lecture's expression grammar without left recursion. Ep and Tp are its E' and T'. */
%token id
%%
E: T Ep;
Ep: '+' T Ep | %empty;
T: F Tp;
Tp: '*' F Tp | %empty;
F: '(' E ')' | id;
