/* The tokens of calc.y. */
%option 8bit noyywrap nounput noinput nodefault never-interactive
%%
[0-9]+  return NUMBER;
\n      return NEWLINE;
"("     return OPEN;
")"     return CLOSE;
"+"     return PLUS;
"-"     return MINUS;
"*"     return TIMES;
"/"     return DIVIDE;
" "+    ;
.       return YYUNDEF;
