/* A small C. Its scanner tells type names from others by the table that the actions fill, so a
   token that is read before an action has run gets the wrong kind. */
%{
#include <stdio.h>
#include <string.h>

static int yylex (void);
static void yyerror (const char *text) { printf ("%s\n", text); }

/* Names are single letters. */
static char is_type[16][128];
static int scope;
%}

%union { int letter; int flag; }
%token <letter> NAME TYPE_NAME
%token TYPEDEF "typedef" INT "int" IF "if" ELSE "else"
%type <letter> declarator
%type <flag> storage
%define parse.error verbose
%expect 1
%right '='
%left '+'
%left '*'
%precedence CAST

%%

items: %empty | items item ;
item: declaration | statement ;
declaration: storage type declarators ';' ;
storage: "typedef" { $$ = 1; } ;
declaration: type { $<flag>$ = 0; } { $<flag>$ = 0; } declarators ';' ;
type: "int" | TYPE_NAME ;
declarators: declarator { is_type[scope][$1] = (char) $<flag>-1; printf ("declare %c\n", $1); }
           | declarators ',' declarator[next]
             { is_type[scope][$next] = (char) $<flag>-1; printf ("declare %c\n", $next); }
           ;
declarator: NAME | TYPE_NAME | '*' declarator { $$ = $2; } ;
statement: value ';' { puts ("statement"); }
         | '{' { memcpy (is_type[scope + 1], is_type[scope], 128); ++scope; } items '}' { --scope; }
         | "if" '(' value ')' statement { puts ("if"); }
         | "if" '(' value ')' statement "else" statement { puts ("if else"); }
         | error ';' { yyerrok; }
         ;
value: NAME
     | value '=' value
     | value '+' value
     | value '*' value { puts ("multiply"); }
     | '*' value %prec CAST { puts ("follow"); }
     | '(' type ')' value %prec CAST { puts ("cast"); }
     | '(' value ')'
     ;

%%

static int yylex (void)
{
  char word[16];
  int c;
  if (scanf (" %15[a-z]", word) != 1)
    return (c = getchar ()) == EOF ? YYEOF : c;
  if (word[1])
    return word[0] == 't' ? TYPEDEF : word[0] == 'e' ? ELSE : word[1] == 'f' ? IF : INT;
  yylval.letter = word[0];
  return is_type[scope][yylval.letter] ? TYPE_NAME : NAME;
}

int main (void) { return yyparse (); }
