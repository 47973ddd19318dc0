/* ECMAScript 2022 (ECMA-262, 13th edition), with the syntax that its Annex B adds for browsers.
   The start symbols are "script" and "module".

   The specification reads the parameters of an arrow function, and a pattern before '=', as an
   expression first, and reinterprets it later. Here they have rules of their own, and the parser
   follows both readings until one fails.

   These checks are left to a later pass:

   - The specification's early errors about names and places: names declared twice, labels, private
     names and exports that are not declared, "let" as the name of a let or const, and "break",
     "continue", "return", "super", new.target, import.meta or "arguments" where they may not be.
   - The restrictions of strict mode, and so of modules and classes: "with", octal numbers and
     escapes, more reserved words, deleting a name, assigning to "eval", and Annex B's statements.
   - Class members with forbidden names, two constructors, two __proto__ properties, deleting a
     private member, and "use strict" in a function whose parameters are not plain names.
   - Whether "yield" and "await" are operators or names, which depends on the function around them.
     Each may be either here, and is the operator if that parses. So as a name it is misread in
     "yield * 2" or "await (x)". Valid code is rejected only where the two readings disagree on a
     token: on whether '/' divides, as in "await / 2 / 3", or on whether a semicolon follows the
     word at the end of a line, as before "x = 1" after the name await, or "[]" after the operator
     yield.
   - A for-of target that starts with "let" or is "async", a labelled function as the body of "if"
     or a loop, and "#x in y" after an operator that binds at least as tightly as "in".
   - The pattern of a regular expression, and a flag that is given twice.
   - Whether an escape in a name gives a keyword, or a non-ASCII character that names cannot have.
   - HTML_COMMENT in a module. It is taken for a comment there too, even in the valid "a <!--b".

   One thing is added from the next edition: a first line that starts with "#!" is a comment. */

%glr-parser
%start script module

%token NAME "name"
%token NUMBER "number"
%token STRING "string"
%token REGEX "regular expression"
%token TEMPLATE_TEXT "template text"
%token RAW_TEMPLATE_TEXT "template text with a bad escape"
%token COMMENT HTML_COMMENT

%token BREAK "break"  CASE "case"  CATCH "catch"  CLASS "class"  CONST "const"
%token CONTINUE "continue"  DEBUGGER "debugger"  DEFAULT "default"  DELETE "delete"  DO "do"
%token ELSE "else"  ENUM "enum"  EXPORT "export"  EXTENDS "extends"  FALSE "false"
%token FINALLY "finally"  FOR "for"  FUNCTION "function"  IF "if"  IMPORT "import"  IN "in"
%token INSTANCEOF "instanceof"  NEW "new"  NULL_VALUE "null"  RETURN "return"  SUPER "super"
%token SWITCH "switch"  THIS "this"  THROW "throw"  TRUE "true"  TRY "try"  TYPEOF "typeof"
%token VAR "var"  VOID "void"  WHILE "while"  WITH "with"

%token AS "as"  ASYNC "async"  AWAIT "await"  FROM "from"  GET "get"  LET "let"  META "meta"
%token OF "of"  SET "set"  STATIC "static"  TARGET "target"  YIELD "yield"

%token ARROW "=>"  ELLIPSIS "..."  OPTIONAL_DOT "?."  DOLLAR_BRACE "${"
%token INCREMENT "++"  DECREMENT "--"  POWER "**"  AND "&&"  OR "||"  COALESCE "??"
%token EQUAL "=="  NOT_EQUAL "!="  STRICT_EQUAL "==="  STRICT_NOT_EQUAL "!=="
%token LESS_EQUAL "<="  GREATER_EQUAL ">="
%token SHIFT_LEFT "<<"  SHIFT_RIGHT ">>"  UNSIGNED_SHIFT_RIGHT ">>>"

/* Any of += -= *= /= %= **= <<= >>= >>>= &= ^= |= &&= ||= ??= */
%token COMPOUND_ASSIGNMENT "compound assignment"

/* In a few places the language allows no line break. The lexer reports one after "break",
   "continue", "return" or "throw" as an empty token. Elsewhere it gives the token before or after
   the line break another name, and the rules say where each of the two may stand. */
