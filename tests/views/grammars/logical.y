/* Yoshimura's Tables 1 and 6: no lookahead tells ( E ) ≡ E from ( BE ). */
%token i j
%%
S: i "←" E;
E: T | "±" T | E "±" T;
T: F | T '*' F;
F: P | F "↑" P;
P: i | '(' E ')';
S: j "←" BE;
BE: BT | BE "∨" BT;
BT: BP | BT "∧" BP;
BP: j | "¬" BP | E "≡" E | '(' BE ')';
