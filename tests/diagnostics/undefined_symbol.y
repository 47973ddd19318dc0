%token NUMBER
%type <int> unused
%%
s:	NUMBRE;
