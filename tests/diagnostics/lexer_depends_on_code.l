%%
[a-z]+  { if (is_type(yytext)) return A; return ID; }