%token LINE_BREAK "line break"
%token YIELD_AT_LINE_END "yield at a line's end"
%token INCREMENT_AT_LINE_START "++ at a line's start"
%token DECREMENT_AT_LINE_START "-- at a line's start"

/* These two are "in" and "let" where the word must be read as part of a loop or a declaration. */
%token LOOP_IN "the in of a loop"
%token LET_BEFORE_BRACKET "let before ["

/* The lexer returns neither of these. The parser supplies the first where a semicolon may be left
   out. Nothing supplies the second, so a rule that ends with it is a dead end: it claims some
   tokens in order that no other rule can have them. */
%token AUTOMATIC_SEMICOLON "end of line"
%token DEAD_END "a different token before this one"

%trivia COMMENT HTML_COMMENT
%fallback NAME "as" "async" "await" "from" "get" "let" "meta" "of" "set" "static" "target"
%fallback NAME "yield" YIELD_AT_LINE_END
%contextual REGEX LINE_BREAK LOOP_IN LET_BEFORE_BRACKET
%insert AUTOMATIC_SEMICOLON '}' YYEOF

%nterm statement "statement"
%nterm substatement "statement"
%nterm expression "expression"
%nterm single_expression "expression"
%nterm operand "expression"
%nterm binding "name or pattern"
%nterm property_name "property name"
%nterm identifier_name "name"
%nterm class_element "class member"

%transparent module_item statement substatement branch declaration
%transparent expression single_expression logical_operand operand subject other_subject
%transparent constructor binding binding_element assignment_element target simple_target
%transparent property property_name member_name identifier_name module_export_name
%transparent class_element class_element_name reserved_word leading

/* An "else" belongs to the nearest "if", and a ';' after do-while belongs to that statement. */
%precedence COMPLETE
%precedence "else" ';'

%left "||"
%left "&&"
%left '|'
%left '^'
%left '&'
%left "==" "!=" "===" "!=="
%left '<' '>' "<=" ">=" "instanceof" "in"
%left "<<" ">>" ">>>"
%left '+' '-'
%left '*' '/' '%'
/* The rule for "**" is below its token, so it groups to the right; -a ** b is an error. */
%precedence EXPONENTIATION
%nonassoc UNARY "**"

/* In new a.b(c), the constructor takes in the '.' and ends before the '('. */
%precedence BARE_NEW
%precedence '(' "?."
%precedence CONSTRUCTOR
%precedence '.' '[' '`'

/* See leading(TOKEN). It is also used with '(', which is further up. */
%precedence '{' "function" "class"
%precedence LEADING

/* Mistakes that a repair of one token does not explain. */
%mistake "if x > 1 {}" at "if" "the condition of 'if' must be in parentheses"
%mistake "while x > 1 {}" at "while" "the condition of 'while' must be in parentheses"
%mistake "switch x {}" at "switch" "the value of 'switch' must be in parentheses"
%mistake "for x of y {}" at "for" "the head of 'for' must be in parentheses"
%mistake "def f():" at "def" "a function is written 'function f() { ... }'"
%mistake "int x = 1" at "int" "a variable is declared with 'let' or 'const', and without a type"
%mistake "function f(a: number) {}" at ":" "JavaScript has no type annotations"
%mistake "let a: number" at ":" "JavaScript has no type annotations"
%mistake "x = a ?? b || c" at "||" "'??' and '||' cannot be mixed without parentheses"
%mistake "x = -a ** b" at "**" "a unary operator before '**' needs parentheses, as in '(-a) ** b'"

/* For editors. A value that has parameters is a function of some kind. */
%outline function function_declaration[name] generator_declaration[name]
  async_function_declaration[name] async_generator_declaration[name]
  variable_declarator[name, value.parameters] constant_declarator[name, value.parameters]
  assignment_expression[left, right.parameters]
%outline method class_method[key] method_definition[key] class_field[key, value.parameters]
  property_definition[key, value.parameters]
