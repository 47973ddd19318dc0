/* Yoshimura's Table 1. */
%token i
%%
S: i "←" E;
E: T | "±" T | E "±" T;
T: F | T '*' F;
F: P | F "↑" P;
P: i | '(' E ')';
