/* Fujino and Shimomura's Small Language, with the changes that README.md lists. There are no
   actions here: compiler.cpp has the semantic table. Where code must be emitted in the middle of a
   construct, the part before that place is a nonterminal. */
%define api.namespace {syntax}

%token NAME "name" WHOLE "whole number" FRACTION "real number"
%token OPEN "BEGIN" END "END" REAL "REAL" INTEGER "INTEGER" BOOLEAN "BOOLEAN" ARRAY "ARRAY"
%token IF "IF" THEN "THEN" ELSE "ELSE" FOR "FOR" STEP "STEP" UNTIL "UNTIL" GO "GO" TO "TO"
%token PRINT "PRINT" BECOMES "←" POWER "↑" UNEQUAL "≠"

%%

block : opening END | declarations END | statements END ;
opening : OPEN ;

declarations : opening declaration | declarations ';' declaration ;
declaration : variables | arrays ;
type : REAL | INTEGER | BOOLEAN ;
variables : type NAME | variables ',' NAME ;
arrays : type ARRAY segment | arrays ',' segment ;
segment : NAME '[' WHOLE ']' | NAME '[' WHOLE ',' WHOLE ']' | NAME ',' segment ;

statements
  : opening statement
  | opening ';' statement
  | declarations ';' statement
  | statements ';' statement
  ;
statement : plain | if_statement | else_part statement | for_clause statement | label statement ;
plain : variable BECOMES value | GO TO NAME | PRINT value | block ;
label : NAME ':' ;
if_clause : IF value THEN ;
if_statement : if_clause plain ;
else_part : if_statement ELSE ;
for_clause : FOR NAME '=' sum STEP sum UNTIL sum ;

value : simple | choice value ;
choice : if_clause simple ELSE ;
simple : sum | sum relation sum ;
relation : '=' | UNEQUAL | '>' | '<' ;
sum : term | '+' term | '-' term | sum '+' term | sum '-' term ;
term : factor | term '*' factor | term '/' factor ;
factor : primary | factor POWER primary ;
primary : variable | WHOLE | FRACTION | '(' sum ')' ;
variable : NAME | NAME '[' sum ']' | NAME '[' sum ',' sum ']' ;
