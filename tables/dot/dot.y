/* Graphviz's DOT language. Strong LL(2) as written.

   A name may be several quoted strings joined by '+', so no fixed lookahead sees past one. The
   statements that begin with a name therefore share it, and part ways in after_name. The second
   token tells "subgraph {" from "subgraph name {".

   As in the published grammar, either edge operator may stand in either kind of graph; Graphviz
   also checks that they agree. */

%token STRICT "strict"
%token GRAPH "graph"
%token DIGRAPH "digraph"
%token SUBGRAPH "subgraph"
%token NODE "node"
%token EDGE "edge"
%token ARROW "->"
%token LINE "--"
%token IDENTIFIER "identifier"
%token NUMERAL "numeral"
%token STRING "string"
%token HTML "HTML string"

%%

graphs: %empty | graph graphs ;

graph: strictness kind optional_name body ;
strictness: %empty | "strict" ;
kind: "graph" | "digraph" ;
optional_name: %empty | name ;

body: '{' statements '}' ;
statements: %empty | statement terminator statements ;
terminator: %empty | ';' ;

statement
  : target attribute_list attribute_lists
  | name after_name
  | subgraph edges attribute_lists
  ;
target: "graph" | "node" | "edge" ;
after_name
  : '=' name
  | port more_nodes edges attribute_lists
  ;

edges: %empty | edge_operator endpoint edges ;
edge_operator: "->" | "--" ;
endpoint: node more_nodes | subgraph ;
more_nodes: %empty | ',' node more_nodes ;
node: name port ;
port: %empty | ':' name compass_point ;
compass_point: %empty | ':' name ;

subgraph
  : "subgraph" name body
  | "subgraph" body
  | body
  ;

attribute_lists: %empty | attribute_list attribute_lists ;
attribute_list: '[' attributes ']' ;
attributes: %empty | name '=' name separator attributes ;
separator: %empty | ',' | ';' ;

name: "identifier" | "numeral" | quoted more_quoted ;
more_quoted: %empty | '+' quoted more_quoted ;
quoted: "string" | "HTML string" ;
