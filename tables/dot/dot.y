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

/* Mistakes that a repair of one token does not explain. Bison takes these for comments. */
//llk: %mistake "{ a -> b }" "a graph begins with 'graph' or 'digraph'"

/* For editors. */
//llk: %outline namespace graph[name] subgraph[name]
//llk: %highlight property attributes[name]
//llk: %highlight string HTML

%%

graphs: %empty | graph[first] graphs[rest] ;

graph: strictness[strict] kind[kind] optional_name[name] body[body] ;
strictness: %empty | "strict" ;
kind: "graph" | "digraph" ;
optional_name: %empty | name ;

body: '{' statements[statements] '}' ;
statements: %empty | statement[first] terminator statements[rest] ;
terminator: %empty | ';' ;

statement
  : target[target] attribute_list[attributes] attribute_lists[more_attributes]
  | name[name] after_name[rest]
  | subgraph[from] edges[edges] attribute_lists[attributes]
  ;
target: "graph" | "node" | "edge" ;
after_name
  : '=' name[value]
  | port[port] more_nodes[more_nodes] edges[edges] attribute_lists[attributes]
  ;

edges: %empty | edge_operator[operator] endpoint[to] edges[rest] ;
edge_operator: "->" | "--" ;
endpoint: node[first] more_nodes[rest] | subgraph ;
more_nodes: %empty | ',' node[first] more_nodes[rest] ;
node: name[name] port[port] ;
port: %empty | ':' name[name] compass_point[compass_point] ;
compass_point: %empty | ':' name[name] ;

subgraph
  : "subgraph" name[name] body[body]
  | "subgraph" body[body]
  | body[body]
  ;

attribute_lists: %empty | attribute_list[first] attribute_lists[rest] ;
attribute_list: '[' attributes[attributes] ']' ;
attributes: %empty | name[name] '=' name[value] separator attributes[rest] ;
separator: %empty | ',' | ';' ;

name: "identifier" | "numeral" | quoted more_quoted ;
more_quoted: %empty | '+' quoted more_quoted ;
quoted: "string" | "HTML string" ;
