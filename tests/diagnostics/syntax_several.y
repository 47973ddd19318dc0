%tokn A
%token B "b
%%
s: t -> u { f(); } ;
t: ( A
 | B ) )
 | 'x' %prec ;
u: 'u' { never_closed(;
v: t ;
