/* Python 3.11, after its language reference.

   The grammar accepts what CPython's ast.parse does, but leaves these checks to a later pass:

   - The text is in the encoding that the file declares. Strings and comments may hold any bytes,
     and names must be in UTF-8.
   - The name in an escape \N{...} is that of a character.
   - In a pattern, "_" does not follow "as" or "**", and does not begin a dotted name or the name of
     a class.
   - In a field of an f-string: a nested f-string has no backslash, and bytes are ASCII; a lambda
     after "else" or "yield" is in parentheses; the escapes of the format are well formed; and the
     quotes of an enclosing f-string do not occur. That last check is made for the innermost one,
     unless its quotes are tripled, so f"{a["x"]}" is an error.
   - The target of an annotation does not begin with a smaller one in parentheses. The reference
     allows "(a).b: int", but CPython does not.
   - CPython's limits on nesting, and on the digits of an integer.

   Like ast.parse, it does not check what only the compiler does, such as "return" outside a
   function or two parameters of one name. */

%token NAME "name"
%token NUMBER "number"
%token IMAGINARY "imaginary number"
%token STRING "string"
%token BYTES "bytes"

%token FSTRING_START "f-string"
%token FSTRING_TEXT "text"
%token FSTRING_END "closing quote"
%token FIELD_START "start of field"
%token CONVERSION "conversion"
%token FORMAT_START "start of format"
%token FIELD_END "end of field"

%token NEWLINE "end of line"
%token INDENT "indent"
%token DEDENT "dedent"
%token COMMENT

%token AND "and"  AS "as"  ASSERT "assert"  ASYNC "async"  AWAIT "await"  BREAK "break"
%token CLASS "class"  CONTINUE "continue"  DEF "def"  DEL "del"  ELIF "elif"  ELSE "else"
%token EXCEPT "except"  FALSE "False"  FINALLY "finally"  FOR "for"  FROM "from"  GLOBAL "global"
%token IF "if"  IMPORT "import"  IN "in"  IS "is"  LAMBDA "lambda"  NONE "None"
%token NONLOCAL "nonlocal"  NOT "not"  OR "or"  PASS "pass"  RAISE "raise"  RETURN "return"
%token TRUE "True"  TRY "try"  WHILE "while"  WITH "with"  YIELD "yield"
%token MATCH "match"  CASE "case"  UNDERSCORE "_"

%token EQUAL "=="  NOT_EQUAL "!="  LESS_EQUAL "<="  GREATER_EQUAL ">="
%token SHIFT_LEFT "<<"  SHIFT_RIGHT ">>"  FLOOR_DIVIDE "//"  POWER "**"
%token WALRUS ":="  ARROW "->"  ELLIPSIS "..."
%token AUGMENTED_ASSIGN "augmented assignment"

%trivia COMMENT
%fallback NAME "match" "case" "_"
%layout NEWLINE INDENT DEDENT
%brackets '(' ')'  '[' ']'  '{' '}'  FIELD_START FIELD_END

/* In f"{d[1:]:>{width}}", only the parser knows which ':' begins the format. The same goes for the
   '}' that ends a field. */
%contextual FORMAT_START FIELD_END

/* Two kinds of choice stay open. "(a, b)" holds targets or expressions, depending on what follows,
   such as '='. And "with (a, b)" has two items only if ':' follows. */
%glr-parser

%left "or"
%left "and"
%precedence "not"

%left '|'
%left '^'
%left '&'
%left "<<" ">>"
%left '+' '-'
%left '*' '/' "//" '%' '@'
%precedence UNARY
%right "**"

%transparent simple_statement compound_statement
%transparent expression logical arithmetic primary comparison_operator
%transparent target single_target del_target pattern closed_pattern dotted_name

/* What messages say is expected. */
%nterm expression_statement "expression"  expression_list "expression"  logical "expression"
%nterm arithmetic "operand"  target_list "target"  pattern_list "pattern"

