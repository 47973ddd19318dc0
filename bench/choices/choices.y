/* Each open choice here has a twin that one token decides, so that the two can be compared. */
%glr-parser
%token NAME /[a-z]+/
%skip / /
%fallback NAME "match"
%%
program: %empty | program statement ';';
statement: value | "match" value ':' | "check" value ':';
value
  : NAME
  | NAME '(' values ')'
  | '(' values ')'
  | '(' parameters ')' "=>" value
  | '[' parameters ']' "=>" value
  ;
values: value | values ',' value;
parameters: NAME | parameters ',' NAME;
