/* The lecture's dangling else. */
%token i t a e b
%%
S: i C t S Sp | a;
Sp: e S | %empty;
C: b;