/* Mistakes that a repair of one token does not explain. */
%mistake "print \"x\"" at "print" "'print' is a function; write 'print(...)'"
%mistake "x++" at "++" "Python has no '++'; write '+= 1'"
%mistake "x--" at "--" "Python has no '--'; write '-= 1'"
%mistake "if x:\npass" at "" "this line must be indented, since a block begins here"
%mistake "x\n  y" "this line is indented, but no block begins here"
%mistake "if x:\n  pass\nelse if y:\n  pass" at "else if" "write 'elif' for 'else if'"
%mistake "if x {" at "{" "a block is written with ':' and an indent, not in braces"
%mistake "if x > 1 {" at "{" "a block is written with ':' and an indent, not in braces"
%mistake "def f() {" at "{" "a block is written with ':' and an indent, not in braces"
%mistake "if x:\n  pass\nelse {" at "{" "a block is written with ':' and an indent, not in braces"
%mistake "// note" at "//" "a comment begins with '#'"
%mistake "/* note */" at "/*" "a comment begins with '#'"
%mistake "x = a ? b : c" at "?" "Python has no '?:'; write 'b if a else c'"
%mistake "x = a > 1 ? b : c" at "?" "Python has no '?:'; write 'b if a else c'"
%mistake "try:\n  pass\nexcept E, e:\n  pass" at ","
  "write 'except E as e', or 'except (E, F)' for several types"
%mistake "def f(a=1, b): pass" "a parameter without a default cannot follow one that has a default"
%mistake "def f(a=1, b, c): pass"
  "a parameter without a default cannot follow one that has a default"
%mistake "x = new C()" at "new" "Python has no 'new'; just call the class"
%mistake "var x = 1" at "var" "Python has no 'var'; just assign to the name"
%mistake "let x = 1" at "let" "Python has no 'let'; just assign to the name"
%mistake "const x = 1" at "const" "Python has no 'const'; just assign to the name"

/* For editors. */
%outline function function_definition[name]
%outline class class_definition[name]
%highlight string FSTRING_START FSTRING_TEXT FSTRING_END
%highlight operator FIELD_START FIELD_END FORMAT_START CONVERSION
%highlight number IMAGINARY
%highlight function call[function]
%highlight property attribute[name]
%highlight decorator decorator[value]
%highlight namespace imported_module[name] import_from_statement[module]
%highlight parameter parameter[name] default_parameter[name] keyword_argument[name]
  star_parameter[name] double_star_parameter[name] lambda_parameter[name]
  lambda_default_parameter[name] lambda_star_parameter[name] lambda_double_star_parameter[name]

%%

module: statements* ;

/* Statements */

%rule %inline statements: compound_statement | line ;

%rule %inline line
  : simple_statement NEWLINE
  | simple_statement ';' trailing_list(';', simple_statement) NEWLINE
  ;

block: line | NEWLINE INDENT statements+ DEDENT ;

simple_statement
  : expression_statement
  | assignment
  | augmented_assignment
  | annotated_assignment
  | return_statement
  | raise_statement
  | assert_statement
  | del_statement
  | pass_statement
  | break_statement
  | continue_statement
  | global_statement
  | nonlocal_statement
  | import_statement
  | import_from_statement
  ;

compound_statement
  : if_statement
  | while_statement
  | for_statement
  | try_statement
  | with_statement
  | match_statement
  | function_definition
  | class_definition
  ;

expression_statement: value[value] ;

assignment: (targets[targets] '=')+ value[value] ;

augmented_assignment: single_target[target] AUGMENTED_ASSIGN[operator] value[value] ;

annotated_assignment: single_target[target] ':' expression[annotation] ('=' value[value])? ;

return_statement: "return" expressions[value]? ;

raise_statement: "raise" (expression[exception] ("from" expression[cause])?)? ;

assert_statement: "assert" expression[condition] (',' expression[message])? ;

del_statement: "del" trailing_nonempty_list(',', del_target)[targets] ;

pass_statement: "pass" ;

break_statement: "break" ;

continue_statement: "continue" ;

global_statement: "global" separated_nonempty_list(',', NAME)[names] ;

nonlocal_statement: "nonlocal" separated_nonempty_list(',', NAME)[names] ;