%outline class class_declaration[name] class_expression[name]
%highlight string TEMPLATE_TEXT RAW_TEMPLATE_TEXT
%highlight function call_expression[callee] function_expression[name]
%highlight class new_expression[callee] class_declaration[superclass]
%highlight property member_expression[property] optional_chain[property] class_field[key]
  property_definition[key, value]
%highlight parameter parameters[items] setter_parameters[items]
%highlight label labelled_statement[label] break_statement[label] continue_statement[label]

%%

script: statement*[body] ;
module: module_item*[body] ;

/* Statements */

statement: ordinary_statement | declaration ;

/* The body of a loop or of "with" cannot be a declaration. */
substatement: ordinary_statement | misplaced_declaration ;

/* That of "if" or of a label can be a plain function (Annex B). */
branch: substatement | function_declaration ;

%rule %inline ordinary_statement
  : block_statement
  | variable_statement
  | empty_statement
  | expression_statement
  | if_statement
  | do_while_statement
  | while_statement
  | for_statement
  | for_in_statement
  | for_of_statement
  | continue_statement
  | break_statement
  | return_statement
  | with_statement
  | switch_statement
  | labelled_statement
  | throw_statement
  | try_statement
  | debugger_statement
  ;

declaration
  : lexical_declaration
  | function_declaration
  | generator_declaration
  | async_function_declaration
  | async_generator_declaration
  | class_declaration
  ;

/* Where '{', "function" or "class" can start a block or a declaration, it starts no expression.
   leading(TOKEN) matches just the token, but an empty rule comes first whose precedence is above
   the token's. So the parser takes that rule, and has left all expressions behind. */
%rule leading(TOKEN): (no_expression) TOKEN ;
%rule %inline no_expression: %empty %prec LEADING ;

misplaced_declaration
  : leading("function") DEAD_END
  | leading("class") DEAD_END
  | "async" leading("function") DEAD_END
  | LET_BEFORE_BRACKET DEAD_END
  ;

%rule %inline semicolon: ';' | AUTOMATIC_SEMICOLON ;

block_statement: leading('{') statement*[body] '}' ;
empty_statement: ';' ;
expression_statement: expression[expression] semicolon ;
debugger_statement: "debugger" semicolon ;
labelled_statement: NAME[label] ':' branch[body] ;
with_statement: "with" '(' expression[object] ')' substatement[body] ;

break_statement: "break" (NAME[label] | LINE_BREAK)? semicolon ;
continue_statement: "continue" (NAME[label] | LINE_BREAK)? semicolon ;
return_statement: "return" (expression[argument] | LINE_BREAK)? semicolon ;
throw_statement: "throw" expression[argument] semicolon | "throw" LINE_BREAK DEAD_END ;

if_statement
  : "if" '(' expression[condition] ')' branch[consequence] %prec COMPLETE
  | "if" '(' expression[condition] ')' branch[consequence] "else" branch[alternative]
  ;

switch_statement
  : "switch" '(' expression[value] ')'
    '{' case_clause*[clauses] (default_clause case_clause*)?[clauses] '}'
  ;

case_clause: "case" expression[value] ':' statement*[body] ;
default_clause: "default" ':' statement*[body] ;

try_statement
  : "try" block_statement[body] catch_clause[handler] finally_clause?[finalizer]
  | "try" block_statement[body] finally_clause[finalizer]
  ;

catch_clause: "catch" ('(' binding[parameter] ')')? block_statement[body] ;
finally_clause: "finally" block_statement[body] ;

/* Loops */

while_statement: "while" '(' expression[condition] ')' substatement[body] ;

do_while_statement
  : "do" substatement[body] "while" '(' expression[condition] ')' %prec COMPLETE
  | "do" substatement[body] "while" '(' expression[condition] ')' ';'
  ;

/* Until the first ';', an "in" outside brackets is the loop's, and never an operator. */
for_statement
  : "for" '(' loop_start?[initializer] ';' expression?[condition] ';' expression?[update] ')'
    substatement[body]
  | "for" '(' loop_start LOOP_IN DEAD_END
  ;

for_in_statement
  : "for" '(' (target | loop_binding | initialized_loop_binding)[left] LOOP_IN expression[right] ')'
    substatement[body]
  ;

