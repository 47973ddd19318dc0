/* The example of Tokuda and Inoue's paper. It is LL(2). On "( a a )", Tokuda's parser stops after
   one token, and those of Lewis-Stearns and Wood both stop after two. */

%token a

%%

S: a a
 | T
 ;

T: '(' T ')'
 | '(' a ')'
 ;
