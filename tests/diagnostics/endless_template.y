%token A
%rule nest(X): X | nest(option(X));
%%
s: nest(A);
