/* Lua with `error` rules, which valid programs never use. */
%include "../../tables/lua/lua.y"
%start chunk
%%
statement: "do" error "end" | "while" error "end" | "if" error "end" ;
arguments: '(' error ')' ;
table: '{' error '}' ;
