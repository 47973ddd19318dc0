/* The tokens of JSON, after RFC 8259. Strings must be well-formed UTF-8. */

%top{
#include "json.tab.h"
}

%option 8bit noyywrap nounput noinput nodefault never-interactive

/* The byte sequences of RFC 3629: no overlong forms, no surrogates, nothing past U+10FFFF. */
tail       [\x80-\xBF]
two        [\xC2-\xDF]{tail}
three      \xE0[\xA0-\xBF]{tail}|[\xE1-\xEC\xEE\xEF]{tail}{2}|\xED[\x80-\x9F]{tail}
four       \xF0[\x90-\xBF]{tail}{2}|[\xF1-\xF3]{tail}{3}|\xF4[\x80-\x8F]{tail}{2}

plain      [\x20-\x7F]{-}["\\]
escape     \\(["\\/bfnrt]|u[0-9A-Fa-f]{4})
character  {plain}|{escape}|{two}|{three}|{four}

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
\"([^"\\\n\r]|\\[^\n\r])*[\\"]?  return YYUNDEF;
.                                return YYUNDEF;
