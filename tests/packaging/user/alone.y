%{
#include <stdio.h>
static int yylex(void) { return 0; }
static void yyerror(const char* message) { puts(message); }
%}
%%
input : %empty { puts("done"); } ;
%%
int main(void) { return yyparse(); }
