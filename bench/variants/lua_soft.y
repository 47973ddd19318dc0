/* Lua as a table with open choices, though real programs meet none of them. */
%include "../../tables/lua/lua.y"
%fallback NAME GOTO
%%