for_of_statement
  : "for" "await"? '(' (target | loop_binding)[left] "of" single_expression[right] ')'
    substatement[body]
  ;

%rule %inline loop_start: expression | loop_declaration ;
loop_declaration: var_declarators | lexical_declarators ;
loop_binding: ("var" | let | "const")[kind] binding[name] ;
initialized_loop_binding: "var"[kind] NAME[name] initializer ;  /* Annex B */

/* Variables */

variable_statement: var_declarators semicolon ;
lexical_declaration: lexical_declarators semicolon ;

%rule %inline var_declarators: "var"[kind] declarators(variable_declarator) ;

%rule %inline lexical_declarators
  : let[kind] declarators(variable_declarator)
  | "const"[kind] declarators(constant_declarator)
  ;

%rule %inline let: "let" | LET_BEFORE_BRACKET ;
%rule %inline declarators(DECLARATOR): separated_nonempty_list(',', DECLARATOR)[declarators] ;
%rule %inline initializer: '=' single_expression[value] ;

variable_declarator
  : NAME[name]
  | NAME[name] '=' single_expression[value]
  | binding_pattern[name] '=' single_expression[value]
  ;

constant_declarator: binding[name] initializer ;

/* Patterns. Those that declare variables hold names, and those that assign may hold members too. */

binding: NAME | binding_pattern ;
%rule %inline binding_pattern: array_binding_pattern | object_binding_pattern ;

array_binding_pattern: array_pattern(binding_element, binding_rest) ;
object_binding_pattern: object_pattern(binding_property, binding_rest_property) ;
binding_element: binding | binding_with_default ;
binding_with_default: NAME[name] initializer | binding_pattern[name] initializer ;
binding_property: NAME[key] initializer? | property_name[key] ':' binding_element[value] ;
binding_rest: "..." binding[name] ;
binding_rest_property: "..." NAME[name] ;

target: any_target ;
simple_target: NAME | member_expression | parenthesized_target ;
parenthesized_target: '(' simple_target[target] ')' ;

%rule %inline any_target
  : NAME
  | member_expression
  | parenthesized_target
  | array_assignment_pattern
  | object_assignment_pattern
  ;

array_assignment_pattern: array_pattern(assignment_element, assignment_rest) ;
object_assignment_pattern: object_pattern(assignment_property, assignment_rest_property) ;
assignment_element: target | target_with_default ;
target_with_default: any_target[target] initializer ;
assignment_property: NAME[key] initializer? | property_name[key] ':' assignment_element[value] ;
assignment_rest: "..." target[target] ;
assignment_rest_property: "..." simple_target[target] ;

%rule %inline array_pattern(ELEMENT, REST)
  : '[' (ELEMENT[elements] ',' | ',')* (ELEMENT | REST)?[elements] ']'
  ;

%rule %inline object_pattern(PROPERTY, REST)
  : '{' (PROPERTY[properties] ',')* (PROPERTY | REST)?[properties] '}'
  ;

/* Functions */

function_declaration: leading("function") NAME[name] callable ;
generator_declaration: leading("function") '*' NAME[name] callable ;
async_function_declaration: "async" leading("function") NAME[name] callable ;
async_generator_declaration: "async" leading("function") '*' NAME[name] callable ;

function_expression: "function" NAME?[name] callable ;
generator_expression: "function" '*' NAME?[name] callable ;
async_function_expression: "async" "function" NAME?[name] callable ;
async_generator_expression: "async" "function" '*' NAME?[name] callable ;

arrow_function
  : "async"? (NAME | parameters)[parameters] "=>" arrow_body[body]
  ;

%rule %inline arrow_body: single_expression | function_body ;
%rule %inline callable: parameters[parameters] function_body[body] ;

parameters: '(' (binding_element[items] ',')* (binding_element | binding_rest)?[items] ')' ;
function_body: leading('{') statement*[body] '}' ;

method_definition: method(property_name) ;

