%%
[0-9]+  { yylval = atoi(yytext); return NUM; }
"a"     return A;
"b"     return B;
[c-z]+  return ID;
[+(]    return yytext[0];
