%%
[a-z]+  return ID;
"and"  return A;
"A"  return A;
"B"  return B;
[0-9]+  return NUM;
[+(]  return yytext[0];
