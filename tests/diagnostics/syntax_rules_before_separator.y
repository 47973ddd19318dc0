%token A
s: t t ;
t: A ;