%rule %inline method(KEY)
  : "async"? '*'? KEY[key] callable
  | "get" KEY[key] getter_parameters[parameters] function_body[body]
  | "set" KEY[key] setter_parameters[parameters] function_body[body]
  ;

getter_parameters: '(' ')' ;
setter_parameters: '(' binding_element[items] ','? ')' ;

/* Classes */

class_declaration: leading("class") NAME[name] class_tail ;
class_expression: "class" NAME?[name] class_tail ;

%rule %inline class_tail: ("extends" left_hand_side[superclass])? class_body[body] ;

class_body: '{' (class_element[members] | ';')* '}' ;
class_element: class_method | class_field | class_static_block ;
class_element_name: property_name | private_name ;

class_method: "static"? method(class_element_name) ;
class_field: "static"? class_element_name[key] initializer? semicolon ;
class_static_block: "static" '{' statement*[body] '}' ;

/* Expressions, from the loosest to the tightest */

expression: single_expression | sequence_expression ;
sequence_expression: single_expression[items] (',' single_expression[items])+ ;

/* The specification's AssignmentExpression. */
single_expression
  : operand
  | logical_expression
  | coalesce_expression
  | conditional_expression
  | assignment_expression
  | arrow_function
  | yield_expression
  ;

assignment_expression
  : any_target[left] '='[operator] single_expression[right]
  | simple_target[left] COMPOUND_ASSIGNMENT[operator] single_expression[right]
  ;

yield_expression: "yield" ('*'? single_expression[argument])? | YIELD_AT_LINE_END ;

conditional_expression
  : short_circuit[condition] '?' single_expression[consequence] ':' single_expression[alternative]
  ;

/* "??" does not mix with "&&" or "||" unless there are parentheses. */
%rule %inline short_circuit: operand | logical_expression | coalesce_expression ;

coalesce_expression: (operand | coalesce_expression)[left] "??"[operator] operand[right] ;

logical_operand: operand | logical_expression ;

logical_expression
  : logical_operand[left] "||"[operator] logical_operand[right]
  | logical_operand[left] "&&"[operator] logical_operand[right]
  ;

/* This repeats the alternatives of subject, which saves a step for nearly every operand. */
operand
  : NAME
  | NUMBER
  | STRING
  | member_expression
  | call_expression
  | other_subject
  | optional_chain
  | update_expression
  | unary_expression
  | await_expression
  | binary_expression
  ;

binary_expression
  : binary('|')
  | binary('^')
  | binary('&')
  | binary(("==" | "!=" | "===" | "!==")) %prec "=="
  | binary(('<' | '>' | "<=" | ">=" | "instanceof" | "in")) %prec '<'
  | binary(("<<" | ">>" | ">>>")) %prec "<<"
  | binary(('+' | '-')) %prec '+'
  | binary(('*' | '/' | '%')) %prec '*'
  | binary("**") %prec EXPONENTIATION
  | private_name[left] "in"[operator] operand[right]
  ;

%rule %inline binary(OPERATOR): operand[left] OPERATOR[operator] operand[right] ;

unary_expression
  : ("delete" | "void" | "typeof" | '+' | '-' | '~' | '!')[operator] operand[argument] %prec UNARY
  ;

await_expression: "await" operand[argument] %prec UNARY ;

update_expression
  : simple_target[argument] ("++" | "--")[operator]
  | ("++" | "--" | INCREMENT_AT_LINE_START | DECREMENT_AT_LINE_START)[operator]
    simple_target[argument]
  ;

%rule %inline left_hand_side: subject | optional_chain ;

/* A link at or after a "?.". It cannot be assigned to, nor be the tag of a template. */
optional_chain
  : left_hand_side[object] "?." (member_name[property] | index | arguments[arguments])
  | optional_chain[object] ('.' member_name[property] | index | arguments[arguments])
  | optional_chain '`' DEAD_END
  ;

/* What may be called, or have a member taken. */
subject: NAME | NUMBER | STRING | member_expression | call_expression | other_subject ;

other_subject
  : "this"
  | "null"
  | "true"
  | "false"
  | REGEX
  | template_literal
  | array_literal
  | object_literal
  | function_expression
  | generator_expression
  | async_function_expression
  | async_generator_expression
  | class_expression
  | parenthesized_expression
  | tagged_template
  | new_expression
  | import_expression
  | meta_property
  ;

