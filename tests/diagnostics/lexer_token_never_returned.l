%%
[0-9]+  return NUM;
[a-z]+  return ID;
[+(]    return yytext[0];
