/* Any run of the tokens of backup.l. */
%token SHORT LONG
%%
tokens: %empty | SHORT tokens | LONG tokens ;
