%%
"?"     give_up(yytext);
"a"     return A;
"b"     return B;
[0-9]+  return NUM;
[c-z]+  return ID;
.|\n    return yytext[0];
