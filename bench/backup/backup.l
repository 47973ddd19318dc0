/* Rules that make a longest-match lexer back up: to the end of a run of "a" from every "a" in it,
   by a byte or two in every "ccc", and over all the context that follows each "dd". */
%%
a|c         return SHORT;
a*b|cccc    return LONG;
d{1,2}/d*e  return SHORT;
e           return LONG;
" "         ;
