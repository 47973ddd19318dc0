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

object: '{' members[members] '}' ;
members: %empty | member[first] more_members[rest] ;
more_members: %empty | ',' member[first] more_members[rest] ;
member: "string"[key] ':' value[value] ;

array: '[' elements[elements] ']' ;
elements: %empty | value[first] more_elements[rest] ;
more_elements: %empty | ',' value[first] more_elements[rest] ;