import_statement: "import" separated_nonempty_list(',', imported_module)[modules] ;

import_from_statement
  : "from" (dots* dotted_name[module] | dots+) "import"
    ( separated_nonempty_list(',', imported_name)[names]
    | '(' trailing_nonempty_list(',', imported_name)[names] ')'
    | '*'
    )
  ;

%rule %inline dots: '.' | "..." ;

imported_module: dotted_name[name] ("as" NAME[alias])? ;

imported_name: NAME[name] ("as" NAME[alias])? ;

dotted_name: separated_nonempty_list('.', NAME) ;

if_statement
  : "if" named_expression[condition] ':' block[body] elif_clause*[elifs] else_clause?[otherwise]
  ;

elif_clause: "elif" named_expression[condition] ':' block[body] ;

else_clause: "else" ':' block[body] ;

while_statement: "while" named_expression[condition] ':' block[body] else_clause?[otherwise] ;

for_statement
  : "async"? "for" targets[target] "in" expressions[iterable] ':' block[body]
    else_clause?[otherwise]
  ;

try_statement
  : "try" ':' block[body] finally_clause[cleanup]
  | "try" ':' block[body] (except_clause+ | except_star_clause+)[handlers]
    else_clause?[otherwise] finally_clause?[cleanup]
  ;

except_clause: "except" (expression[type] ("as" NAME[name])?)? ':' block[body] ;

except_star_clause: "except" '*' expression[type] ("as" NAME[name])? ':' block[body] ;

finally_clause: "finally" ':' block[body] ;

with_statement: "async"? "with" with_items[items] ':' block[body] ;

/* "with (a, b):" has two items, and not one that is a tuple. */
with_items
  : '(' trailing_nonempty_list(',', with_item) ')' %dprec 2
  | separated_nonempty_list(',', with_item) %dprec 1
  ;

with_item: expression[value] ("as" star_target[target])? ;

match_statement: "match" subject[subject] ':' NEWLINE INDENT case_clause+[cases] DEDENT ;

%rule %inline subject: named_expression | subject_tuple ;

subject_tuple: with_comma(element) ;

case_clause: "case" patterns[pattern] ("if" named_expression[guard])? ':' block[body] ;

/* Functions and classes */

function_definition
  : decorator*[decorators] "async"? "def" NAME[name] '(' parameters?[parameters] ')'
    ("->" expression[returns])? ':' block[body]
  ;

class_definition: decorator*[decorators] "class" NAME[name] arguments?[bases] ':' block[body] ;

decorator: '@' named_expression[value] NEWLINE ;

parameters: parameter_list(parameter, default_parameter, star_parameter, double_star_parameter) ;

parameter: NAME[name] annotation? ;

default_parameter: NAME[name] annotation? '=' expression[default] ;

star_parameter: '*' NAME[name] (':' (expression | starred)[annotation])? ;

double_star_parameter: "**" NAME[name] annotation? ;

%rule %inline annotation: ':' expression[annotation] ;

lambda_parameters
  : parameter_list(lambda_parameter, lambda_default_parameter, lambda_star_parameter,
                   lambda_double_star_parameter)
  ;

lambda_parameter: NAME[name] ;

lambda_default_parameter: NAME[name] '=' expression[default] ;

lambda_star_parameter: '*' NAME[name] ;

lambda_double_star_parameter: "**" NAME[name] ;

%rule %inline parameter_list(PLAIN, DEFAULT, STAR, DOUBLE_STAR)
  : positional_parameters(PLAIN, DEFAULT) (',' keyword_parameters(PLAIN, DEFAULT, STAR))?
    (',' DOUBLE_STAR)? ','?
  | keyword_parameters(PLAIN, DEFAULT, STAR) (',' DOUBLE_STAR)? ','?
  | DOUBLE_STAR ','?
  ;

/* Those with a default come last, and one '/' may follow any parameter. */
%rule %inline positional_parameters(PLAIN, DEFAULT)
  : PLAIN (',' PLAIN)* (',' '/' (',' PLAIN)* (',' DEFAULT)* | ',' defaults(DEFAULT))?
  | defaults(DEFAULT)
  ;

