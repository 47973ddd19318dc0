// --lexer missing.l --check
%%
s: "a";
