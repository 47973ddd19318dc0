/* JSON, after RFC 8259. LL(1) as written. */

%token STRING "string"
%token NUMBER "number"
%token TRUE "true"
%token FALSE "false"
%token NULL_VALUE "null"

%%

value
  : object
  | array
  | "string"
  | "number"
  | "true"
  | "false"
  | "null"
  ;

object: '{' members '}' ;
members: %empty | member more_members ;
more_members: %empty | ',' member more_members ;
member: "string" ':' value ;

array: '[' elements ']' ;
elements: %empty | value more_elements ;
more_elements: %empty | ',' value more_elements ;
