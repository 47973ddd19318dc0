/* The tokens of JSON, after RFC 8259. Strings must be well-formed UTF-8. */

%top{
#include "json.tab.h"
}

%{
#ifndef yyerror
void yyerror(const char *format, ...);
#endif
#define FAIL(...) { yyerror(__VA_ARGS__); return YYUNDEF; }
%}

%option 8bit noyywrap nounput noinput nodefault never-interactive

/* The byte sequences of RFC 3629: no overlong forms, no surrogates, nothing past U+10FFFF. */
tail       [\x80-\xBF]
two        [\xC2-\xDF]{tail}
three      \xE0[\xA0-\xBF]{tail}|[\xE1-\xEC\xEE\xEF]{tail}{2}|\xED[\x80-\x9F]{tail}
four       \xF0[\x90-\xBF]{tail}{2}|[\xF1-\xF3]{tail}{3}|\xF4[\x80-\x8F]{tail}{2}

plain      [\x20-\x7F]{-}["\\]
escape     \\(["\\/bfnrt]|u[0-9A-Fa-f]{4})
character  {plain}|{escape}|{two}|{three}|{four}
anything   [^"\\\n\r]|\\[^\n\r]
control    [\x00-\x1F]{-}[\n\r]
bad_escape \\[^"\\/bfnrtu\n\r]

integer    -?(0|[1-9][0-9]*)
fraction   \.[0-9]+
exponent   [eE][-+]?[0-9]+

%%

[ \t\n\r]+                       ;
[][{}:,]                         return yytext[0];
"true"                           return TRUE;
"false"                          return FALSE;
"null"                           return NULL_VALUE;
{integer}{fraction}?{exponent}?  return NUMBER;
\"{character}*\"                 return STRING;

  /* A string with a fault in it is one error, up to its closing quote or the end of its line. */
\"{anything}*\\?                          FAIL("this string is not closed")
\"{character}*{bad_escape}{anything}*\"   {
  FAIL("this string has an invalid escape; a backslash is written '\\\\'")
}
\"{character}*{control}{anything}*\"      {
  FAIL("a tab or other control character in a string must be written as an escape")
}
\"{anything}*\"                           {
  FAIL("this string has a '\\u' without four hex digits, or is not valid UTF-8")
}

-?0[0-9]+{fraction}?{exponent}?           FAIL("the number '%s' has a leading zero", yytext)
{integer}(\.|{fraction}?[eE][-+]?)        FAIL("the number '%s' must end with a digit", yytext)
-?{fraction}{exponent}?                   FAIL("the number '%s' needs a digit before '.'", yytext)

'[^'\n\r]*'                               FAIL("a string must be in double quotes")
[A-Za-z_$][A-Za-z0-9_$]*/:                FAIL("the key '%s' must be in double quotes", yytext)
"//"[^\n\r]*|"/*"([^*]|\*+[^*/])*\*+"/"   FAIL("JSON has no comments")
.                                         return YYUNDEF;
