/* EBNF operators, two start symbols, and a rule that names the end of input. */
%token ID NUM
%start file call
%%
file: (call ';')* "end"? YYEOF;
call: ID '(' (value (',' value)*)? ')';
value: '-'? NUM+ | call;
