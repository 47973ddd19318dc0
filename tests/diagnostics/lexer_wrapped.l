%{
#define YY_DECL int raw_token(void)
%}
%%
"a"     return A;
"b"     return B;
[0-9]+  return NUM;
[c-z]+  return ID;
.|\n    return yytext[0];
%%
int yylex(void) { int t = raw_token(); return t == A ? B : t; }
