/* Templates, %inline and written-out EBNF with C values. Every value is allocated, so that the count
   at the end shows whether each was freed once. */
%{
#include <stdio.h>
#include <stdlib.h>
int yylex (void);
static void yyerror (const char *message) { printf ("%s; ", message); }
static int live;
static int *box (int value) { int *made = (int *) malloc (sizeof *made); *made = value; ++live; return made; }
static int take (int *held) { int value = held ? *held : -1; live -= held != 0; free (held); return value; }
%}
%locations
%union { int *number; char sign; }
%token <number> NUMBER
%token COMMENT
%trivia COMMENT
%type <number> sum
%type <sign> operator
%destructor { take ($$); } <number>
%left '+'
%left '*' '/' '!'
%rule %inline operator: '+' { $$ = '+'; } | '*' { $$ = '*'; } | '/' { YYERROR; } | '!' { YYABORT; };
%rule total(X) <X>: X | total(X) ',' X { $$ = box (take ($1) + take ($3)); };
%%
lines: terminated(line, ';')*;
line
  : 's' total(sum) { printf ("%d; ", take ($2)); }
  | 'l' preceded('-', NUMBER)? sum '=' { printf ("%d ", take ($2)); printf ("%d at %d; ", take ($3), @3.first_column); }
  | 'l' sum { printf ("%d; ", take ($2)); }
  | error
  ;
sum
  : sum operator sum { int left = take ($1), right = take ($3); $$ = box ($2 == '+' ? left + right : left * right); }
  | delimited('(', sum, ')')
  | NUMBER
  ;
%%
int yylex (void) {
  int c = getchar ();
  yylloc.first_column = yylloc.last_column++;
  if (c == ' ') return COMMENT;
  if (c < '0' || c > '9') return c == EOF ? 0 : c;
  yylval.number = box (c - '0');
  return NUMBER;
}
int main (void) {
  int result = yyparse ();
  printf ("result %d, %d live\n", result, live);
  return 0;
}
