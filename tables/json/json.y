/* JSON, after RFC 8259. LL(1) as written. */

%token STRING "string"
%token NUMBER "number"
%token TRUE "true"
%token FALSE "false"
%token NULL_VALUE "null"

/* Mistakes that a repair of one token does not explain. Bison takes these for comments. */
//llk: %mistake "[1,]" "JSON allows no comma after the last element"
//llk: %mistake "{\"a\": 1,}" "JSON allows no comma after the last member"
//llk: %mistake "{1: 2}" "a key must be a string"
//llk: %mistake "{\"a\": 1, 2: 3}" "a key must be a string"
//llk: %mistake "{} {}" "a JSON text is one value; put several in an array"
//llk: %mistake "{}, {}" "a JSON text is one value; put several in an array"

/* For editors. */
//llk: %outline property member[key]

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
