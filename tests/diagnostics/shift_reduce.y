%token IF THEN ELSE X
%%
program: '{' stmt '}';
stmt: IF X THEN stmt
    | IF X THEN stmt ELSE stmt
    | X;
