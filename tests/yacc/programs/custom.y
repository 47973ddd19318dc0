/* Messages of the program's own, with exact expected tokens, and its own types in macros. */
%{
#include <stdio.h>
#include <stdlib.h>
#define YYSTYPE double
#define YYLTYPE int
#define YYLLOC_DEFAULT(whole, parts, count) ((whole) = (parts)[(count) > 0])
static int blocks;
#define YYMALLOC(size) (++blocks, malloc (size))
#define YYFREE(block) (--blocks, free (block))
static int yylex (void);
static void yyerror (const char *text) { puts (text); }
%}

%define parse.error custom
%define parse.lac full
%locations
%token ONE "one"

%%

lines: %empty | lines sum '\n' { printf ("%g at %d\n", $2, @2); } | lines error '\n' { yyerrok; } ;
sum: product | sum '+' product { $$ = $1 + $3; puts ("add"); } ;
product: atom | product '*' atom { $$ = $1 * $3; } ;
atom: "one" | '(' sum ')' { $$ = $2; } ;

%%

static int yylex (void)
{
  const int c = getchar ();
  ++yylloc;
  yylval = 1;
  return c == '1' ? ONE : c;
}

static int yyreport_syntax_error (const yypcontext_t *context)
{
  yysymbol_kind_t kinds[YYNTOKENS];
  const int count = yypcontext_expected_tokens (context, kinds, YYNTOKENS);
  int at;
  printf ("%d: %s, not", *yypcontext_location (context), yysymbol_name (yypcontext_token (context)));
  for (at = 0; at < count; ++at)
    printf (" %s", kinds[at] == YYSYMBOL_ONE ? "1" : yysymbol_name (kinds[at]));
  printf (" (%d)\n", yypcontext_expected_tokens (context, NULL, 0));
  return 0;
}

int main (void)
{
  const int result = yyparse ();
  printf ("%d errors, %d blocks\n", yynerrs, blocks);
  return result;
}