%rule %inline defaults(DEFAULT): DEFAULT (',' DEFAULT)* (',' '/' (',' DEFAULT)*)? ;

%rule %inline keyword_parameters(PLAIN, DEFAULT, STAR)
  : STAR (',' (PLAIN | DEFAULT))*
  | '*' (',' (PLAIN | DEFAULT))+
  ;

/* Targets */

%rule %inline targets: star_target | target_list ;

target_list: with_comma(star_target) ;

%rule %inline star_target: target | starred_target ;

starred_target: '*' target[value] ;

target: NAME | attribute | subscript | parenthesized_target | tuple_target | list_target ;

parenthesized_target: '(' target[value] ')' ;

tuple_target: '(' with_comma(star_target)? ')' ;

list_target: '[' trailing_list(',', star_target)[elements] ']' ;

single_target: NAME | attribute | subscript | '(' single_target[value] ')' ;

del_target
  : NAME | attribute | subscript
  | '(' trailing_list(',', del_target)[elements] ')'
  | '[' trailing_list(',', del_target)[elements] ']'
  ;

/* Expressions, from the loosest to the tightest */

/* The elements of a tuple: a single one needs a comma after it. */
%rule %inline with_comma(X): X[elements] ',' trailing_list(',', X)[elements] ;

%rule %inline value: expressions | yield_expression ;

yield_expression: "yield" expressions[value]? | "yield" "from" expression[iterable] ;

%rule %inline expressions: star_expression | expression_list ;

expression_list: with_comma(star_expression) ;

%rule %inline star_expression: expression | starred ;

%rule %inline element: named_expression | starred ;

starred: '*' arithmetic[value] ;

%rule %inline named_expression: expression | assignment_expression ;

assignment_expression: NAME[target] ":=" expression[value] ;

expression: logical | conditional | lambda ;

conditional: logical[value] "if" logical[condition] "else" expression[otherwise] ;

lambda: "lambda" lambda_parameters?[parameters] ':' expression[body] ;

logical: arithmetic | comparison | not_operation | boolean_operation ;

boolean_operation
  : logical[left] "or"[operator] logical[right]
  | logical[left] "and"[operator] logical[right]
  ;

not_operation: "not" logical[operand] ;

comparison: arithmetic[operands] (comparison_operator[operators] arithmetic[operands])+ ;

comparison_operator
  : '<' | '>' | "<=" | ">=" | "==" | "!=" | "in" | "not" "in" | "is" | "is" "not"
  ;

arithmetic: primary | await_expression | unary_operation | binary_operation ;

binary_operation: arithmetic[left] binary_operator[operator] arithmetic[right] ;

%rule %inline binary_operator
  : '|' | '^' | '&' | "<<" | ">>" | '+' | '-' | '*' | '/' | "//" | '%' | '@' | "**"
  ;

unary_operation: ('+' | '-' | '~')[operator] arithmetic[operand] %prec UNARY ;

await_expression: "await" primary[value] ;

primary
  : NAME | attribute | subscript | call
  | NUMBER | IMAGINARY | "True" | "False" | "None" | "..."
  | STRING | BYTES | fstring | concatenation
  | parenthesized
  | tuple | list | set | dictionary
  | generator | list_comprehension | set_comprehension | dictionary_comprehension
  ;

attribute: primary[value] '.' NAME[name] ;

subscript: primary[value] '[' trailing_nonempty_list(',', index)[indexes] ']' ;

%rule %inline index: named_expression | slice | starred_argument ;

slice: expression?[lower] ':' expression?[upper] (':' expression?[step])? ;

call: primary[function] arguments[arguments] | primary[function] generator[arguments] ;

/* No plain argument follows a keyword, and no "*x" follows a "**x". */
arguments
  : '(' ')'
  | '(' positional_argument (',' positional_argument)* (',' keyword_arguments)? ','? ')'
  | '(' keyword_arguments ','? ')'
  ;

%rule %inline positional_argument: named_expression | starred_argument ;

