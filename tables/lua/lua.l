/* The tokens of Lua 5.4, after section 3.1 of its reference manual. */

%top{
#include "lua.tab.h"
}

%{
#ifndef yyerror
void yyerror(const char *format, ...);
#endif
/* Reports an error. Recovery goes on with the token. */
#define FAIL(token, ...) { yyerror(__VA_ARGS__); return token; }
#define INVALID "the escape '%s' is invalid; a backslash is written '\\\\'"
#define TOO_BIG "the escape '%s' is invalid, since a byte is at most 255"
#define STRAY "this string has an invalid escape; a backslash is written '\\\\'"

/* llk-tables knows LLK_UNTIL; this is for flex. It serves long brackets only. */
static int skip_long_bracket(int level);
#define LLK_UNTIL(before, drop_front, drop_back, after, message) \
  if (!skip_long_bracket((int)yyleng - (drop_front) - (drop_back))) FAIL(YYUNDEF, message)
%}

%option 8bit noyywrap nounput nodefault never-interactive

/* INITIAL lasts only for the first line, if that begins with '#'. */
%x CODE
/* These skip what is left of a string after an invalid escape. */
%x REST_OF_DOUBLE REST_OF_SINGLE

hex          [0-9A-Fa-f]
decimal      ([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?
hexadecimal  0[xX]({hex}+(\.{hex}*)?|\.{hex}+)([pP][-+]?[0-9]+)?

/* Lua reads this far before it judges a numeral, so "3x" and "1..2" are errors, not two tokens. */
bad_decimal      \.?[0-9]([0-9A-Fa-f.]|[eE][-+])*[A-Za-z_]?
bad_hexadecimal  \.?0[xX]([0-9A-Fa-f.]|[pP][-+])*[A-Za-z_]?

/* A decimal escape takes up to three digits, so a shorter one cannot be followed by a digit. */
short_escape  \\[0-9]{1,2}
byte_escape   \\([01][0-9][0-9]|2[0-4][0-9]|25[0-5]|x{hex}{2})
code_escape   \\u\{0*({hex}{1,7}|[0-7]{hex}{7})\}
line_escape   \\(\n\r?|\r\n?|z[[:space:]]*)
escape        \\[abfnrtv\\"']|{byte_escape}|{code_escape}|{line_escape}
in_double     [0-9]|{short_escape}*([^"\\\n\r0-9]|{escape})
in_single     [0-9]|{short_escape}*([^'\\\n\r0-9]|{escape})
open_double   \"{in_double}*{short_escape}*
open_single   '{in_single}*{short_escape}*

/* The rest of a comment's line, if it does not open a long bracket. */
line          [^\n\r]*
remark        [^[\n\r]{line}|\[=*([^[=\n\r]{line})?

%%

"#".*                                BEGIN(CODE);
[^#]                                 { yyless(0); BEGIN(CODE); }

<CODE>{
  [[:space:]]+                       ;
  "--"{remark}?                      ;
  "--["=*"["                         { LLK_UNTIL("]", 3, 1, "]", "this comment is not closed"); }

  "and"                              return AND;
  "break"                            return BREAK;
  "do"                               return DO;
  "else"                             return ELSE;
  "elseif"                           return ELSEIF;
  "end"                              return END;
  "false"                            return FALSE;
  "for"                              return FOR;
  "function"                         return FUNCTION;
  "goto"                             return GOTO;
  "if"                               return IF;
  "in"                               return IN;
  "local"                            return LOCAL;
  "nil"                              return NIL;
  "not"                              return NOT;
  "or"                               return OR;
  "repeat"                           return REPEAT;
  "return"                           return RETURN;
  "then"                             return THEN;
  "true"                             return TRUE;
  "until"                            return UNTIL;
  "while"                            return WHILE;
  [A-Za-z_][A-Za-z0-9_]*             return NAME;

  "=="                               return EQUAL;
  "~="                               return NOT_EQUAL;
  "<="                               return LESS_EQUAL;
  ">="                               return GREATER_EQUAL;
  "<<"                               return SHIFT_LEFT;
  ">>"                               return SHIFT_RIGHT;
  "//"                               return FLOOR_DIVIDE;
  ".."                               return CONCAT;
  "..."                              return ELLIPSIS;
  "::"                               return DOUBLE_COLON;
  [][(){}<>=+*/%^#&~|;:,.-]          return yytext[0];

  {decimal}|{hexadecimal}            return NUMERAL;
  {open_double}\"|{open_single}'     return STRING;
  "["=*"[" {
    LLK_UNTIL("]", 1, 1, "]", "this long string is not closed");
    return STRING;
  }

  /* A faulty string is one error, up to its closing quote or the end of its line. */
  ({open_double}|{open_single})\\?   FAIL(STRING, "this string is not closed")
  {open_double}\\[[:print:]]   { BEGIN(REST_OF_DOUBLE); FAIL(STRING, INVALID, yytext + yyleng - 2) }
  {open_single}\\[[:print:]]   { BEGIN(REST_OF_SINGLE); FAIL(STRING, INVALID, yytext + yyleng - 2) }
  {open_double}\\[0-9]{3}      { BEGIN(REST_OF_DOUBLE); FAIL(STRING, TOO_BIG, yytext + yyleng - 4) }
  {open_single}\\[0-9]{3}      { BEGIN(REST_OF_SINGLE); FAIL(STRING, TOO_BIG, yytext + yyleng - 4) }
  {open_double}\\.             { BEGIN(REST_OF_DOUBLE); FAIL(STRING, STRAY) }
  {open_single}\\.             { BEGIN(REST_OF_SINGLE); FAIL(STRING, STRAY) }

  {bad_decimal}|{bad_hexadecimal}    FAIL(NUMERAL, "the number '%s' is malformed", yytext)
  "["=+                              FAIL(YYUNDEF, "a '[' must follow '%s'", yytext)
  .                                  return YYUNDEF;
}

<REST_OF_DOUBLE>([^"\\\n\r]|\\.|{line_escape})*[\\"]?   |
<REST_OF_SINGLE>([^'\\\n\r]|\\.|{line_escape})*[\\']?   |
<REST_OF_DOUBLE,REST_OF_SINGLE>[\n\r]                   BEGIN(CODE);

%%

#ifdef __cplusplus
#define read_byte yyinput
#else
#define read_byte input
#endif

static int skip_long_bracket(int level) {
  int signs = -1; /* How many '=' have followed the last ']', or -1 after anything else. */
  for (;;) {
    const int c = read_byte();
    /* Flex gives 0 both for a NUL and at the end, where it has emptied its buffer. */
    if (c == EOF || (c == 0 && yy_n_chars == 0)) return 0;
    if (c == ']' && signs == level) return 1;
    signs = c == ']' ? 0 : c == '=' && signs >= 0 ? signs + 1 : -1;
  }
}
