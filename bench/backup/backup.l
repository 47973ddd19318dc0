/* Rules that make a longest-match lexer back up: to the end of a run of "a" from every "a" in it,
   and by a byte or two in every "ccc". */
%%
a|c         return SHORT;
a*b|cccc    return LONG;
" "         ;
