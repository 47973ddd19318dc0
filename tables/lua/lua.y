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

/* Mistakes that a repair of one token does not explain. Bison takes these for comments. */
//llk: %mistake "x += y" at "+=" "Lua has no '+='; write 'x = x + y'"
//llk: %mistake "x -= y" at "-=" "Lua has no '-='; write 'x = x - y'"
//llk: %mistake "x *= y" at "*=" "Lua has no '*='; write 'x = x * y'"
//llk: %mistake "x /= y" at "/=" "Lua has no '/='; write 'x = x / y'"
//llk: %mistake "x %= y" at "%=" "Lua has no '%='; write 'x = x % y'"
//llk: %mistake "x ..= y" at "..=" "Lua has no '..='; write 'x = x .. y'"
//llk: %mistake "i++" at "++" "Lua has no '++'; write 'i = i + 1'"
//llk: %mistake "while x do continue end" at "continue"
//llk:   "Lua has no 'continue'; use 'goto' and a label at the end of the loop"
//llk: %mistake "// note" at "//" "a comment begins with '--'"
//llk: %mistake "t = { // note" at "//" "a comment begins with '--'"
//llk: %mistake "/* note */" at "/*" "a comment begins with '--'"
//llk: %mistake "x = 1 /* note */" at "/*" "a comment begins with '--'"
//llk: %mistake ";\n# note" at "# " "a comment begins with '--'"
//llk: %mistake "if x == 1 { }" at "{" "a block is written 'then ... end', not in braces"
//llk: %mistake "if x { }" at "}" "a block is written 'then ... end', not in braces"
//llk: %mistake "while x < 1 { }" at "{" "a loop's body is written 'do ... end', not in braces"
//llk: %mistake "while x { }" at "}" "a loop's body is written 'do ... end', not in braces"
//llk: %mistake "for i = 1, 9 { }" at "{" "a loop's body is written 'do ... end', not in braces"
//llk: %mistake "function f() { }" at "{" "a block has no braces in Lua; it ends with 'end'"
//llk: %mistake "if x { return" "a block has no braces in Lua; it ends with 'end'"
//llk: %mistake "if x { local" "a block has no braces in Lua; it ends with 'end'"
//llk: %mistake "if x { if" "a block has no braces in Lua; it ends with 'end'"
//llk: %mistake "if x { for" "a block has no braces in Lua; it ends with 'end'"
//llk: %mistake "if x { while" "a block has no braces in Lua; it ends with 'end'"
//llk: %mistake "if x { break" "a block has no braces in Lua; it ends with 'end'"
//llk: %mistake "return 1 ? 2 : 3" at "?" "Lua has no '?:'; write 'a and b or c'"
//llk: %mistake "t = [1, 2]" at "= [" "a table is written in braces, as in '{1, 2}'"
//llk: %mistake "t = { \"a\" = 1 }" "a key that is a string needs brackets, as in '[\"a\"] = 1'"
//llk: %mistake "local t.x = 1" at "." "a field cannot be local; leave out 'local'"
//llk: %mistake "function f(a = 1) end" at "="
//llk:   "a parameter cannot have a default; write 'a = a or 1' in the body"

/* For editors. */
//llk: %outline function statement[name, function]
//llk:   statement[targets, values.function] statement[names, values.function]
//llk:   field[name, value.function]
//llk: %highlight label statement[label]
//llk: %highlight method invocation[method]
//llk: %highlight property index[name] field[name]
//llk: %highlight variable call[callee, invocation.method]
//llk: %highlight function call[callee]
//llk: %highlight keyword attribute[name]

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
  | variables[targets] '=' expressions[values]
  | call %prec COMPLETE
  | "::" "name"[label] "::"
  | "break"
  | "goto" "name"[label]
  | "do" block[body] "end"
  | "while" expression[condition] "do" block[body] "end"
  | "repeat" block[body] "until" expression[condition]
  | "if" expression[condition] "then" block[body] elseif_clauses[elseifs] else_clause[otherwise] "end"
  | "for" "name"[name] '=' expression[start] ',' expression[limit] step[step] "do" block[body] "end"
  | "for" names[names] "in" expressions[values] "do" block[body] "end"
  | "function" function_name[name] function_body[function]
  | "local" "function" "name"[name] function_body[function]
  | "local" local_names[names]
  | "local" local_names[names] '=' expressions[values]
  ;

elseif_clauses
  : %empty
  | elseif_clauses "elseif" expression[condition] "then" block[body]
  ;

else_clause: %empty | "else" block[body] ;

step: %empty | ',' expression[value] ;

return_statement
  : "return" optional_semicolon
  | "return" expressions[values] optional_semicolon
  ;

optional_semicolon: %empty | ';' ;

function_name: dotted_name | dotted_name ':' "name"[method] ;
dotted_name: "name" | dotted_name '.' "name" ;

local_names: "name" attribute | local_names ',' "name" attribute ;
attribute: %empty | '<' "name"[name] '>' ;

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
  | "function" function_body[function]
  | prefix %prec COMPLETE
  | call %prec COMPLETE
  | table
  | expression[left] "or"[operator] expression[right]
  | expression[left] "and"[operator] expression[right]
  | expression[left] '<'[operator] expression[right]
  | expression[left] '>'[operator] expression[right]
  | expression[left] "<="[operator] expression[right]
  | expression[left] ">="[operator] expression[right]
  | expression[left] "~="[operator] expression[right]
  | expression[left] "=="[operator] expression[right]
  | expression[left] '|'[operator] expression[right]
  | expression[left] '~'[operator] expression[right]
  | expression[left] '&'[operator] expression[right]
  | expression[left] "<<"[operator] expression[right]
  | expression[left] ">>"[operator] expression[right]
  | expression[left] ".."[operator] expression[right]
  | expression[left] '+'[operator] expression[right]
  | expression[left] '-'[operator] expression[right]
  | expression[left] '*'[operator] expression[right]
  | expression[left] '/'[operator] expression[right]
  | expression[left] "//"[operator] expression[right]
  | expression[left] '%'[operator] expression[right]
  | "not"[operator] expression[operand] %prec UNARY
  | '#'[operator] expression[operand] %prec UNARY
  | '-'[operator] expression[operand] %prec UNARY
  | '~'[operator] expression[operand] %prec UNARY
  | expression[left] '^'[operator] expression[right]
  ;

/* The manual's prefixexp is "prefix or call". Folding a call into it would make the choice at '('
   one between two reductions, which precedence cannot settle. */
prefix
  : variable
  | '(' expression ')'
  ;

variable
  : "name"
  | prefix[object] index[index]
  | call[object] index[index]
  ;

index
  : '[' expression[key] ']'
  | '.' "name"[name]
  ;

call
  : prefix[callee] invocation[invocation]
  | call[callee] invocation[invocation]
  ;

invocation
  : arguments[arguments]
  | ':' "name"[method] arguments[arguments]
  ;

arguments
  : '(' ')'
  | '(' expressions[values] ')'
  | table
  | "string"
  ;

function_body: '(' parameters[parameters] ')' block[body] "end" ;

parameters
  : %empty
  | "..."
  | names
  | names ',' "..."
  ;

table
  : '{' '}'
  | '{' fields[fields] '}'
  | '{' fields[fields] field_separator '}'
  ;

fields: field | fields field_separator field ;
field_separator: ',' | ';' ;

field
  : '[' expression[key] ']' '=' expression[value]
  | "name"[name] '=' expression[value]
  | expression[value]
  ;
