/* Each way in which an action or the scanner can steer a parse, with values that must all be
   destroyed. Each line of input is parsed on its own. */
%code top {
#include <stdio.h>
#include <stdlib.h>
#define YYMAXDEPTH 3000
}
%code requires { typedef struct { const char *line; int column; } cursor; }
%code provides { int live_values (void); }
%code {
static int live;
static int *make (int number) { int *made = (int *) malloc (sizeof *made); ++live; *made = number; return made; }
static int take (int *value) { int number = *value; free (value); --live; return number; }
static int yylex (STEER_STYPE *value, STEER_LTYPE *place, cursor *input);
static void yyerror (STEER_LTYPE *place, int total[], cursor *input, const char *text);
}

%define api.prefix {steer_}
%define api.pure full
%define api.token.prefix {T_}
%define api.value.type union
%define parse.error detailed
%define parse.trace
%parse-param {int total[]}
%param {cursor *input}
%initial-action { @$.first_line = @$.last_line = 7; total[0] = 0; }
%token <int *> DIGIT "*/ \"digit\" ??/"
%token END 0 "the end"
%type <int *> value
%destructor { printf ("destroy %d at %d\n", take ($$), @$.first_column); } <int *>
%destructor { printf ("destroy '[' in %d\n", total[0]); } '['
%printer { fprintf (yyo, "%d", *$$); } <int *>
%printer { fprintf (yyo, "twice %d", $$); } <*>
%nonassoc '<'
%left '+'

%%

commands: %empty | commands command ;
command: value ';' { total[0] += take ($value); printf ("at %d-%d\n", @$.first_column, @$.last_column); }
       | 'a' value { take ($2); YYACCEPT; }
       | 'b' value { take ($2); YYABORT; }
       | 'm' { YYNOMEM; }
       | 'e' value { take ($2); YYERROR; }
       | 'c' error { if (yychar == T_DIGIT) take (yylval.T_DIGIT); yyclearin; yyerrok; }
       | 'k' { YYBACKUP (';', yyval); }
       | '[' commands ']'
       | error ';' { printf ("skipped %d-%d %d %d\n", @1.first_column, @1.last_column, YYRECOVERING (), yynerrs); }
       ;
value[sum]: DIGIT
     | value[left] '+' <int>{ $$ = *$left * 2; }[twice] value[right]
       { $sum = make (take ($left) + take ($[right]) + $twice - $<int>3); /* $9 */ (void) "$9 @9"; }
     | value '<' value { int left = take ($1); $$ = make (left < take ($3)); }
     | '(' value ')' { $$ = $2; }
     ;

%%

int live_values (void) { return live; }

static int yylex (STEER_STYPE *value, STEER_LTYPE *place, cursor *input)
{
  const char c = input->line[input->column];
  place->first_column = input->column + 1;
  place->last_column = input->column + 2;
  if (c == '\n')
    return -1;
  ++input->column;
  if (c < '0' || c > '9')
    return c == '!' ? +T_STEER_error : c == '?' ? 100000 : c;
  value->T_DIGIT = make (c - '0');
  return T_DIGIT;
}

static void yyerror (STEER_LTYPE *place, int total[], cursor *input, const char *text)
{
  printf ("%d.%d after %d of %d: %s\n", place->first_line, place->first_column, total[0],
          input->column, text);
}

int main (int count, char **arguments)
{
  static char line[10000];
  steer_debug = count > 1 && arguments[1][0] == 't';
  while (fgets (line, sizeof line, stdin)) {
    cursor input = {line, 0};
    int total;
    const int result = steer_parse (&total, &input);
    printf ("result %d, total %d, live %d\n", result, total, live_values ());
  }
  return 0;
}
