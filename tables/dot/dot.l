/* The tokens of Graphviz's DOT language. */

%top{
#include "dot.tab.h"
}

%{
void yyerror(const char *message);
#define FAIL(message) { yyerror(message); return YYUNDEF; }
%}

%option 8bit case-insensitive stack noyy_top_state
%option noyywrap nounput noinput nodefault never-interactive

/* Inside an HTML string, and inside angle brackets within one. */
%x IN_HTML IN_TAG

letter   [A-Z_\x80-\xFF]
string   \"([^"\\]|\\(.|\n))*
comment  "/*"([^*]|\*+[^*/])*\**

%%

[ \t\r\n]+                          ;
("//"|"#").*                        ;
{comment}"*/"                       ;

"strict"                            return STRICT;
"graph"                             return GRAPH;
"digraph"                           return DIGRAPH;
"subgraph"                          return SUBGRAPH;
"node"                              return NODE;
"edge"                              return EDGE;
"->"                                return ARROW;
"--"                                return LINE;
[][{}=:;,+]                         return yytext[0];

{letter}({letter}|[0-9])*           return IDENTIFIER;
-?([0-9]+(\.[0-9]*)?|\.[0-9]+)      return NUMERAL;
{string}\"                          return STRING;

"<"                                 { yymore(); BEGIN(IN_HTML); }
<IN_HTML>">"                        { BEGIN(INITIAL); return HTML; }
<IN_TAG>">"                         { yymore(); yy_pop_state(); }
<IN_HTML,IN_TAG>{
  "<"                               { yymore(); yy_push_state(IN_TAG); }
  [^<>]+                            yymore();
  <<EOF>>                           { BEGIN(INITIAL); FAIL("this HTML string is not closed") }
}

  /* A string or comment that is never closed is one error, from where it opens. */
{string}\\?                         FAIL("this string is not closed")
{comment}                           FAIL("this comment is not closed")
.                                   return YYUNDEF;
