/* C's declarations, and a few statements, put into words.

   "a * b;" declares a pointer if a is a type, and otherwise multiplies. The lexer cannot know which,
   so it gives NAME for both. The hook in main.cpp makes a TYPE_NAME of each name that the actions
   below have declared as a type. */

%code requires {
#include <iostream>
#include <string>

#include "scopes.hpp"

struct Specifiers {
  bool is_typedef = false;
  std::string type;
};

/// For `*p[3]`, the name is "p" and the words are "array of pointer to ".
struct Declarator {
  std::string name;
  std::string words;
};

inline void declare(Scopes& scopes, const Specifiers& specifiers, const Declarator& declarator) {
  scopes.declare(declarator.name, specifiers.is_typedef);
  std::cout << declarator.name << (specifiers.is_typedef ? " is the type " : " has the type ")
            << declarator.words << specifiers.type << '\n';
}
}

%parse-param {Scopes& scopes}

%token <std::string> NAME "name" /[A-Za-z_][A-Za-z0-9_]*/
%token <std::string> TYPE_NAME
%token NUMBER "number" /[0-9]+/
%skip /[ \t\r\n]+/ /"//".*/

%type <Specifiers> specifiers declarations
%type <std::string> type any_name
%type <Declarator> declarator direct_declarator

%left '+'
%left '*'

%%

file: item* ;

item
  : declarations ';'
  | expression ';'                      { std::cout << "an expression\n"; }
  | '{' { scopes.enter(); } item* '}'   { scopes.leave(); }
  ;

/* A name is in scope as soon as its declarator is complete. */
declarations
  : specifiers[first] declarator        { $$ = $first; declare(scopes, $$, $declarator); }
  | declarations[first] ',' declarator  { $$ = $first; declare(scopes, $$, $declarator); }
  ;

specifiers
  : type                                { $$ = {false, $type}; }
  | "typedef" type                      { $$ = {true, $type}; }
  ;

type
  : "void"                              { $$ = "void"; }
  | "char"                              { $$ = "char"; }
  | "int"                               { $$ = "int"; }
  | "double"                            { $$ = "double"; }
  | "struct" any_name                   { $$ = "struct " + $any_name; }
  | TYPE_NAME
  ;

declarator
  : direct_declarator
  | '*' declarator[inner]               { $$ = {$inner.name, $inner.words + "pointer to "}; }
  ;

direct_declarator
  : any_name                            { $$ = {$any_name, ""}; }
  | '(' declarator ')'                  { $$ = $declarator; }
  | direct_declarator[inner] '[' NUMBER? ']'
                                        { $$ = {$inner.name, $inner.words + "array of "}; }
  | direct_declarator[inner] '(' separated_list(',', parameter) ')'
                                        { $$ = {$inner.name, $inner.words + "function returning "}; }
  ;

parameter: type '*'* any_name? ;

/* After a type, the name of another type can only be declared anew. */
any_name: NAME | TYPE_NAME ;

expression
  : NAME
  | NUMBER
  | NAME '(' separated_list(',', expression) ')'
  | expression '+' expression
  | expression '*' expression
  ;
