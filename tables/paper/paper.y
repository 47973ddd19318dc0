/* The example of Tokuda and Inoue's paper. It is LL(2), and each of the three algorithms stops at
   its own place on "( a a )". */

%token a

%%

S: a a
 | T
 ;

T: '(' T ')'
 | '(' a ')'
 ;