member_expression
  : subject[object] '.' NAME[property]
  | subject[object] '.' (reserved_word | private_name)[property]
  | subject[object] '[' expression[index] ']'
  | "super"[object] '.' identifier_name[property]
  | "super"[object] '[' expression[index] ']'
  ;

%rule %inline index: '[' expression[index] ']' ;

call_expression: subject[callee] arguments[arguments] | "super"[callee] arguments[arguments] ;
arguments: '(' trailing_list(',', element)[items] ')' ;

new_expression
  : "new" constructor[callee] arguments[arguments]
  | "new" constructor[callee] %prec BARE_NEW
  | "new" constructor "?." DEAD_END
  | "new" "import" leading('(') DEAD_END
  ;

constructor: subject %prec CONSTRUCTOR ;

import_expression: "import" '(' single_expression[source] ')' ;
meta_property: "new" '.' "target" | "import" '.' "meta" ;
parenthesized_expression: '(' expression[expression] ')' ;

template_literal: '`' (TEMPLATE_TEXT | substitution)*[parts] '`' ;
tagged_template: subject[tag] '`' (TEMPLATE_TEXT | RAW_TEMPLATE_TEXT | substitution)*[parts] '`' ;
substitution: "${" expression[expression] '}' ;

array_literal: '[' (element[elements] ',' | ',')* element?[elements] ']' ;
%rule %inline element: single_expression | spread_element ;
spread_element: "..." single_expression[argument] ;

object_literal: '{' (property[properties] ',')* property?[properties] '}' ;
property: property_definition | method_definition | spread_element ;
property_definition: NAME[key] | property_name[key] ':' single_expression[value] ;

/* Names */

property_name: NAME | reserved_word | STRING | NUMBER | computed_property_name ;
computed_property_name: '[' single_expression[expression] ']' ;
member_name: NAME | reserved_word | private_name ;
private_name: '#' identifier_name[name] ;

identifier_name: NAME | reserved_word ;

reserved_word
  : "break" | "case" | "catch" | "class" | "const" | "continue" | "debugger" | "default" | "delete"
  | "do" | "else" | "enum" | "export" | "extends" | "false" | "finally" | "for" | "function" | "if"
  | "import" | "in" | "instanceof" | "new" | "null" | "return" | "super" | "switch" | "this"
  | "throw" | "true" | "try" | "typeof" | "var" | "void" | "while" | "with"
  ;

/* Modules */

module_item
  : statement
  | import_declaration
  | export_declaration
  | export_default_declaration
  | export_all_declaration
  ;

import_declaration: "import" (import_clause "from")? STRING[source] semicolon ;

%rule %inline import_clause
  : NAME[default]
  | (NAME[default] ',')? (namespace_import | named_imports)[imports]
  ;

namespace_import: '*' "as" NAME[local] ;
named_imports: '{' trailing_list(',', import_specifier)[items] '}' ;
import_specifier: (module_export_name[imported] "as")? NAME[local] ;

export_declaration
  : "export" (variable_statement | declaration)[declaration]
  | "export" named_exports[exports] ("from" STRING[source])? semicolon
  ;

export_all_declaration
  : "export" '*' ("as" module_export_name[exported])? "from" STRING[source] semicolon
  ;

export_default_declaration
  : "export" "default" default_declaration[declaration]
  | "export" "default" single_expression[value] semicolon
  ;

%rule %inline default_declaration
  : function_declaration
  | generator_declaration
  | async_function_declaration
  | async_generator_declaration
  | class_declaration
  | anonymous_function_declaration
  | anonymous_class_declaration
  ;

anonymous_function_declaration: "async"? leading("function") '*'? callable ;
anonymous_class_declaration: leading("class") class_tail ;

named_exports: '{' trailing_list(',', export_specifier)[items] '}' ;
export_specifier: module_export_name[local] ("as" module_export_name[exported])? ;
module_export_name: identifier_name | STRING ;