%rule %inline keyword_arguments
  : keyword_argument (',' (keyword_argument | starred_argument))* (',' last_arguments)?
  | last_arguments
  ;

%rule %inline last_arguments
  : double_starred_argument (',' (keyword_argument | double_starred_argument))*
  ;

keyword_argument: NAME[name] '=' expression[value] ;

starred_argument: '*' expression[value] ;

double_starred_argument: "**" expression[value] ;

parenthesized: '(' (named_expression | yield_expression)[value] ')' ;

tuple: '(' with_comma(element)? ')' ;

list: '[' trailing_list(',', element)[elements] ']' ;

set: '{' trailing_nonempty_list(',', element)[elements] '}' ;

dictionary: '{' trailing_list(',', (pair | double_starred))[items] '}' ;

pair: expression[key] ':' expression[value] ;

double_starred: "**" arithmetic[value] ;

generator: '(' comprehension(named_expression) ')' ;

list_comprehension: '[' comprehension(named_expression) ']' ;

set_comprehension: '{' comprehension(named_expression) '}' ;

dictionary_comprehension: '{' comprehension(pair) '}' ;

%rule %inline comprehension(X): X[element] for_clause+[clauses] ;

for_clause: "async"? "for" targets[target] "in" logical[iterable] ("if" logical[conditions])* ;

/* Strings */

concatenation: (STRING | fstring) (STRING | fstring)+ | BYTES BYTES+ ;

fstring: FSTRING_START (FSTRING_TEXT | field)* FSTRING_END ;

/* A format may hold fields, but the formats of those may not. */
field: field_with(format) ;

format: FORMAT_START (FSTRING_TEXT | inner_field)* ;

inner_field: field_with(inner_format) ;

inner_format: FORMAT_START FSTRING_TEXT* ;

%rule %inline field_with(FORMAT)
  : FIELD_START field_value[value] '='? CONVERSION?[conversion] FORMAT?[format] FIELD_END
  ;

/* What may stand in parentheses, except for a lambda or ":=", whose ':' would begin the format. */
%rule %inline field_value: field_expression | field_tuple | field_generator | yield_expression ;

%rule %inline field_expression: logical | conditional ;

field_tuple: with_comma((field_expression | starred)) ;

field_generator: comprehension(field_expression) ;

/* Patterns */

%rule %inline patterns: pattern | pattern_list ;

pattern_list: with_comma((pattern | star_pattern)) ;

pattern: closed_pattern | or_pattern | as_pattern ;

as_pattern: (closed_pattern | or_pattern)[pattern] "as" NAME[name] ;

or_pattern: closed_pattern[alternatives] ('|' closed_pattern[alternatives])+ ;

closed_pattern
  : literal_pattern
  | capture_pattern
  | wildcard_pattern
  | value_pattern
  | group_pattern
  | sequence_pattern
  | mapping_pattern
  | class_pattern
  ;

literal_pattern
  : '-'? NUMBER (('+' | '-') IMAGINARY)?
  | '-'? IMAGINARY
  | STRING | BYTES | fstring | concatenation
  | "None" | "True" | "False"
  ;

capture_pattern: NAME[name] ;

wildcard_pattern: "_" ;

value_pattern: NAME ('.' NAME)+ ;

group_pattern: '(' pattern[pattern] ')' ;

sequence_pattern
  : '(' with_comma((pattern | star_pattern))? ')'
  | '[' trailing_list(',', (pattern | star_pattern))[elements] ']'
  ;

star_pattern: '*' NAME[name] ;

mapping_pattern
  : '{' trailing_list(',', key_pattern)[items] '}'
  | '{' (key_pattern[items] ',')* "**" NAME[rest] ','? '}'
  ;

key_pattern: (literal_pattern | value_pattern)[key] ':' pattern[pattern] ;

class_pattern
  : (NAME | value_pattern)[class] '(' trailing_list(',', pattern)[patterns] ')'
  | (NAME | value_pattern)[class] '(' (pattern[patterns] ',')*
    trailing_nonempty_list(',', keyword_pattern)[keywords] ')'
  ;

keyword_pattern: NAME[name] '=' pattern[pattern] ;
