%%
[0-9]+  return NUM;
[*+]    return yytext[0];
" "     ;
