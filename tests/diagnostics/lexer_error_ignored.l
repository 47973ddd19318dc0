%%
"?"     { if (strict) yyerror("stray sign"); return A; }
"!"     { if (strict) return YYerror; return B; }
"a"     return A;
"b"     return B;
[0-9]+  return NUM;
[c-z]+  return ID;
.|\n    return yytext[0];
