/* JSON with left-recursive lists, as Bison's manual advises. Its tokens come in the same order as
   those of the shipped grammar, and so have the same numbers. */
%token STRING NUMBER TRUE FALSE NULL_VALUE '{' '}' ',' ':' '[' ']'
%%
value: object | array | STRING | NUMBER | TRUE | FALSE | NULL_VALUE ;
object: '{' '}' | '{' members '}' ;
members: member | members ',' member ;
member: STRING ':' value ;
array: '[' ']' | '[' elements ']' ;
elements: value | elements ',' value ;
