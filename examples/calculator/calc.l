%%
[0-9]+("."[0-9]+)?  return NUMBER;
[-+*/()=.]          return yytext[0];
[ \t\r\n]+          ;
