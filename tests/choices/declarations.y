/* `T (x);` is both a declaration and an expression. Bison and llk both compile this file. Bison's
   program prints the rules that it reduces, for each line of tokens. */
%{
#include <stdio.h>
int yylex (void);
static void yyerror (const char *message) { (void) message; }
static int next;
#define RULE(number) printf ("%d ", number)
%}
%glr-parser
%right '='
%left '+'
%%
program
  : %empty { RULE (1); }
  | program statement { RULE (2); }
  ;
statement
  : expression ';' %dprec 1 { RULE (3); }
  | declaration %dprec 2 { RULE (4); }
  | '{' program '}' { RULE (5); }
  ;
expression
  : 'x' { RULE (6); }
  | 'T' '(' expression ')' { RULE (7); }
  | '(' expression ')' { RULE (8); }
  | expression '+' expression { RULE (9); }
  | expression '=' expression { RULE (10); }
  ;
declaration
  : 'T' declarator ';' { RULE (11); }
  | 'T' declarator '=' expression ';' { RULE (12); }
  ;
declarator
  : 'x' { RULE (13); }
  | '(' declarator ')' { RULE (14); }
  | '*' declarator { RULE (15); }
  ;
%%
int yylex (void) {
  next = getchar ();
  return next == '\n' ? 0 : next;
}
int main (void) {
  while ((next = getchar ()) != EOF) {
    ungetc (next, stdin);
    puts (yyparse () == 0 ? "accepted" : "rejected");
    while (next != '\n') next = getchar ();
  }
  return 0;
}
