%%
let         return LET;
list        return LIST;
some        return SOME;
where       return WHERE;
line        return LINE;
stop        return STOP;
[a-z]+      return NAME;
[0-9][0-9a-z]*  return NUM;
[=;,+()]    return yytext[0];
[ \n]+      ;
