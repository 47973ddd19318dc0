/* A small language with all the directives that steer. */
%token NAME "name" /[a-z]+/
%token PATTERN "pattern" /"/"[^/\r\n]+"/"/
%token NEWLINE "end of line" INDENT "indent" DEDENT "dedent"
%trivia COMMENT /#[^\r\n]*/
%skip /[ \t\f\r\n]+/ /\\(\r\n?|\n)/

%layout NEWLINE INDENT DEDENT
%brackets '(' ')' '[' ']'
%contextual PATTERN
%insert ',' ']'
%left '/'
%precedence '('
%%
file: statement*;
statement
  : value NEWLINE
  | NAME '=' value NEWLINE
  | "if" value ':' block ("else" ':' block)?
  ;
block: NEWLINE INDENT statement+ DEDENT;
value
  : NAME
  | PATTERN
  | value '/' value
  | value '(' separated_list(',', value) ')'
  | '[' terminated(value, ',')* ']'
  ;
