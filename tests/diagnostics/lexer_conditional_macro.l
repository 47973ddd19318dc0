%{
#ifdef TESTING
#define MARK return B
#endif
%}
%%
"?"     { MARK; return A; }
"a"     return A;
"b"     return B;
[0-9]+  return NUM;
[c-z]+  return ID;
.|\n    return yytext[0];
