/* Lua 5.4, after section 9 of its reference manual.

   The manual's grammar is ambiguous in one place: in "a = f (g)(x)" the parenthesis could continue
   the expression or begin a new statement. Lua continues the expression. Here the rules that
   would end it have a lower precedence than '('.

   What Lua checks beyond the grammar is not checked: labels, "break" outside a loop, "..." outside
   a variadic function, and the names of attributes. */

%token NAME "name"
%token NUMERAL "numeral"
%token STRING "string"

%token AND "and"  BREAK "break"  DO "do"  ELSE "else"  ELSEIF "elseif"  END "end"
%token FALSE "false"  FOR "for"  FUNCTION "function"  GOTO "goto"  IF "if"  IN "in"
%token LOCAL "local"  NIL "nil"  NOT "not"  OR "or"  REPEAT "repeat"  RETURN "return"
%token THEN "then"  TRUE "true"  UNTIL "until"  WHILE "while"

%token EQUAL "=="  NOT_EQUAL "~="  LESS_EQUAL "<="  GREATER_EQUAL ">="
%token SHIFT_LEFT "<<"  SHIFT_RIGHT ">>"  FLOOR_DIVIDE "//"
%token CONCAT ".."  ELLIPSIS "..."  DOUBLE_COLON "::"

%left "or"
%left "and"
%left '<' '>' "<=" ">=" "~=" "=="
%left '|'
%left '~'
%left '&'
%left "<<" ">>"
%right ".."
%left '+' '-'
%left '*' '/' "//" '%'
%precedence UNARY
%right '^'

%precedence COMPLETE
%precedence '('

%%

chunk: block ;

block
  : statements
  | statements return_statement
  ;

statements
  : %empty
  | statements statement
  ;

statement
  : ';'
  | variables '=' expressions
  | call %prec COMPLETE
  | "::" "name" "::"
  | "break"
  | "goto" "name"
  | "do" block "end"
  | "while" expression "do" block "end"
  | "repeat" block "until" expression
  | "if" expression "then" block elseif_clauses else_clause "end"
  | "for" "name" '=' expression ',' expression step "do" block "end"
  | "for" names "in" expressions "do" block "end"
  | "function" function_name function_body
  | "local" "function" "name" function_body
  | "local" local_names
  | "local" local_names '=' expressions
  ;

elseif_clauses
  : %empty
  | elseif_clauses "elseif" expression "then" block
  ;

else_clause: %empty | "else" block ;

step: %empty | ',' expression ;

return_statement
  : "return" optional_semicolon
  | "return" expressions optional_semicolon
  ;

optional_semicolon: %empty | ';' ;

function_name: dotted_name | dotted_name ':' "name" ;
dotted_name: "name" | dotted_name '.' "name" ;

local_names: "name" attribute | local_names ',' "name" attribute ;
attribute: %empty | '<' "name" '>' ;

names: "name" | names ',' "name" ;
variables: variable | variables ',' variable ;
expressions: expression | expressions ',' expression ;

expression
  : "nil"
  | "false"
  | "true"
  | "numeral"
  | "string"
  | "..."
  | "function" function_body
  | prefix %prec COMPLETE
  | call %prec COMPLETE
  | table
  | expression "or" expression
  | expression "and" expression
  | expression '<' expression
  | expression '>' expression
  | expression "<=" expression
  | expression ">=" expression
  | expression "~=" expression
  | expression "==" expression
  | expression '|' expression
  | expression '~' expression
  | expression '&' expression
  | expression "<<" expression
  | expression ">>" expression
  | expression ".." expression
  | expression '+' expression
  | expression '-' expression
  | expression '*' expression
  | expression '/' expression
  | expression "//" expression
  | expression '%' expression
  | "not" expression %prec UNARY
  | '#' expression %prec UNARY
  | '-' expression %prec UNARY
  | '~' expression %prec UNARY
  | expression '^' expression
  ;

/* The manual's prefixexp is "prefix or call". Folding a call into it would make the choice at '('
   one between two reductions, which precedence cannot settle. */
prefix
  : variable
  | '(' expression ')'
  ;

variable
  : "name"
  | prefix index
  | call index
  ;

index
  : '[' expression ']'
  | '.' "name"
  ;

call
  : prefix invocation
  | call invocation
  ;

invocation
  : arguments
  | ':' "name" arguments
  ;

arguments
  : '(' ')'
  | '(' expressions ')'
  | table
  | "string"
  ;

function_body: '(' parameters ')' block "end" ;

parameters
  : %empty
  | "..."
  | names
  | names ',' "..."
  ;

table
  : '{' '}'
  | '{' fields '}'
  | '{' fields field_separator '}'
  ;

fields: field | fields field_separator field ;
field_separator: ',' | ';' ;

field
  : '[' expression ']' '=' expression
  | "name" '=' expression
  | expression
  ;
