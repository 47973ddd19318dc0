// --algo=wood -k 2
%token GET PUT ID END
%%
s: GET opt ID END | PUT opt END;
opt: ID | %empty;
