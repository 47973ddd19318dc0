%option noyywrap case-insensitve
%%
"a"  return A;
